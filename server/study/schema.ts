import { z } from 'zod';
import { BUILDING_TYPES, existingDba, layerOf, lonLat, stationFt, text } from './building-blocks.ts';
import { LAND_USE_NAMES } from './land-uses.ts';
import { keysAt } from './parts/index.ts';
import type { section, service, trackFields } from './parts/tracks.ts';

export { EXISTING_RANGE_DBA, type LayerSpec } from './building-blocks.ts';
export { trackFields, wallFields } from './parts/tracks.ts';

export const METHODS = ['screening', 'general', 'detailed'] as const;
export type Method = (typeof METHODS)[number];

export const METHOD_TITLES: Record<Method, string> = {
  screening: 'Screening',
  general: 'General Assessment',
  detailed: 'Detailed Analysis',
};

const landUse = z.enum(LAND_USE_NAMES);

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
  ...keysAt('site'),
});

export const buildingFields = siteFields.extend({
  heightFt: z.number().positive().max(3000),
  heightM: z.number().positive().max(900),
  outbuilding: z.boolean(),
});

const train = z.strictObject(keysAt('train'));

const track = z.strictObject({
  name: text,
  ...keysAt('track'),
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
});

const alternative = z.strictObject({
  name: text,
  id: z
    .string()
    .regex(/^[a-z0-9][a-z0-9_-]{0,63}$/i, 'may hold only letters, digits, hyphens and underscores, 64 at most')
    .optional()
    .describe('Names its folder of results. By default, the name made safe for a path.'),
  method: z.enum(METHODS).optional().describe('For airborne noise. By default general.'),
  ...keysAt('alternative'),
  tracks: z.array(track).max(20).describe('It may be empty where the alternative has other sources.'),
});

const override = z.strictObject({
  id: text.describe("The receiver's id in the results."),
  at: lonLat
    .optional()
    .describe("The receiver's lon and lat in the results. If its id passes to a site elsewhere, this notices."),
  landUse: landUse.optional(),
  ...siteFields
    .pick({ units: true, rows: true, existingLdnDba: true, existingLeqDba: true, buildingType: true, floor: true })
    .partial().shape,
  ...keysAt('override'),
  reason: text.describe("Shown in the receiver's note and trace."),
});

export const studySchema = z
  .strictObject({
    $schema: z.string().max(2000).optional().describe('For an editor. Wayside does not open it.'),
    version: z.literal(1),
    name: text,
    layers: z.strictObject({
      parcels: layerOf(siteFields).optional(),
      buildings: layerOf(buildingFields).optional(),
      receivers: layerOf(siteFields).optional(),
      ...keysAt('layers'),
    }),
    landUses: z
      .record(text, z.union([landUse, z.strictObject({ use: landUse, units: siteFields.shape.units.optional() })]))
      .optional()
      .describe('A code, or a pattern with *, to a land use.'),
    ...keysAt('study'),
    overrides: z
      .array(override)
      .max(100_000)
      .optional()
      .describe("The analyst's corrections to single receivers. They beat the layers' columns."),
    constants: z
      .strictObject(keysAt('constants'))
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
