import type { MultiPolygon } from 'geojson';
import { z } from 'zod';
import { PROFILES, TRACK_TYPES } from '../acoustics/passby.ts';
import type { Term } from '../acoustics/term.ts';
import { TRAIN_MODEL_NAMES } from '../acoustics/train-models.ts';
import { WALL_STATUSES, type WallStatus } from '../acoustics/walls.ts';
import { noteSchema } from '../note.ts';
import { LAND_USE_NAMES } from '../study/land-uses.ts';
import { SITE_ROLES } from '../study/layer-uses.ts';

export const IMPACTS = ['severe', 'moderate', 'none', 'not-assessed'] as const;
export type Impact = (typeof IMPACTS)[number];

const level = z.number().nullable();
const impact = z.enum(IMPACTS);
const category = z.literal([1, 2, 3]);
const lonLat = z.tuple([z.number(), z.number()]);

export const manualSchema = z.enum(['FRA 2012', 'FTA 2006']);

export const termSchema = z
  .object({
    label: z.string(),
    value: level.describe('Null where there is no sound energy.'),
    unit: z.enum(['dBA', 'dB', 'ft', 'mph', 'rows']),
    role: z.enum(['given', 'start', 'adjust', 'result']),
    detail: z.string(),
    source: z.string().describe('The equation or table.'),
  })
  .meta({ id: 'Term' }) satisfies z.ZodType<Term>;

/** The order of these keys is the order of the columns in receivers.csv. */
export const receiverSchema = z
  .object({
    id: z.string(),
    source: z.enum(SITE_ROLES),
    counted: z.boolean().describe('Whether totals take it.'),
    address: z.string().nullable(),
    landUse: z.enum(LAND_USE_NAMES).nullable(),
    category: category.nullable(),
    units: z.int(),
    lon: z.number().nullable(),
    lat: z.number().nullable(),
    station: z.string().nullable(),
    side: z.enum(['left', 'right']).nullable(),
    distanceFt: z.number().nullable(),
    speedMph: z.number().nullable(),
    rows: z.int().nullable(),
    metric: z.enum(['Ldn', 'Leq']).nullable(),
    existingDba: level,
    projectDba: level,
    moderateDba: level,
    severeDba: level,
    impact,
    startle: z.boolean(),
    note: z.string(),
    vibrationVdb: level,
    vibrationLimitVdb: level,
    vibrationImpact: z.literal('not-assessed'),
    groundborneDba: level,
    groundborneLimitDba: level,
    groundborneImpact: z.literal('not-assessed'),
    wildlife: z.boolean().describe('Livestock or wildlife where one passby exceeds SEL 100 dBA.'),
  })
  .meta({ id: 'Receiver' });
export type Receiver = z.infer<typeof receiverSchema>;

export const conditionsSchema = z.object({
  speedMph: z.number(),
  profile: z.enum(PROFILES),
  railHeightFt: z.number(),
  trackType: z.enum(TRACK_TYPES),
  jointed: z.boolean(),
});
export type Conditions = z.infer<typeof conditionsSchema>;

const exposure = z.object({ levelDba: level, terms: z.array(termSchema) });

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

export const pathEndsSchema = z.object({ from: lonLat, to: lonLat, distanceFt: z.number(), stationFt: z.number() });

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

/** What a trace needs beyond the receiver's row. It is kept with the run, so that no later version recomputes it. */
export interface Working {
  place: string;
  heightFt: number;
  existingFrom: string | null;
  equations: { moderate: string; severe: string } | null;
  /** Where the number of rows came from, unless from footprints. */
  rowsFrom: string | null;
  override?: string;
  ownBuildings: number[];
  paths: SoundPath[];
  /** The nearest track, for a receiver that has no paths. */
  nearest: z.infer<typeof pathEndsSchema> | null;
  /** The startle and wildlife checks. */
  zones: Term[];
}

export interface ReceiverResult {
  receiver: Receiver;
  /** The position of its feature in its layer. */
  featureIndex: number;
  stationFt: number | null;
  working: Working;
}

export const CONTOUR_KINDS = ['moderate', 'severe', 'startle', 'wildlife', 'level'] as const;

export interface Contour {
  kind: (typeof CONTOUR_KINDS)[number];
  category: 1 | 2 | 3 | null;
  shielded: boolean;
  metric: 'Ldn' | 'Leq' | 'SEL' | null;
  levelDba: number | null;
  geometry: MultiPolygon;
}

const tally = z.object({ sites: z.int(), units: z.int() });
const byImpact = z.record(impact, tally);

export const totalsSchema = z
  .object({
    byImpact,
    byLandUse: z.partialRecord(z.enum([...LAND_USE_NAMES, 'unknown']), byImpact),
    startle: tally.describe('Noise-sensitive sites in the startle zone.'),
    wildlifeSites: z.int(),
    assumedUnits: byImpact.describe('Multi-family sites whose dwelling units were assumed.'),
  })
  .meta({ id: 'Totals' });
export type Totals = z.infer<typeof totalsSchema>;

export const alternativeSummarySchema = z.object({
  id: z.string(),
  name: z.string(),
  method: z.literal('general'),
  manuals: z.array(manualSchema),
  criteria: manualSchema.describe('The manual whose impact criteria were applied.'),
  studyAreaFt: z.number(),
  bbox: z.array(z.number()).length(4).describe('Of the tracks: west, south, east, north.'),
  tracks: z.array(
    z.object({
      name: z.string(),
      lengthFt: z.number(),
      sections: z.array(sectionSchema),
      line: z
        .array(z.array(z.tuple([z.number(), z.number(), z.number()])))
        .describe('Its parts in station order, good to about 1 ft. A vertex is lon, lat and station in feet.'),
    }),
  ),
  contours: z.array(z.object({ kind: z.enum(CONTOUR_KINDS), category: category.nullable(), levelDba: level })),
  totals: totalsSchema,
  notes: z.array(noteSchema),
});
export type AlternativeSummary = z.infer<typeof alternativeSummarySchema>;

export const summarySchema = z
  .object({
    study: z.string(),
    waysideVersion: z.string(),
    notes: z.array(noteSchema),
    alternatives: z.array(alternativeSummarySchema),
  })
  .meta({ id: 'Summary' });
export type Summary = z.infer<typeof summarySchema>;

/** A track as assessed. */
export interface TrackResult {
  name: string;
  operations: Operation[];
  sections: { fromFt: number; toFt: number; operation: number }[];
}

/** An alternative for a map: each section's line, a mark at each station, and the walls. */
export interface TrackDrawing {
  sections: (z.infer<typeof sectionSchema> & { track: string; line: number[][] })[];
  stations: { track: string; stationFt: number; bearingDeg: number; at: number[] }[];
  walls: { id: string; heightFt: number; status: WallStatus; line: number[][] }[];
}

export interface AlternativeResult {
  summary: AlternativeSummary;
  tracks: TrackResult[];
  drawing: TrackDrawing;
  receivers: ReceiverResult[];
  contours: Contour[];
}

export interface RunResult {
  summary: Summary;
  alternatives: AlternativeResult[];
}

export const progressSchema = z.object({ step: z.string(), share: z.number().describe('From 0 to 1.') });
export type Progress = z.infer<typeof progressSchema>;
export type OnProgress = (progress: Progress) => void;
