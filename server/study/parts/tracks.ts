import { z } from 'zod';
import { PROFILES, TRACK_TYPES } from '../../acoustics/passby.ts';
import { TRAIN_MODEL_NAMES } from '../../acoustics/train-models.ts';
import { WALL_STATUSES } from '../../acoustics/walls.ts';
import { layerOf, stationFt, text, trainCount, type Keys, type LayerKind } from '../building-blocks.ts';

export const trackFields = z.strictObject({
  speedMph: z.number().min(1).max(1000),
  profile: z.enum(PROFILES),
  railHeightFt: z.number().min(-1000).max(1000).describe('Above the ground; negative in a cut.'),
  trackType: z.enum(TRACK_TYPES),
  jointed: z.boolean(),
});

export const wallFields = z.strictObject({
  id: text,
  heightFt: z.number().positive().max(100).describe('Above the ground, or above the deck on a viaduct.'),
  status: z.enum(WALL_STATUSES).describe('Picks the credit that it earns. By default proposed.'),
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
    powerUnits: z.number().min(0).max(50).optional(),
    powerUnitLengthFt: z.number().min(0).max(500).optional(),
    cars: z.number().min(0).max(500).optional(),
    carLengthFt: z.number().min(0).max(500).optional(),
  },
  alternative: {
    ground: z.enum(['soft', 'hard']).optional().describe('The General Assessment does not use it.'),
    barriers: layerOf(wallFields).optional().describe('Noise walls, as lines.'),
  },
  track: {
    ...trackFields.partial().shape,
    sections: z.array(section).max(10_000).optional(),
    services: z.array(service).min(1).max(50),
  },
  constants: { startleFtPerMph: z.number().min(0.05).max(1).optional().describe('By default 0.21.') },
} satisfies Keys;

export const KINDS = {
  barriers: {
    title: 'Noise walls',
    thing: 'wall',
    at: ['alternatives', '*', 'barriers'],
    fields: wallFields,
    main: ['id', 'heightFt', 'status'],
    draws: ['LineString'],
    neededFor: () => ['heightFt'],
  },
} satisfies Record<string, LayerKind>;
