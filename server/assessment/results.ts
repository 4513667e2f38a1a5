import type { MultiPolygon } from 'geojson';
import { z } from 'zod';
import type { Term } from '../acoustics/term.ts';
import type { WallStatus } from '../acoustics/walls.ts';
import { noteSchema } from '../note.ts';
import { LAND_USE_NAMES } from '../study/land-uses.ts';
import { SITE_ROLES } from '../study/layer-uses.ts';
import { METHODS } from '../study/schema.ts';
import type * as bands from './bands/recorded.ts';
import type * as construction from './construction/recorded.ts';
import type * as existing from './existing/recorded.ts';
import { countSchema, FEATURE_KINDS, tableEntrySchema, type MapFeature, type ResultTable } from './findings.ts';
import { costsSchema } from './mitigation/costs-total.ts';
import type * as measures from './mitigation/measures-recorded.ts';
import type * as mitigation from './mitigation/unmitigated-recorded.ts';
import { sectionSchema, type pathEndsSchema, type SoundPath, type TrackResult } from './recorded-paths.ts';
import type * as screening from './screening/recorded.ts';
import type * as sources from './sources/recorded.ts';
import { authoritySchema, manualSchema } from './term-schema.ts';
import type * as vibration from './vibration/recorded.ts';

export const GROUND_IMPACTS = ['impact', 'none', 'not-assessed'] as const;
export const IMPACTS = ['severe', 'moderate', 'none', 'not-assessed'] as const;
export type Impact = (typeof IMPACTS)[number];

const level = z.number().nullable();
const impact = z.enum(IMPACTS);
const category = z.literal([1, 2, 3]);
const flag = z.boolean().nullable();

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
    vibrationImpact: z.enum(GROUND_IMPACTS),
    groundborneDba: level,
    groundborneLimitDba: level,
    groundborneImpact: z.enum(GROUND_IMPACTS),
    wildlife: z.boolean().describe('Livestock or wildlife where one passby exceeds SEL 100 dBA.'),
    lmaxDba: level.describe('Of the loudest passby. It informs, and decides nothing.'),
    existingSource: z.string().nullable().describe('Where the existing level came from.'),
    totalDba: level.describe('Everything heard after the project.'),
    increaseDb: level.describe('The total less the existing level.'),
    withoutHornsDba: level.describe('The project level without horns, where any is heard.'),
    withoutHornsImpact: impact.nullable(),
    loudestSource: z.string().nullable().describe('The track, crossing, road or facility that adds the most.'),
    stbLevel: flag.describe("Whether it meets STB's test of level."),
    stbIncrease: flag.describe("Whether it meets STB's test of increase."),
    fhwaImpact: flag.describe("Whether FHWA's criteria find an impact."),
    screening: flag.describe('Whether it is a sensitive site within a noise screening distance.'),
    cluster: z.string().nullable(),
    vibrationCategory: z.string().nullable(),
    vibrationStationFt: z.number().nullable().describe('Of the point of track that decides its vibration.'),
    vibrationDistanceFt: z.number().nullable().describe('Along the ground, to that point.'),
    vibrationScreening: flag.describe('Whether it is a sensitive site within a vibration screening distance.'),
    davisVdbRe1nms: level.describe("By Davis's method, whose decibels are re 1 nm/s."),
    davisLimitVdbRe1nms: level,
    vibrationNote: z.string().describe('What was assumed or extrapolated, or why vibration is not assessed.'),
    constructionImpact: z.string().nullable().describe('The limits that construction exceeds here, or none.'),
    unmitigatedDba: level.describe('The project level without mitigation. These six are null where there is none.'),
    unmitigatedImpact: impact.nullable(),
    unmitigatedVibrationVdb: level,
    unmitigatedVibrationImpact: z.enum(GROUND_IMPACTS).nullable(),
    unmitigatedGroundborneDba: level,
    unmitigatedGroundborneImpact: z.enum(GROUND_IMPACTS).nullable(),
  })
  .meta({ id: 'Receiver' });
export type Receiver = z.infer<typeof receiverSchema>;

/** What a trace needs beyond the receiver's row. It is kept with the run, so that no later version recomputes it. */
export interface Working
  extends
    sources.Working,
    existing.Working,
    screening.Working,
    vibration.Working,
    bands.Working,
    construction.Working,
    measures.Working,
    mitigation.Working {
  place: string;
  heightFt: number;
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

/** What the traces of one alternative have in common, beyond its tracks. */
export interface Shared
  extends sources.Shared, existing.Shared, screening.Shared, vibration.Shared, bands.Shared, construction.Shared {}

export interface ReceiverResult {
  receiver: Receiver;
  /** The position of its feature in its layer. */
  featureIndex: number;
  stationFt: number | null;
  working: Working;
}

export const CONTOUR_KINDS = [
  'moderate',
  'severe',
  'startle',
  'wildlife',
  'level',
  'existing',
  'screening',
  'horn',
  'stb',
  'fhwa',
  'vibration',
  'groundborne',
  'vibration-screening',
  'construction-noise',
  'construction-damage',
  'construction-annoyance',
] as const;

export const contourFieldsSchema = z.object({
  kind: z.enum(CONTOUR_KINDS),
  category: category.nullable(),
  shielded: z.boolean(),
  metric: z.enum(['Ldn', 'Leq', 'SEL', 'Lmax', 'Lv', 'PPV']).nullable(),
  levelDba: level.describe('Null where it varies along the edge, or is not a sound level.'),
  levelVdb: level.optional().describe('Re 1 micro-inch/s.'),
  label: z.string().nullish().describe('Tells it from the others of its kind, with its limit.'),
});

export interface Contour extends z.infer<typeof contourFieldsSchema> {
  geometry: MultiPolygon;
}

const tally = z.object({ sites: z.int(), units: z.int() });
export type Tally = z.infer<typeof tally>;
const byImpact = z.record(impact, tally);

export const totalsSchema = z
  .object({
    byImpact,
    byLandUse: z.partialRecord(z.enum([...LAND_USE_NAMES, 'unknown']), byImpact),
    startle: tally.describe('Noise-sensitive sites in the startle zone.'),
    wildlifeSites: z.int(),
    assumedUnits: byImpact.describe('Multi-family sites whose dwelling units were assumed.'),
    vibration: z.record(z.enum(GROUND_IMPACTS), tally),
    groundborne: z.record(z.enum(GROUND_IMPACTS), tally),
  })
  .meta({ id: 'Totals' });
export type Totals = z.infer<typeof totalsSchema>;

export const alternativeSummarySchema = z.object({
  id: z.string(),
  name: z.string(),
  method: z.enum(METHODS),
  manuals: z.array(authoritySchema),
  criteria: manualSchema.describe('The manual whose impact criteria were applied.'),
  studyAreaFt: z.number(),
  hasMitigation: z.boolean().describe('Proposed walls, measures or vibration treatments.'),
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
  contours: z.array(contourFieldsSchema),
  featureKinds: z.array(z.enum(FEATURE_KINDS)),
  tables: z.array(tableEntrySchema),
  totals: totalsSchema,
  costs: costsSchema,
  counts: z.array(countSchema),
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

/** An alternative for a map: each section's line, a mark at each station, and the walls. */
export interface TrackDrawing {
  sections: (z.infer<typeof sectionSchema> & { track: string; line: number[][] })[];
  stations: { track: string; stationFt: number; bearingDeg: number; at: number[] }[];
  walls: { id: string; heightFt: number; status: WallStatus; absorptive: boolean; line: number[][] }[];
}

export interface AlternativeResult {
  summary: AlternativeSummary;
  tracks: TrackResult[];
  shared: Shared;
  drawing: TrackDrawing;
  receivers: ReceiverResult[];
  contours: Contour[];
  features: MapFeature[];
  tables: ResultTable[];
}

export interface RunResult {
  summary: Summary;
  alternatives: AlternativeResult[];
}

export const progressSchema = z.object({ step: z.string(), share: z.number().describe('From 0 to 1.') });
export type Progress = z.infer<typeof progressSchema>;
export type OnProgress = (progress: Progress) => void;
