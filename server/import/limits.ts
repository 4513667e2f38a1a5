import { InputError } from '../input-error.ts';
import { count } from '../words.ts';

const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES: number = 256 * MEGABYTE;
/** The parts of a zip that are read, or of a loose shapefile, together. */
export const MAX_UNPACKED_BYTES: number = 512 * MEGABYTE;
/** A document such as a study, as opposed to a layer. */
export const MAX_JSON_BYTES: number = 16 * MEGABYTE;
export const MAX_ZIP_ENTRIES = 10_000;
export const MAX_LAYERS = 200;
export const MAX_FEATURES = 1_000_000;
export const MAX_VERTICES = 10_000_000;
export const MAX_FIELDS = 2_000;
/** Features times fields: each may be within its own limit while the table outgrows memory. */
export const MAX_VALUES = 50_000_000;

export const CLIP_REMEDY = 'Clip the layer to the corridor, or drop the fields that the study does not use.';

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / MEGABYTE).toLocaleString('en-US')} MB`;

export interface LayerSize {
  features?: number;
  fields?: number;
  vertices?: number;
}

/** Readers call this as soon as they know a size, so that a refusal comes before the work. */
export function checkSize(subject: string, { features = 0, fields = 0, vertices = 0 }: LayerSize): void {
  const refuse = (limit: string): never => {
    throw new InputError(`${subject}: the layer is over the limit of ${limit}. ${CLIP_REMEDY}`);
  };
  if (features > MAX_FEATURES) refuse(count(MAX_FEATURES, 'feature'));
  if (fields > MAX_FIELDS) refuse(count(MAX_FIELDS, 'field'));
  if (vertices > MAX_VERTICES) refuse(count(MAX_VERTICES, 'vertex', 'vertices'));
  if (features * fields > MAX_VALUES) refuse(`${count(MAX_VALUES, 'value')} (features times fields)`);
}
