import type { Spectrum } from '../../acoustics/bands/bands.ts';
import type { BandVerdict, Curve } from '../../acoustics/bands/curves.ts';
import type { BandTerm } from '../../acoustics/bands/levels.ts';
import type { Manual } from '../../acoustics/term.ts';
import type { LonLat } from '../../corridor/plane.ts';

/** One train on one stretch of track, on the floor of the room. */
export interface BandReading {
  train: string;
  track: string;
  manual: Manual;
  speedMph: number;
  stationFt: number;
  distanceFt: number;
  line: [LonLat, LonLat];
  terms: BandTerm[];
  levelsVdb: Spectrum;
  overallVdb: number;
  verdict: BandVerdict;
  /** Where a limit for ground-borne noise applies. */
  noise: {
    radiationDb: number;
    levelsDba: Spectrum;
    levelDba: number;
    limitDba: number;
    limitDetail: string;
    limitSource: string;
  } | null;
}

export interface BandWorking {
  curve: Curve;
  /** Why that curve. */
  curveFrom: string;
  strictestMet: Curve | null;
  /** The one that decides the vibration. */
  reading: BandReading;
  /** Where another decides the noise. */
  noiseReading?: BandReading;
  /** Whether the receiver's columns hold these results, or the General Assessment's. */
  decides: { vibration: boolean; groundborne: boolean };
  remarks: string[];
}

export interface Working {
  bands?: BandWorking;
}

export interface Shared {
  bands?: {
    bandsHz: number[];
    aWeightingDb: Spectrum;
    /** Null in a band that has no limit. */
    curves: Record<Manual, Record<Curve, (number | null)[]>>;
  };
}
