// What becomes of a site between two sides.
import type { ComparedTheme, Figures, Reading } from './side.ts';

/** In the order of the legend. */
export const CHANGES = ['better', 'lower', 'same', 'higher', 'worse', 'only-before', 'only-after'] as const;
export type Change = (typeof CHANGES)[number];

/** A smaller change of level is shown as none. */
export const LEAST_CHANGE_DB = 1;

export const CHANGE_WORDS: Record<Change, { title: string; meaning: string }> = {
  better: { title: 'Better', meaning: 'A lesser class of impact' },
  lower: { title: 'Lower level', meaning: `The same class, and ${LEAST_CHANGE_DB} dB or more lower` },
  same: { title: 'No change', meaning: `The same class, and within ${LEAST_CHANGE_DB} dB` },
  higher: { title: 'Higher level', meaning: `The same class, and ${LEAST_CHANGE_DB} dB or more higher` },
  worse: { title: 'Worse', meaning: 'A greater class of impact' },
  'only-before': { title: 'Assessed only before', meaning: 'It cannot be compared' },
  'only-after': { title: 'Assessed only after', meaning: 'It cannot be compared' },
};

export const VERDICT_WORDS: Record<Reading['verdict'], string> = {
  severe: 'Severe',
  moderate: 'Moderate',
  impact: 'Impact',
  none: 'No impact',
  'not-assessed': 'Not assessed',
};

const RANKS: Record<Reading['verdict'], number> = { 'not-assessed': -1, none: 0, moderate: 1, impact: 1, severe: 2 };

export const rankOf = (site: Figures | null, theme: ComparedTheme): number => (site ? RANKS[site[theme].verdict] : -1);

/** After less before. Null unless both have a level of the same measure. */
export function changeDb(before: Figures | null, after: Figures | null, theme: ComparedTheme): number | null {
  const [a, b] = [before?.[theme], after?.[theme]];
  return a && b && a.level !== null && b.level !== null && a.measure === b.measure ? b.level - a.level : null;
}

/** Null if neither side assesses it. A site that one side does not assess is neither better nor worse. */
export function changeOf(before: Figures | null, after: Figures | null, theme: ComparedTheme): Change | null {
  const [from, to] = [rankOf(before, theme), rankOf(after, theme)];
  if (!before || from < 0) return to < 0 ? null : 'only-after';
  if (!after || to < 0) return 'only-before';
  if (from !== to) return to < from ? 'better' : 'worse';
  // An assessed site with no noise level hears nothing, as beside a tunnel.
  const [wasSilent, isSilent] = [before.noise.level === null, after.noise.level === null];
  if (theme === 'noise' && wasSilent !== isSilent) return isSilent ? 'lower' : 'higher';
  const db = changeDb(before, after, theme) ?? 0;
  return Math.abs(db) < LEAST_CHANGE_DB ? 'same' : db < 0 ? 'lower' : 'higher';
}
