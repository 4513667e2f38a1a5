import { z } from 'zod';
import { CURVE_NAMES, CURVES } from '../../acoustics/bands/curves.ts';
import { TREATMENT_NAMES } from '../../acoustics/vibration/treatments.ts';
import { BUILDING_TYPES, source, stationFt, text, type Keys, type LayerKind } from '../building-blocks.ts';

const table = z
  .strictObject({ file: source.file, layer: source.layer, encoding: source.encoding })
  .describe('A CSV file, or with `layer` a sheet of a workbook. Its bands may run down a column or along a row.');
const spectrum = text.optional().describe('Its heading, where the table holds several spectra.');
const isLoss = z.boolean().optional().describe('Whether a positive value lowers the level. By default it raises it.');
const bandHz = z.number().min(1).max(1000).optional();
const where = {
  track: text.optional().describe('The track that it holds for. By default, all.'),
  fromFt: stationFt.optional(),
  toFt: stationFt.optional(),
};

const forceDensity = z.strictObject({
  train: text.describe('A key of `trains`.'),
  table,
  spectrum,
  speedMph: z.number().min(1).max(1000).describe('The speed at which it was measured.'),
  trainLengthFt: z.number().min(10).max(20_000).optional().describe("By default that of the train's consist."),
  includesWear: z
    .boolean()
    .optional()
    .describe('It was measured with the worn wheels, worn rail or joints that the study gives, so none is added.'),
  pointSource: z.boolean().optional().describe('It is a force in dB re 1 lb, as at a column, and no force density.'),
  ...where,
});

export const MOBILITY_KINDS = ['line', 'point', 'impact-line'] as const;

const mobility = z.strictObject({
  table,
  kind: z
    .enum(MOBILITY_KINDS)
    .describe('Line-source or point-source by distance, or point-source by the place of each impact along the track.'),
  ...where,
  sites: z.array(text).min(1).max(10_000).optional().describe('The ids of the only receivers that it holds for.'),
  indoors: z.boolean().optional().describe('It was measured to the floor of the room, so it holds the building too.'),
  extrapolate: z.boolean().optional().describe('Use it outside the measured distances too. By default false.'),
});

const building = z.strictObject({
  buildingType: z.enum(BUILDING_TYPES),
  table,
  spectrum,
  isLoss,
  includesFloor: z
    .boolean()
    .optional()
    .describe(
      "It reaches the room's floor, so no floor loss or resonance is added. By default it is the foundation's.",
    ),
});

const treatment = z.strictObject({ treatment: z.enum(TREATMENT_NAMES), table, spectrum, isLoss });

const vibrationBands = z
  .strictObject({
    forceDensities: z.array(forceDensity).max(100).optional(),
    mobilities: z.array(mobility).max(200).optional(),
    buildings: z.array(building).max(BUILDING_TYPES.length).optional(),
    treatments: z.array(treatment).max(TREATMENT_NAMES.length).optional(),
    fromHz: bandHz.describe('Leaves out the bands below this one.'),
    toHz: bandHz.describe('Leaves out the bands above this one.'),
    radiationDb: z.number().min(-20).max(20).optional().describe('Krad. By default -5 for FRA and 0 for FTA.'),
    floorLossDb: z.number().min(0).max(5).optional().describe('For each floor above the lowest. By default 1.'),
    relaxBelow8Hz: z.boolean().optional().describe('Lets the curves rise by 6 dB from 8 Hz to 4 Hz. By default false.'),
  })
  .describe('The Detailed vibration Analysis, from measurements in one-third-octave bands.');

export type VibrationBands = z.infer<typeof vibrationBands>;
export type ForceDensity = z.infer<typeof forceDensity>;
export type Mobility = z.infer<typeof mobility>;
export type TableSpec = z.infer<typeof table>;
export type Extent = Pick<Mobility, 'track' | 'fromFt' | 'toFt'>;

export const BAND_LISTS = ['forceDensities', 'mobilities', 'buildings', 'treatments'] as const;
export type BandList = (typeof BAND_LISTS)[number];

const vibrationCurve = z
  .enum(CURVE_NAMES)
  .meta({ title: 'Criterion curve', labels: Object.fromEntries(CURVE_NAMES.map((name) => [name, CURVES[name].title])) })
  .describe('For the Detailed vibration Analysis. By default it follows from the land use.');

export const KEYS = {
  alternative: { vibrationBands: vibrationBands.optional() },
  site: { vibrationCurve },
  override: { vibrationCurve: vibrationCurve.optional() },
} satisfies Keys;

export const KINDS = {
  spectra: {
    title: 'Spectra',
    thing: 'spectrum',
    at: ['alternatives', '*', 'vibrationBands', '*', '*', 'table'],
    fields: z.strictObject({}),
    main: [],
    read: () => ({ plain: true }),
  },
} satisfies Record<string, LayerKind>;
