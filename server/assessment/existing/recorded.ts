import type { Baseline } from '../../acoustics/cumulative.ts';
import type { Level } from '../../acoustics/decibels.ts';
import type { Band, LeqPeriod, LineSource } from '../../acoustics/existing-estimate.ts';
import type { Comparison } from '../../acoustics/existing-measured.ts';
import type { Term } from '../../acoustics/term.ts';
import type { CriteriaForm } from '../../study/parts/existing.ts';

/** One of the levels of which the estimate takes the highest. */
export type Candidate = { levelDba: number } & (
  | { kind: LineSource; name: string | null; distanceFt: number; band: Band; rows: number; rowsLossDb: number }
  | { kind: 'density'; name: string | null; peoplePerSqMi: number; band: Band; awayFt: number }
  | { kind: 'airport'; name: string | null }
  | { kind: 'study' }
);

/** A measured level carried to a receiver by option 5. */
export interface Scaling extends Comparison {
  source: string;
  rowsAreCounted: boolean;
  /** The level that it was not let fall under, if it would have. */
  heldDba?: number;
}

export interface FromMeasurement {
  from: 'measurement';
  site: string;
  /** The site's level, term by term. */
  terms: Term[];
  awayFt: number;
  /** Set where the site stands for a zone. */
  zone?: string;
  radiusFt?: number;
  scaling?: Scaling;
}

/** An existing level, and where it came from. */
export type Found = { levelDba: number } & (
  | { from: 'layer' | 'study' }
  | { from: 'override'; reason: string }
  | { from: 'zone'; zone: string }
  | FromMeasurement
  /** The highest comes first. */
  | { from: 'estimate'; candidates: Candidate[] }
);

export interface Working {
  existing?: Found;
  equations?: { moderate: string; severe: string };
  cumulative?: Baseline & { todayDba: Level; moderateDb: number; severeDb: number };
  stb?: Term[];
  fhwa?: Term[];
  /** The existing level in the other metric, where STB's or FHWA's tests used it. */
  otherExisting?: Found;
}

export interface Shared {
  existing?: {
    form: CriteriaForm;
    leqPeriod: LeqPeriod;
    /** The name of the alternative that models today's service. */
    today: string | null;
  };
}
