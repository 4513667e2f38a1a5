import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { resourceLimits } from 'node:worker_threads';
import { InputError } from '../input-error.ts';
import { count } from '../words.ts';

const MEGABYTE = 1024 * 1024;
const GIGABYTE = 1024 * MEGABYTE;

export const MAX_FILE_BYTES: number = GIGABYTE;
/** The parts of a zip that are read, or of a loose shapefile, together. No part of a shapefile may be larger either. */
export const MAX_UNPACKED_BYTES: number = 2 * GIGABYTE;
/** Text in another encoding than UTF-8 is converted as one string, and V8's strings end at 512 MB. */
export const MAX_RECODED_BYTES: number = 256 * MEGABYTE;
/** One line of a table, one GeoJSON feature or one XML element. */
export const MAX_RECORD_BYTES: number = 32 * MEGABYTE;
/** A document such as a study, as opposed to a layer. */
export const MAX_JSON_BYTES: number = 16 * MEGABYTE;
export const MAX_ZIP_ENTRIES = 10_000;
export const MAX_LAYERS = 500;
export const MAX_FEATURES = 2_000_000;
export const MAX_VERTICES = 20_000_000;
export const MAX_FIELDS = 2_000;
/** Features times fields: each may be within its own limit while the table outgrows memory. */
export const MAX_VALUES = 50_000_000;
/** Of an elevation model, in all its files. A whole USGS tile of 1 m or 1/3 arc-second cells is within it. */
export const MAX_ELEVATION_CELLS = 130_000_000;
/** Of JSON brackets and XML elements. */
export const MAX_NESTING = 100;
/** A table that is not a layer is sent to the page whole. */
export const MAX_TABLE_ROWS = 100_000;

export const CLIP_REMEDY = 'Clip the layer to the corridor, or drop the fields that the study does not use.';

/** "256 MB", or "1 GB" for a whole number of them. */
export const megabytes = (bytes: number): string =>
  bytes % GIGABYTE === 0 ? `${bytes / GIGABYTE} GB` : `${Math.ceil(bytes / MEGABYTE).toLocaleString('en-US')} MB`;

/** V8 may give up once four fifths of its heap stay full. */
const MAX_HEAP_SHARE = 0.78;
const YOUNG_HEAP_BYTES = Math.max(48, resourceLimits.maxYoungGenerationSizeMb ?? 0) * MEGABYTE;
const CALLS_PER_HEAP_CHECK = 256;
let calls = 0;
let liveBytes = 0;

/** What is in use counts garbage too, such as the last layer that this thread read. */
function measureLiveBytes(): number {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
  return getHeapStatistics().used_heap_size;
}

/** Node sizes its heap by the machine, and dies without a word when it is full. Loops call this for each feature. */
export function checkMemory(subject: string): void {
  if (++calls % CALLS_PER_HEAP_CHECK !== 0) return;
  const { used_heap_size: usedBytes, heap_size_limit: limitBytes } = getHeapStatistics();
  const allowedBytes = MAX_HEAP_SHARE * (limitBytes - YOUNG_HEAP_BYTES);
  // A collection takes seconds, so there is one only after some growth since the last.
  if (usedBytes < Math.max(allowedBytes, liveBytes + 0.05 * allowedBytes)) return;
  liveBytes = measureLiveBytes();
  if (liveBytes < allowedBytes) return;
  liveBytes = 0;
  throw new InputError(
    `${subject}: the layer does not fit in the ${megabytes(limitBytes)} of memory that Node allows. ${CLIP_REMEDY} ` +
      'Or start Wayside with NODE_OPTIONS=--max-old-space-size=8192.',
  );
}

export interface LayerSize {
  features?: number;
  fields?: number;
  vertices?: number;
}

/** Readers call this as soon as they know a size, so that a refusal comes before the work, and again as they go. */
export function checkSize(subject: string, { features = 0, fields = 0, vertices = 0 }: LayerSize): void {
  const refuse = (limit: string): never => {
    throw new InputError(`${subject}: the layer is over the limit of ${limit}. ${CLIP_REMEDY}`);
  };
  if (features > MAX_FEATURES) refuse(count(MAX_FEATURES, 'feature'));
  if (fields > MAX_FIELDS) refuse(count(MAX_FIELDS, 'field'));
  if (vertices > MAX_VERTICES) refuse(count(MAX_VERTICES, 'vertex', 'vertices'));
  if (features * fields > MAX_VALUES) refuse(`${count(MAX_VALUES, 'value')} (features times fields)`);
  checkMemory(subject);
}
