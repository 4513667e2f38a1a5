import type { Term } from './term.ts';

export const PROFILES = ['at-grade', 'embankment', 'shallow-cut', 'deep-cut', 'aerial', 'tunnel'] as const;
export const TRACK_TYPES = ['ballast', 'slab', 'embedded'] as const;

export type Profile = (typeof PROFILES)[number];
export type TrackType = (typeof TRACK_TYPES)[number];

export interface Consist {
  powerUnits: number;
  powerUnitLengthFt: number;
  cars: number;
  carLengthFt: number;
}

export interface TrackForm {
  profile: Profile;
  /** Above the ground; negative in a cut. */
  railHeightFt: number;
  trackType: TrackType;
  jointed: boolean;
}

/** One train going by, heard at 50 ft. */
export interface Passby {
  selDba: number;
  terms: Term[];
  /** The part of the level, zero or less, that presumes a cut or a shoulder that hides the wheels. */
  edgeCreditDb: number;
  /** Where the inputs strain the method. */
  cautions: string[];
  /** Inputs for which the method, by its own rules, has no term. */
  remarks: string[];
}
