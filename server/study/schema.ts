import { z } from 'zod';
import { PROFILES, TRACK_TYPES } from '../acoustics/passby.ts';
import { TRAIN_MODEL_NAMES } from '../acoustics/train-models.ts';
import { WALL_STATUSES } from '../acoustics/walls.ts';
import { LAND_USE_NAMES } from './land-uses.ts';

// PostgreSQL cannot store a NUL or half a surrogate pair, and no name needs a control character.
const text = z
  .string()
  .min(1)
  .max(500)
  .refine((value) => !/[\p{Cc}\p{Cs}]/u.test(value), 'holds a control character; remove it');

export const EXISTING_RANGE_DBA = { least: 20, most: 100 } as const;
const existingDba = z.number().min(EXISTING_RANGE_DBA.least).max(EXISTING_RANGE_DBA.most);
const trainCount = z.number().min(0).max(10_000);
const stationFt = z.number().min(-1e8).max(1e8);
const lonLat = z.tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)]);
const landUse = z.enum(LAND_USE_NAMES);

export const BUILDING_TYPES = [
  'wood-frame',
  'low-masonry',
  'mid-masonry',
  'large-on-piles',
  'large-on-footings',
  'on-rock',
] as const;

/** What a feature's columns can say, by layer. The same shapes check a layer's `defaults`. */
export const siteFields = z.strictObject({
  id: text,
  address: text,
  landUse: text.describe('A land use, or a code of `landUses`.'),
  units: z.int().min(0).max(100_000).describe('Dwelling units.'),
  existingLdnDba: existingDba,
  existingLeqDba: existingDba,
  rows: z.int().min(0).max(100).describe('Rows of shielding buildings, in place of the count from footprints.'),
  buildingType: z.enum(BUILDING_TYPES),
  floor: z.int().min(1).max(200).describe('1 is the ground floor.'),
});

export const buildingFields = siteFields.extend({
  heightFt: z.number().positive().max(3000),
  heightM: z.number().positive().max(900),
  outbuilding: z.boolean(),
});

export const trackFields = z.strictObject({
  speedMph: z.number().min(1).max(1000),
  profile: z.enum(PROFILES),
  railHeightFt: z.number().min(-1000).max(1000).describe('Above the ground; negative in a cut.'),
  trackType: z.enum(TRACK_TYPES),
  jointed: z.boolean(),
});

export { WALL_STATUSES, type WallStatus } from '../acoustics/walls.ts';

export const wallFields = z.strictObject({
  id: text,
  heightFt: z.number().positive().max(100).describe('Above the ground, or above the deck on a viaduct.'),
  status: z.enum(WALL_STATUSES).describe('Picks the credit that it earns. By default proposed.'),
});

const source = {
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
const layerOf = <Shape extends z.ZodRawShape>(fields: z.ZodObject<Shape, z.core.$strict>) =>
  z.strictObject({
    ...source,
    fields: z
      .strictObject(columnsOf(Object.keys(fields.shape) as (keyof Shape & string)[]))
      .optional()
      .describe('Our name for a field, to the name of its column. Null passes over a column that has our name.'),
    defaults: fields.partial().optional().describe('Values for features that have none.'),
  });

const train = z.strictObject({
  model: z.enum(TRAIN_MODEL_NAMES),
  powerUnits: z.number().min(0).max(50).optional(),
  powerUnitLengthFt: z.number().min(0).max(500).optional(),
  cars: z.number().min(0).max(500).optional(),
  carLengthFt: z.number().min(0).max(500).optional(),
});

const service = z.strictObject({
  train: text.describe('A key of `trains`.'),
  dayTrains: trainCount.describe('07:00 to 22:00, both directions together.'),
  nightTrains: trainCount.describe('22:00 to 07:00, both directions together.'),
  peakHourTrains: trainCount
    .optional()
    .describe('In the busiest hour in which schools, parks and the like are in use.'),
  maxSpeedMph: trackFields.shape.speedMph.optional(),
});

const section = z.strictObject({ fromFt: stationFt, toFt: stationFt, ...trackFields.partial().shape });

const track = z.strictObject({
  name: text,
  alignment: layerOf(trackFields),
  ...trackFields.partial().shape,
  stationing: z
    .strictObject({
      startFt: stationFt.optional().describe('The station of the first end. By default 0.'),
      reversed: z.boolean().optional().describe('Run stations against the direction in which the line was drawn.'),
      pin: z
        .strictObject({ start: lonLat, end: lonLat })
        .nullable()
        .optional()
        .describe(
          'The ends of the line as first imported. The service sets it, so that redrawing moves no station; null sets it afresh.',
        ),
    })
    .optional(),
  sections: z.array(section).max(10_000).optional(),
  services: z.array(service).min(1).max(50),
});

const alternative = z.strictObject({
  name: text,
  id: z
    .string()
    .regex(/^[a-z0-9][a-z0-9_-]{0,63}$/i, 'may hold only letters, digits, hyphens and underscores, 64 at most')
    .optional()
    .describe('Names its folder of results. By default, the name made safe for a path.'),
  method: z.enum(['general']).optional(),
  ground: z.enum(['soft', 'hard']).optional().describe('The General Assessment does not use it.'),
  barriers: layerOf(wallFields).optional().describe('Noise walls, as lines.'),
  tracks: z.array(track).min(1).max(20),
});

const override = z.strictObject({
  id: text.describe("The receiver's id in the results."),
  at: lonLat
    .optional()
    .describe("The receiver's lon and lat in the results. If its id passes to a site elsewhere, this notices."),
  landUse: landUse.optional(),
  ...siteFields.pick({ units: true, rows: true, existingLdnDba: true, existingLeqDba: true }).partial().shape,
  reason: text.describe("Shown in the receiver's note and trace."),
});

export const studySchema = z
  .strictObject({
    version: z.literal(1),
    name: text,
    layers: z.strictObject({
      parcels: layerOf(siteFields).optional(),
      buildings: layerOf(buildingFields).optional(),
      receivers: layerOf(siteFields).optional(),
    }),
    landUses: z
      .record(text, z.union([landUse, z.strictObject({ use: landUse, units: siteFields.shape.units.optional() })]))
      .optional()
      .describe('A code, or a pattern with *, to a land use.'),
    existingNoise: z.strictObject({ ldnDba: existingDba.optional(), leqDba: existingDba.optional() }).optional(),
    overrides: z
      .array(override)
      .max(100_000)
      .optional()
      .describe("The analyst's corrections to single receivers. They beat the layers' columns."),
    constants: z
      .strictObject({ startleFtPerMph: z.number().min(0.05).max(1).optional().describe('By default 0.21.') })
      .optional()
      .describe('Replaces a constant that was reconstructed from the text of a manual.'),
    trains: z.record(text, train),
    alternatives: z.array(alternative).min(1).max(20),
  })
  .meta({ id: 'Study' });

export type Study = z.infer<typeof studySchema>;
export type Train = z.infer<typeof train>;
export type Service = z.infer<typeof service>;
export type Section = z.infer<typeof section>;
export type Track = z.infer<typeof track>;
export type Alternative = z.infer<typeof alternative>;
export type Override = z.infer<typeof override>;
export type TrackFields = Partial<z.infer<typeof trackFields>>;

/** What every kind of layer has in common. */
export interface LayerSpec extends z.infer<z.ZodObject<typeof source>> {
  fields?: Record<string, string | null | undefined>;
  defaults?: Record<string, unknown>;
}
