// What the parts of the study's schema are made of.
import { z } from 'zod';
import type { ReadOptions } from '../import/types.ts';

// PostgreSQL cannot store a NUL or half a surrogate pair, and no name needs a control character.
export const text = z
  .string()
  .min(1)
  .max(500)
  .refine((value) => !/[\p{Cc}\p{Cs}]/u.test(value), 'holds a control character; remove it');

export const EXISTING_RANGE_DBA = { least: 20, most: 100 } as const;
export const existingDba = z.number().min(EXISTING_RANGE_DBA.least).max(EXISTING_RANGE_DBA.most);
export const trainCount = z.number().min(0).max(10_000);
export const stationFt = z.number().min(-1e8).max(1e8);
export const lonLat = z.tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)]);

export const source = {
  file: text.describe('A path relative to the study file or, in the service, the name of an upload.'),
  layer: text.optional().describe('Which layer of a file that holds several.'),
  crs: z.string().min(1).max(10_000).optional().describe('Such as EPSG:2249. It overrides what the file declares.'),
  encoding: text.optional().describe('Such as windows-1252.'),
  where: z
    .record(text, z.union([z.array(z.union([text, z.number(), z.boolean()])).min(1), text, z.number(), z.boolean()]))
    .optional()
    .describe('Keeps the features whose columns hold one of these values.'),
};

const column = text.nullable().optional();
const columnsOf = <K extends string>(names: readonly K[]): Record<K | 'x' | 'y' | 'wkt', typeof column> =>
  Object.fromEntries([...names, 'x', 'y', 'wkt'].map((name) => [name, column])) as never;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- zod infers it
export const layerOf = <Shape extends z.ZodRawShape>(fields: z.ZodObject<Shape, z.core.$strict>) =>
  z.strictObject({
    ...source,
    fields: z
      .strictObject(columnsOf(Object.keys(fields.shape) as (keyof Shape & string)[]))
      .optional()
      .describe('Our name for a field, to the name of its column. Null passes over a column that has our name.'),
    defaults: fields.partial().optional().describe('Values for features that have none.'),
  });

/** What every kind of layer has in common. */
export interface LayerSpec extends z.infer<z.ZodObject<typeof source>> {
  fields?: Record<string, string | null | undefined>;
  defaults?: Record<string, unknown>;
}

/** The keys that one method adds to the study, by where they stand. `site` holds fields of parcels and receivers. */
export type Keys = Partial<
  Record<'study' | 'layers' | 'constants' | 'train' | 'alternative' | 'track' | 'site' | 'override', z.ZodRawShape>
>;

/** A role that a file can have. The service stores a layer, and the page imports and draws it, from this alone. */
export interface LayerKind {
  title: string;
  /** One feature, as in "Add a crossing". */
  thing: string;
  /** Where it stands in the study. A `*` is any position of a list or key of an object. */
  at: readonly string[];
  fields: z.ZodObject<Record<string, z.ZodType>, z.core.$strict>;
  /** The fields that the page shows first. */
  main: readonly string[];
  /** The shapes that can be drawn for it. */
  draws?: readonly ('Point' | 'LineString' | 'Polygon')[];
  /** The fields that apply to a drawn feature with these values. By default, all. */
  fieldsFor?: (values: Record<string, unknown>) => readonly string[];
  /** The fields that such a feature cannot do without. */
  neededFor?: (values: Record<string, unknown>) => readonly string[];
  /** How the file is read, beyond what the layer's common keys say. */
  read?: (spec: LayerSpec) => ReadOptions;
}

/** A fault of a study. The message reads beside the field, or after its path. */
export interface Problem {
  path: (string | number)[];
  message: string;
}

export const BUILDING_TYPES = [
  'wood-frame',
  'low-masonry',
  'mid-masonry',
  'large-on-piles',
  'large-on-footings',
  'on-rock',
] as const;
