// FHWA's noise abatement criteria for highway/transit projects, as FTA 2006, section 3.3, gives them.
import type { Level } from './decibels.ts';
import { shown, type Term } from './term.ts';

/** The outdoor activity categories that have a limit. */
export type FhwaActivity = 'A' | 'B' | 'C';
export const FHWA_IMPACTS = ['none', 'level', 'increase', 'both'] as const;
export type FhwaImpact = (typeof FHWA_IMPACTS)[number];

/** Leq(h), Table 3-4. */
export const FHWA_LIMITS_DBA: Record<FhwaActivity, number> = { A: 57, B: 67, C: 72 };

/** Each state defines these two. */
export interface FhwaRules {
  approachDb: number;
  substantialDb: number;
  limitsDba?: Partial<Record<FhwaActivity, number>>;
}

export interface FhwaVerdict {
  /** Null where the level passes, and there is no existing level by which to judge the increase. */
  impact: FhwaImpact | null;
  onsetDba: number;
  terms: Term[];
}

/** Judges the loudest hour's Leq of highway and transit together. */
export function fhwaVerdict(
  leqDba: Level,
  existingLeqDba: number | null,
  activity: FhwaActivity,
  { approachDb, substantialDb, limitsDba }: FhwaRules,
): FhwaVerdict {
  const limitDba = limitsDba?.[activity] ?? FHWA_LIMITS_DBA[activity];
  const onsetDba = limitDba - approachDb;
  const increaseDba = existingLeqDba === null ? null : existingLeqDba + substantialDb;
  const isLoud = leqDba !== null && leqDba >= onsetDba;
  const hasRisen = leqDba !== null && increaseDba !== null && leqDba >= increaseDba;
  const passes = increaseDba === null && leqDba !== null ? null : 'none';
  const term = (label: string, value: Level, detail: string, source: string): Term => ({
    label,
    value,
    unit: 'dBA',
    role: 'given',
    detail,
    source,
  });
  return {
    impact: isLoud ? (hasRisen ? 'both' : 'level') : hasRisen ? 'increase' : passes,
    onsetDba,
    terms: [
      term(
        'FHWA impact by level from',
        onsetDba,
        `Activity ${activity}: ${shown(limitDba)}, less ${shown(approachDb)} dB for "approach"`,
        limitsDba?.[activity] === undefined ? 'FTA 2006, Table 3-4' : "The study's own limit",
      ),
      term(
        'FHWA impact by increase from',
        increaseDba,
        existingLeqDba === null
          ? 'Not judged: there is no existing Leq'
          : `Existing Leq ${shown(existingLeqDba)}, plus ${shown(substantialDb)} dB for "substantial"`,
        'FTA 2006, section 3.3.1',
      ),
    ],
  };
}
