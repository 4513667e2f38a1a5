import type { Term } from '../../acoustics/term.ts';
import type { LonLat } from '../../corridor/plane.ts';

export type SourceKind = 'horn' | 'bell' | 'stationary' | 'roadway';

/** One source's level at a receiver. */
export interface SourceLevel {
  name: string;
  kind: SourceKind;
  distanceFt: number;
  levelDba: number;
}

/** The same, with its way there. */
export interface SourcePath extends SourceLevel {
  from: LonLat;
  to: LonLat;
  /** Distance, rows and walls. */
  terms: Term[];
  /** `emission` is a position in `Shared.sources`. The terms lead from its level to the receiver's. */
  voices: { emission: number; terms: Term[]; levelDba: number }[];
}

/** One kind of vehicle or event, heard close by. */
export interface SourceEmission {
  title: string;
  terms: Record<'Ldn' | 'Leq', Term[]>;
}

export interface Working {
  sources?: {
    heard: SourcePath[];
    /** Those far under the total, which count but are not traced. */
    faint: SourceLevel[];
    /** The ids of the walls that shield it from any. */
    walls: string[];
  };
}

export interface Shared {
  sources?: SourceEmission[];
}
