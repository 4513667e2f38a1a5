// What a run records of the tracks, and of the ways from them to a receiver.
import { z } from 'zod';
import { PROFILES, TRACK_TYPES } from '../acoustics/passby.ts';
import type { Term } from '../acoustics/term.ts';
import { TRAIN_MODEL_NAMES } from '../acoustics/train-models.ts';
import { WALL_STATUSES } from '../acoustics/walls.ts';
import { lonLatSchema, manualSchema, termSchema } from './term-schema.ts';

export const conditionsSchema = z.object({
  speedMph: z.number(),
  profile: z.enum(PROFILES),
  railHeightFt: z.number(),
  trackType: z.enum(TRACK_TYPES),
  jointed: z.boolean(),
});
export type Conditions = z.infer<typeof conditionsSchema>;

const exposure = z.object({ levelDba: z.number().nullable(), terms: z.array(termSchema) });

/** One service on one kind of section, heard at 50 ft. */
export const emissionSchema = z.object({
  train: z.string(),
  model: z.enum(TRAIN_MODEL_NAMES),
  manual: manualSchema,
  speedMph: z.number(),
  selDba: z.number(),
  edgeCreditDb: z.number(),
  terms: z.array(termSchema),
  exposure: z.object({ Ldn: exposure, Leq: exposure }),
});
export type Emission = z.infer<typeof emissionSchema>;

/** The conditions on some sections of a track, and what each service emits there. None does in a tunnel. */
export interface Operation {
  conditions: Conditions;
  emissions: Emission[];
}

export const sectionSchema = conditionsSchema.extend({ fromFt: z.number(), toFt: z.number() });

export const rowSchema = z.object({
  buildings: z.array(z.int()).describe('Positions in the buildings layer.'),
  closure: z.number().describe('The share of the view that the row closes.'),
});

export const wallShareSchema = z.object({
  id: z.string(),
  heightFt: z.number(),
  status: z.enum(WALL_STATUSES),
  share: z.number().describe('The share of the view of the track that it stands in.'),
});
export type WallShare = z.infer<typeof wallShareSchema>;

export const pathEndsSchema = z.object({
  from: lonLatSchema,
  to: lonLatSchema,
  distanceFt: z.number(),
  stationFt: z.number(),
});

/** The way from a track's loudest section to a receiver, with every loss along it. */
export interface SoundPath extends z.infer<typeof pathEndsSchema> {
  track: number;
  section: number;
  rows: z.infer<typeof rowSchema>[];
  rowCount: number;
  walls?: WallShare[];
  distanceLossDb: number;
  services: { rowsLossDb: number; lostCreditDb: number; walls?: Term; levelDba: number | null }[];
  levelDba: number | null;
}

/** A track as assessed. */
export interface TrackResult {
  name: string;
  operations: Operation[];
  sections: { fromFt: number; toFt: number; operation: number }[];
}
