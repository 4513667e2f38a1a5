// What a map or a table of receivers can be about, and the one word that each site gets in it.
import type { Receiver } from './results.ts';

export const THEMES = ['noise', 'vibration', 'groundborne', 'construction'] as const;
export type Theme = (typeof THEMES)[number];

/** The worst first. `inside` and `outside` are of a screening distance, where there is no level. */
export const VERDICTS = ['severe', 'impact', 'moderate', 'inside', 'none', 'outside', 'not-assessed'] as const;
export type Verdict = (typeof VERDICTS)[number];

const orScreened = (verdict: Verdict, isInside: boolean | null): Verdict =>
  verdict !== 'not-assessed' || isInside === null ? verdict : isInside ? 'inside' : 'outside';

export type Judged = Pick<
  Receiver,
  'impact' | 'screening' | 'vibrationImpact' | 'vibrationScreening' | 'groundborneImpact' | 'constructionImpact'
>;

/** The database's own form of this is `verdictIn`. */
export function verdictOf(site: Judged, theme: Theme): Verdict {
  if (theme === 'noise') return orScreened(site.impact, site.screening);
  if (theme === 'vibration') return orScreened(site.vibrationImpact, site.vibrationScreening);
  if (theme === 'groundborne') return site.groundborneImpact;
  const passed = site.constructionImpact ?? 'not-assessed';
  return passed === 'none' || passed === 'not-assessed' ? passed : 'impact';
}

export const isAffected = (verdict: Verdict): boolean => VERDICTS.slice(0, VERDICTS.indexOf('none')).includes(verdict);
