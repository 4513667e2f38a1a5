import { z } from 'zod';
import { PROFILES } from '../../acoustics/passby.ts';
import { VIBRATION_USES } from '../../acoustics/vibration/criteria.ts';
import { CURVE_NAMES } from '../../acoustics/vibration/curves.ts';
import { GUIDEWAYS, SOILS, SPECTRA, TUNNEL_NAMES } from '../../acoustics/vibration/source.ts';
import { FROG_NAMES, TREATMENT_NAMES } from '../../acoustics/vibration/treatments.ts';
import { SCREENING_MODES, WHEELS } from '../../acoustics/vibration/vehicles.ts';
import { BUILDING_TYPES, layerOf, stationFt, text, trainCount, type Keys, type LayerKind } from '../building-blocks.ts';

export const VIBRATION_METHODS = ['general', 'screening', 'davis', 'none'] as const;

const speedMph = z.number().min(1).max(1000);
const levelVdb = z.number().min(0).max(140);
const range = { fromFt: stationFt, toFt: stationFt };

const curve = z.union([
  z.enum(CURVE_NAMES),
  z.strictObject({
    speedMph: speedMph.describe('The speed at which the levels hold.'),
    points: z
      .array(z.strictObject({ distanceFt: z.number().min(1).max(5000), levelVdb }))
      .min(2)
      .max(100)
      .describe('Levels on the ground, re 1 micro-inch/s, from the track outward.'),
  }),
]);

const train = z.strictObject({
  curve: curve.optional().describe("By default the model's own. Maglev has none."),
  wheels: z.enum(WHEELS).optional(),
  stiffSuspension: z.boolean().optional().describe('A primary suspension that resonates above 15 Hz.'),
  freight: z.boolean().optional().describe('By default true of the freight models.'),
  longTrain: z.boolean().optional().describe("By default true: a freight train's cars take the frequent limit."),
  carCurve: curve.optional().describe("For a freight train's cars. By default that of its locomotives."),
  screenAs: z.enum(SCREENING_MODES).optional().describe('The row of FTA 2006, Table 9-2.'),
});

const trackwork = z.strictObject({
  wornRail: z.boolean().optional().describe('Worn or corrugated.'),
  tunnel: z.enum(TUNNEL_NAMES).optional().describe('By default bored. Its depth is "railHeightFt", below zero.'),
  guideway: z.enum(GUIDEWAYS).optional().describe('Of a high-speed maglev. By default concrete.'),
  soil: z.enum(SOILS).optional(),
  spectrum: z.enum(SPECTRA).optional().describe('By default from the profile, the soil and any treatment.'),
  rightOfWayFt: z.number().min(0).max(1000).optional().describe("From the centerline. FTA's screening starts there."),
});

const existingTrackFields = z.strictObject({});

const existing = z.strictObject({
  alignment: layerOf(existingTrackFields).optional().describe('Where they run today. By default on this track.'),
  fromFt: stationFt.optional().describe('With "toFt", the part of this track on which they run.'),
  toFt: stationFt.optional(),
  moved: z.boolean().optional().describe('The project moves them from "alignment" to this track.'),
  profile: z.enum(PROFILES).optional(),
  railHeightFt: z.number().min(-1000).max(1000).optional(),
  jointed: z.boolean().optional(),
  wornRail: z.boolean().optional(),
  services: z
    .array(z.strictObject({ train: text.describe('A key of `trains`.'), trainsPerDay: trainCount, speedMph }))
    .min(1)
    .max(50),
});

const crossover = z.strictObject({
  ...range,
  frog: z.enum(FROG_NAMES).optional(),
  frogs: z.int().min(1).max(50).optional().describe('How many, for their cost. By default 2.'),
});

const track = trackwork.extend({
  sections: z.array(trackwork.extend(range)).max(2000).optional(),
  crossovers: z.array(crossover).max(2000).optional().describe('Special trackwork, from its first frog to its last.'),
  treatments: z
    .array(z.strictObject({ ...range, treatment: z.enum(TREATMENT_NAMES) }))
    .max(2000)
    .optional()
    .describe('Where they overlap, the strongest stands.'),
  existing: existing.optional().describe('The trains that run in this corridor today.'),
});

const floor = z.int().min(1).max(200);

const alternative = z.strictObject({
  method: z.enum(VIBRATION_METHODS).optional().describe('By default general.'),
  tunnelDistance: z.enum(['slant', 'horizontal']).optional().describe('By default slant for FTA, horizontal for FRA.'),
  contourBuildings: z
    .array(
      z.strictObject({
        buildingType: z.enum(BUILDING_TYPES),
        floor: floor.optional(),
        basement: z.boolean().optional(),
      }),
    )
    .min(1)
    .max(6)
    .optional()
    .describe('The buildings for which contours are drawn. By default a wood-frame ground floor.'),
  davisSmallBuildingDb: z.literal([3, 6]).optional().describe('By default 6. Davis gives 3 for a ground floor.'),
});

const usd = z.number().min(0).max(1e8);
const constants = z.strictObject({
  treatmentUsdPerFt: z.partialRecord(z.enum(TREATMENT_NAMES), usd).optional(),
  frogUsd: z.partialRecord(z.enum(FROG_NAMES), usd).optional(),
  frogDb: z.partialRecord(z.enum(FROG_NAMES), z.number().min(0).max(20)).optional(),
  doublingRatio: z.number().min(1).max(10).optional().describe('The growth in events that counts as doubling.'),
});

export const soilFields = z.strictObject({
  id: text,
  soil: z.enum(SOILS).meta({ title: 'Soil' }).describe('Efficient ground and stiff clay add 10 dB to vibration.'),
});

const site = z.object({
  basement: z.boolean().meta({ title: 'Has a basement' }),
  vibrationUse: z
    .enum([...VIBRATION_USES, 'none'])
    .meta({ title: 'Vibration category' })
    .describe("In place of its land use's."),
  existingVibrationVdb: levelVdb
    .min(20)
    .meta({ title: 'Existing vibration, VdB' })
    .describe("Of today's trains, measured on the ground at the building, re 1 micro-inch/s."),
});

export const KEYS = {
  train: { vibration: train.optional() },
  track: { vibration: track.optional() },
  alternative: { vibration: alternative.optional() },
  constants: { vibration: constants.optional() },
  layers: { soils: layerOf(soilFields).optional().describe('Zones of ground, as polygons.') },
  site: site.shape,
  override: site.partial().shape,
} satisfies Keys;

export const KINDS = {
  soils: {
    title: 'Soil zones',
    thing: 'zone',
    at: ['layers', 'soils'],
    fields: soilFields,
    main: ['id', 'soil'],
    draws: ['Polygon'],
    neededFor: () => ['soil'],
  },
  existingTrack: {
    title: 'Track as it lies today',
    thing: 'line',
    at: ['alternatives', '*', 'tracks', '*', 'vibration', 'existing', 'alignment'],
    fields: existingTrackFields,
    main: [],
    draws: ['LineString'],
  },
} satisfies Record<string, LayerKind>;

export type TrainVibration = z.infer<typeof train>;
export type TrackVibration = z.infer<typeof track>;
export type TrackworkSettings = z.infer<typeof trackwork>;
export type Crossover = z.infer<typeof crossover>;
export type ExistingTrains = z.infer<typeof existing>;
export type VibrationSettings = z.infer<typeof alternative>;
export type VibrationConstants = z.infer<typeof constants>;
