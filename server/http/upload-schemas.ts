import type { Feature } from 'geojson';
import { z } from 'zod';
import { columnSchema, layerGuessSchema } from '../guess/schemas.ts';
import { inspectionSchema, type Shape } from '../import/types.ts';
import { noteSchema } from '../note.ts';
import { studySchema } from '../study/schema.ts';
import { idSchema, queryText } from './schemas.ts';

export const MOST_FEATURES = 50_000;

const { layer, crs, encoding, where } = studySchema.shape.layers.shape.parcels.unwrap().shape;
const column = queryText.min(1);
const bbox = z.array(z.number()).length(4).describe('West, south, east, north in WGS84.');

export const uploadParams = z.object({ uploadId: idSchema });

export const readSchema = z
  .strictObject({ layer, crs, encoding, x: column, y: column, wkt: column, z: z.boolean(), plain: z.boolean() })
  .partial()
  .describe("How to read the file, as in a study's layer.");

export const readRequestSchema = z.strictObject({ read: readSchema.default({}) });

export const uploadSchema = z
  .object({ id: z.guid(), name: z.string(), sizeBytes: z.int(), inspection: inspectionSchema })
  .meta({ id: 'Upload' });

export const uploadBatchSchema = z.object({
  uploads: z.array(uploadSchema),
  refused: z.array(z.object({ name: z.string(), message: z.string() })).describe('These were not stored.'),
});

export const previewSchema = z
  .object({
    crs: z.string(),
    crsName: z.string().optional(),
    featureCount: z.int(),
    geometryType: z.string().describe('A GeoJSON type, or "Mixed".'),
    bbox: bbox.nullable(),
    columns: z.array(columnSchema),
    guess: layerGuessSchema,
    notes: z.array(noteSchema),
  })
  .meta({ id: 'Preview' });

export const featuresRequestSchema = readRequestSchema.extend({
  where,
  positions: z.array(z.int().min(0)).optional().describe('Only these features, counted from 0.'),
  properties: z.boolean().default(false),
  limit: z.int().min(0).max(MOST_FEATURES).default(MOST_FEATURES),
});

export const featurePageSchema = z.object({
  type: z.literal('FeatureCollection'),
  total: z.int().describe('How many match. Those past the limit are left out.'),
  features: z.array(z.any() as z.ZodType<Feature<Shape | null>>).describe('An `id` is a position in the layer.'),
});

export const codesRequestSchema = readRequestSchema.extend({ where, column, descriptionColumn: column.optional() });

export const crsRequestSchema = readRequestSchema.extend({
  near: bbox.optional().describe("Where the study's other layers are. By default, the United States."),
});

export const crsChoiceSchema = z
  .object({
    crs: z.string().describe('What to give as `crs`.'),
    name: z.string(),
    unit: z.string(),
    bbox: bbox.optional().describe('Where the layer would fall, in WGS84.'),
  })
  .meta({ id: 'CrsChoice' });

export const tableSchema = z.object({
  fields: z.array(z.string()),
  rows: z.array(z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]))),
  notes: z.array(noteSchema),
});

export const timetableRequestSchema = z.strictObject({
  route: queryText.describe("An `id` from the inspection's `gtfs.routes`."),
  date: z.iso.date('must be a date, written as 2026-03-31'),
  stop: queryText.optional().describe('The stop at which trains are timed. By default, half way through each run.'),
});

export const trainCountsSchema = z.object({
  dayTrains: z.number(),
  nightTrains: z.number(),
  peakHourTrains: z.number(),
  notes: z.array(noteSchema),
});

export type Upload = z.infer<typeof uploadSchema>;
export type UploadBatch = z.infer<typeof uploadBatchSchema>;
export type Preview = z.infer<typeof previewSchema>;
export type FeaturesRequest = z.infer<typeof featuresRequestSchema>;
export type FeaturePage = z.infer<typeof featurePageSchema>;
export type CodesRequest = z.infer<typeof codesRequestSchema>;
