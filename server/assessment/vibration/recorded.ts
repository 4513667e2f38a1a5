// What a run keeps for the vibration trace. A site holds numbers only; the words are in what its alternative shares.
import type { Building } from '../../acoustics/vibration/building.ts';
import type { Effect, VibrationUse } from '../../acoustics/vibration/criteria.ts';
import type { DavisParts } from '../../acoustics/vibration/davis.ts';
import type { Allowance } from '../../acoustics/vibration/existing-trains.ts';
import type { Parts, StoredSource } from '../../acoustics/vibration/general.ts';
import type { Soil } from '../../acoustics/vibration/source.ts';
import type { FrogName, TreatmentName } from '../../acoustics/vibration/treatments.ts';
import type { LonLat } from '../../corridor/plane.ts';
import type { GROUND_IMPACTS } from '../results.ts';
import type { Run } from './stretches.ts';

/** From a site to the closest point of a stretch. `run` is a position in `Shared`. */
export interface StoredPath {
  run: number;
  distanceFt: number;
  stationFt: number;
  line: [LonLat, LonLat];
}

export interface StoredReading extends StoredPath {
  parts: Parts;
  soil?: Soil;
}

/** How today's trains bear on a verdict. */
export interface StoredToday extends Allowance {
  reading: StoredReading;
  limit: number;
  trainsPerDay: number;
  /** The measurement less the estimate. */
  measuredDb?: number;
  onset: number;
}

/** A treatment, or new frogs, over a range of a track. */
export interface Change {
  track: string;
  fromFt: number;
  toFt: number;
  treatment: TreatmentName | null;
  frog: FrogName | null;
  /** Beyond the cost of what it replaces. */
  costUsd: number;
}

export interface GeneralWorking {
  method: 'general';
  /** Where the site has more than one. */
  uses?: readonly VibrationUse[];
  /** Only what the site says. The rest was assumed. */
  building?: Partial<Building>;
  reading: StoredReading;
  /** Of vibration, then of noise. Kept apart from the row, which a Detailed Analysis may overwrite. */
  verdicts: [limit: number, impact: (typeof GROUND_IMPACTS)[number]][];
  /** Where another train or stretch decides the noise. */
  noiseReading?: StoredReading;
  today?: Partial<Record<Effect, StoredToday>>;
  /** Where more than one service reaches the site, each one's indoor vibration and its limit. */
  others?: [run: number, levelVdb: number, limitVdb: number][];
  /** The cheapest way to clear its impact, or null if there is none. */
  remedy?: Change[] | null;
}

export interface ScreeningWorking extends StoredPath {
  method: 'screening';
  tableFt: number | null;
  factor: number;
  /** Where FTA's screening applies. Null if the study does not give it. */
  rightOfWayFt?: number | null;
  /** Where the General Assessment's contour lies farther out than the table's distance. */
  contourFt?: number;
  reachFt: number;
}

export interface DavisWorking extends StoredPath {
  method: 'davis';
  parts: DavisParts;
  isAssumed: boolean;
  buffersM: Record<Effect, number | null>;
}

export interface Working {
  vibration?: (GeneralWorking | ScreeningWorking | DavisWorking) & { superseded?: true };
}

export type StoredRun = Pick<
  Run,
  'trackName' | 'train' | 'part' | 'manual' | 'speedMph' | 'events' | 'eventClass' | 'isLong' | 'newTrains'
> & { screensAs: string | null; source: StoredSource | null };

export interface Shared {
  vibration?: { runs: StoredRun[] };
}

/** Says that a Detailed Analysis has taken the place of a site's result. */
export function supersedeGeneral({ working }: { working: Working }): void {
  if (working.vibration) working.vibration.superseded = true;
}
