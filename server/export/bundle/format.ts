// What a bundle holds. It is in the assessment's terms and not the database's, so that a migration leaves it alone.
// Bundles in users' hands must always open: a change that these schemas or a trace would refuse in an old one needs a
// new version, a step in read.ts that brings the old up to it, and a new fixture beside the old ones.
import { z } from 'zod';
import { WALL_STATUSES } from '../../acoustics/walls.ts';
import { FEATURE_KINDS, resultTableSchema } from '../../assessment/findings.ts';
import { conditionsSchema, emissionSchema, sectionSchema } from '../../assessment/recorded-paths.ts';
import { contourFieldsSchema, receiverSchema, summarySchema, type ReceiverResult } from '../../assessment/results.ts';
import { noteSchema } from '../../note.ts';
import { studySchema } from '../../study/schema.ts';

export const BUNDLE_FORMAT = 'wayside-bundle';
export const BUNDLE_VERSION = 1;
export const BUNDLE_EXTENSION = 'wayside';

/** Lists are in numbered pages, so that no entry outgrows a string. Every number here counts from 0, except a run's. */
export const ENTRIES = {
  manifest: 'manifest.json',
  file: (upload: number): string => `files/${upload}`,
  features: (layer: number, page: number): string => `layers/${layer}/features-${page}.json`,
  run: (run: number): string => `runs/${run}/run.json`,
  drawn: (run: number, alternative: number): string => `runs/${run}/${alternative}/drawn.json`,
  receivers: (run: number, alternative: number, page: number): string =>
    `runs/${run}/${alternative}/receivers-${page}.json`,
};

const index = z.int32().min(0);
const layerList = z.array(index).describe("Positions in the manifest's layers.");

export const markSchema = z.object({ format: z.literal(BUNDLE_FORMAT), version: z.int().min(1) });

export const manifestSchema = markSchema.extend({
  waysideVersion: z.string(),
  study: z.object({ document: studySchema, revision: z.int32().min(1), layers: layerList }),
  uploads: z.array(z.object({ name: z.string() })),
  layers: z.array(
    z.object({
      file: z.string().describe("The study's name for its file."),
      upload: index,
      options: z.record(z.string(), z.union([z.string(), z.boolean(), z.number()]).optional()),
      header: z.looseObject({
        name: z.string(),
        crs: z.string(),
        fields: z.array(z.string()),
        notes: z.array(noteSchema),
      }),
      featureCount: index,
      pageCount: index,
    }),
  ),
  runs: z.array(z.int32().min(1)),
});
export type Manifest = z.infer<typeof manifestSchema>;

const trackSchema = z.looseObject({
  name: z.string(),
  operations: z.array(z.looseObject({ conditions: conditionsSchema, emissions: z.array(emissionSchema) })),
  sections: z.array(z.looseObject({ fromFt: z.number(), toFt: z.number(), operation: index })),
});

export const runSchema = z.object({
  studyRevision: z.int32().min(1),
  document: studySchema,
  waysideVersion: z.string(),
  createdAt: z.iso.datetime(),
  finishedAt: z.iso.datetime(),
  layers: layerList,
  summary: summarySchema.refine(({ alternatives }) => alternatives.every(({ id }) => /^[\w-]{1,64}$/.test(id))),
  unusedBuildings: z.array(index),
  alternatives: z
    .array(z.object({ tracks: z.array(trackSchema), shared: z.looseObject({}), pageCount: index }))
    .describe("In the summary's order."),
});
export type BundledRun = z.infer<typeof runSchema>;

const position = z.tuple([z.number().min(-360).max(360), z.number().min(-90).max(90)]);
const line = z.array(position).min(2);
const ring = line.min(4).refine((points) => points[0]?.join() === points.at(-1)?.join());
const polygon = z.array(ring).min(1);
const shapeOf = <Type extends string, Coordinates extends z.ZodType>(
  type: Type,
  coordinates: Coordinates,
): z.ZodObject<{ type: z.ZodLiteral<Type>; coordinates: Coordinates }> =>
  z.object({ type: z.literal(type), coordinates });
const multiPolygon = shapeOf('MultiPolygon', z.array(polygon).min(1));

export const featuresSchema = z.array(
  z.object({
    // Not z.record, which would drop a column named "__proto__".
    properties: z.custom<Record<string, never>>((value) => Object.getPrototypeOf(value ?? 0) === Object.prototype),
    geometry: z
      .discriminatedUnion('type', [
        shapeOf('Point', position),
        shapeOf('MultiPoint', z.array(position).min(1)),
        shapeOf('LineString', line),
        shapeOf('MultiLineString', z.array(line).min(1)),
        shapeOf('Polygon', polygon),
        multiPolygon,
      ])
      .nullable(),
  }),
);

// The keys of these rows become columns, so z.object's dropping of any others matters.
export const drawnSchema = z.object({
  contours: z.array(contourFieldsSchema.extend({ geometry: multiPolygon })),
  features: z.array(
    z.object({
      kind: z.enum(FEATURE_KINDS),
      label: z.string(),
      detail: z.string(),
      geometry: z.discriminatedUnion('type', [shapeOf('Point', position), shapeOf('LineString', line), multiPolygon]),
    }),
  ),
  tables: z.array(resultTableSchema),
  drawing: z.object({
    sections: z.array(sectionSchema.extend({ track: z.string(), line })),
    stations: z.array(z.object({ track: z.string(), stationFt: z.number(), bearingDeg: z.number(), at: position })),
    walls: z.array(
      z.object({ id: z.string(), heightFt: z.number(), status: z.enum(WALL_STATUSES), absorptive: z.boolean(), line }),
    ),
  }),
});

export const receiversSchema = z.array(
  z.object({
    receiver: receiverSchema,
    featureIndex: index,
    stationFt: z.number().nullable(),
    working: z.custom<ReceiverResult['working']>((value) =>
      Array.isArray((value as { paths?: unknown } | null)?.paths),
    ),
  }),
);
