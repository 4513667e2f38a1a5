import { z } from 'zod';
import { PROFILES, TRACK_TYPES } from '../../acoustics/passby.ts';
import { GROUNDS } from '../../acoustics/sound-line.ts';
import { TRAIN_MODEL_NAMES } from '../../acoustics/train-models.ts';
import { WALL_STATUSES } from '../../acoustics/walls.ts';
import { layerOf, stationFt, text, trainCount, type Keys, type LayerKind } from '../building-blocks.ts';

export const trackFields = z.strictObject({
  speedMph: z.number().min(1).max(1000),
  profile: z.enum(PROFILES),
  railHeightFt: z.number().min(-1000).max(1000).describe('Above the ground; negative in a cut.'),
  trackType: z.enum(TRACK_TYPES),
  jointed: z.boolean(),
  throttle: z
    .int()
    .min(1)
    .max(8)
    .meta({ title: 'Throttle notch' })
    .describe("Of FTA's diesels, in the Detailed Analysis. By default 8."),
  edgeOffsetFt: z
    .number()
    .min(5)
    .max(1000)
    .meta({ title: 'Centerline to edge' })
    .describe('From the centerline to the top of a cut, the shoulder of an embankment or the edge of a deck.'),
});

export const wallFields = z.strictObject({
  id: text,
  wall: text.meta({ title: 'Part of wall' }).describe('Panels that share this name are reported as one stepped wall.'),
  heightFt: z.number().positive().max(100).describe('Above the ground, or above the deck on a viaduct.'),
  status: z
    .enum(WALL_STATUSES)
    .describe('Picks the credit that it earns in a General Assessment. By default proposed.'),
  absorptive: z
    .boolean()
    .meta({ title: 'Absorptive face' })
    .describe("FTA's Detailed Analysis credits it within 10 ft of the centerline."),
});

export const treeFields = z.strictObject({
  heightFt: z.number().positive().max(400).meta({ title: 'Height of the trees' }).describe('Above the ground.'),
  heightM: z.number().positive().max(120).meta({ title: 'Height of the trees, in meters' }),
});

const vehicles = { powerUnits: z.number().min(0).max(50).optional(), cars: z.number().min(0).max(500).optional() };
const passbyDba = z.number().min(40).max(140).optional();

export const measurement = z.strictObject({
  lmaxDba: passbyDba.meta({ title: 'Lmax' }).describe('With slow response.'),
  selDba: passbyDba.meta({ title: 'SEL' }),
  passbyDba: passbyDba.meta({ title: 'Pass-by level' }).describe('The Leq over the time that the train takes to pass.'),
  distanceFt: z.number().min(10).max(1000).describe('From the centerline.'),
  speedMph: trackFields.shape.speedMph,
  powerUnits: vehicles.powerUnits.describe("Of the train that was measured. By default this train's own."),
  cars: vehicles.cars.describe("Of the train that was measured. By default this train's own."),
  throttle: trackFields.shape.throttle.optional().describe("Needed for FTA's diesels."),
  trackType: trackFields.shape.trackType.optional().describe('Where it was measured. By default ballast.'),
  jointed: z.boolean().optional(),
  ground: z.enum(GROUNDS).optional().describe("Where it was measured, for FRA's Detailed Analysis. By default soft."),
});

export const service = z.strictObject({
  train: text.describe('A key of `trains`.'),
  dayTrains: trainCount.describe('07:00 to 22:00, both directions together.'),
  nightTrains: trainCount.describe('22:00 to 07:00, both directions together.'),
  peakHourTrains: trainCount
    .optional()
    .describe('In the busiest hour in which schools, parks and the like are in use.'),
  maxSpeedMph: trackFields.shape.speedMph.optional(),
});

export const section = z.strictObject({ fromFt: stationFt, toFt: stationFt, ...trackFields.partial().shape });

export const KEYS = {
  train: {
    model: z.enum(TRAIN_MODEL_NAMES),
    powerUnits: vehicles.powerUnits,
    powerUnitLengthFt: z.number().min(0).max(500).optional(),
    cars: vehicles.cars,
    carLengthFt: z.number().min(0).max(500).optional(),
    measured: z
      .array(measurement)
      .max(50)
      .optional()
      .describe("Measured or specified passbys, each with one level. They replace the manual's reference levels."),
  },
  layers: {
    trees: layerOf(treeFields).optional().describe('Dense belts of trees, as areas. The Detailed Analysis uses them.'),
  },
  alternative: {
    ground: z.enum(GROUNDS).optional().describe('For the Detailed Analysis. By default soft.'),
    barriers: layerOf(wallFields).optional().describe('Noise walls, as lines.'),
  },
  track: {
    ...trackFields.partial().shape,
    sections: z.array(section).max(10_000).optional(),
    services: z.array(service).min(1).max(50),
  },
  constants: {
    startleFtPerMph: z.number().min(0.05).max(1).optional().describe('By default 0.21.'),
    ftaDistanceSlopeDb: z
      .number()
      .min(10)
      .max(30)
      .optional()
      .describe("What FTA's General Assessment takes off a train for each tenfold distance. By default 15."),
  },
} satisfies Keys;

export const KINDS = {
  barriers: {
    title: 'Noise walls',
    thing: 'wall',
    at: ['alternatives', '*', 'barriers'],
    fields: wallFields,
    main: ['id', 'heightFt', 'status', 'absorptive'],
    draws: ['LineString'],
    neededFor: () => ['heightFt'],
  },
  trees: {
    title: 'Tree belts',
    thing: 'tree belt',
    at: ['layers', 'trees'],
    fields: treeFields,
    main: ['heightFt', 'heightM'],
    draws: ['Polygon'],
    fieldsFor: () => ['heightFt'],
    neededFor: () => ['heightFt'],
  },
} satisfies Record<string, LayerKind>;
