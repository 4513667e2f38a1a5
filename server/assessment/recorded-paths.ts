// What a run records of the tracks, and of the ways from them to a receiver.
import { z } from 'zod';
import { PROFILES, SUBSOURCE_LAWS, TRACK_TYPES } from '../acoustics/passby.ts';
import { GROUNDS } from '../acoustics/sound-line.ts';
import { TRAIN_MODEL_NAMES } from '../acoustics/train-models.ts';
import { WALL_STATUSES } from '../acoustics/walls.ts';
import type { Stand } from '../corridor/trees.ts';
import { authoritySchema, lonLatSchema, termSchema } from './term-schema.ts';

export const conditionsSchema = z.object({
  speedMph: z.number(),
  profile: z.enum(PROFILES),
  railHeightFt: z.number(),
  trackType: z.enum(TRACK_TYPES),
  jointed: z.boolean(),
  throttle: z.number().optional(),
  edgeOffsetFt: z.number().optional(),
});
export type Conditions = z.infer<typeof conditionsSchema>;

const exposure = z.object({ levelDba: z.number().nullable(), terms: z.array(termSchema) });

const subsource = z.object({
  name: z.string(),
  law: z.enum(SUBSOURCE_LAWS),
  heightFt: z.number(),
  peak: z.object({ lengthFt: z.number(), of: z.string(), share: z.number() }),
  selDba: z.number(),
});

/** One service on one kind of section, heard at 50 ft. */
export const emissionSchema = z.object({
  train: z.string(),
  model: z.enum(TRAIN_MODEL_NAMES),
  manual: authoritySchema,
  speedMph: z.number(),
  selDba: z.number(),
  edgeCreditDb: z.number(),
  terms: z.array(termSchema),
  exposure: z.object({ Ldn: exposure, Leq: exposure }),
  subsources: z.array(subsource),
  propagation: z.discriminatedUnion('analysis', [
    z.object({ analysis: z.literal('general'), slopeDb: z.number() }),
    z.object({ analysis: z.literal('detailed'), ground: z.enum(GROUNDS) }),
  ]),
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
  fromFt: z.number().describe('From the track to its mean front.'),
  toFt: z.number().describe('To its mean back.'),
  topFt: z.number().describe('Its mean roof, on the datum of the cross-section.'),
});

export const wallShareSchema = z.object({
  id: z.string(),
  heightFt: z.number(),
  status: z.enum(WALL_STATUSES),
  absorptive: z.boolean(),
  share: z.number().describe('The share of the view of the track that it stands in.'),
});
export type WallShare = z.infer<typeof wallShareSchema>;

export const pathEndsSchema = z.object({
  from: lonLatSchema,
  to: lonLatSchema,
  distanceFt: z.number(),
  stationFt: z.number(),
});

/** A share of the view in which the same walls stand at the same places. */
export interface WallPart {
  share: number;
  /** A position in `walls`, the share of the way from the source, and the distance square to the source. */
  crossings: [wall: number, along: number, offsetFt: number][];
}

/** All that lies between a source and an ear. A level follows from this and the source alone. */
export interface Way {
  distanceFt: number;
  /** Over the ground. */
  earFt: number;
  isUpstairs: boolean;
  rows: z.infer<typeof rowSchema>[];
  rowCount: number;
  /** From the elevation model: the ground before any earthworks, as distance and elevation, and the top of rail. */
  land?: { ground: [number, number][]; railFt: number };
  /** How far either side of the closest approach the walls' shares are taken. */
  wallViewDeg?: number;
  walls?: WallShare[];
  wallParts?: WallPart[];
  trees?: Stand[][];
}

/** The way from one section of a track to a receiver, with the levels that came by it. */
export interface SoundPath extends z.infer<typeof pathEndsSchema>, Way {
  track: number;
  section: number;
  services: { levelDba: number | null }[];
  levelDba: number | null;
  /** What the walls take off that level. */
  wallsDb?: number;
  /** Its `land` is for the drawing alone, since the General Assessment's ground is flat. */
  isDrawnOnly?: true;
  /** The buildings that the cross-section cuts, for its drawing. */
  buildings?: [fromFt: number, toFt: number, baseFt: number, topFt: number, isOwn: 0 | 1][];
  /** On the track of the loudest passby. It has a path of its own if it comes from another section. */
  lmax?: { service: number; levelDba: number; path?: SoundPath };
}

/** A track as assessed. */
export interface TrackResult {
  name: string;
  operations: Operation[];
  sections: { fromFt: number; toFt: number; operation: number }[];
}
