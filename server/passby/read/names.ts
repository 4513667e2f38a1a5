// What a column's name says that it holds.
import type { Weighting } from '../choices.ts';

export interface LevelName {
  /** The lowest is the best to take. */
  rank: number;
  weighting?: Weighting;
  /** The highest level of each step, which holds more energy than the step had. */
  isMaximum?: boolean;
}

const wordsOf = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

const OTHER_WEIGHTING =
  /\bl ?p? ?[czb] ?([fsi]|eq|e|peak|pk)? ?(max|min)?\b|\bdb ?([czb]|lin)\b|\b[cz] weight|unweighted/;
const NO_LEVEL =
  /peak|pk\b|min\b|\d ?k?hz\b|\bpa\b|pascal|\bl ?a? ?e\b|\bsel\b|\bl ?a ?i|\bl ?a? ?f? ?\d\d\b|limit|battery|trigger/;
const LEVELS: [RegExp, Omit<LevelName, 'rank'>][] = [
  [/\bl ?p? ?a? ?f ?max/, { weighting: 'fast', isMaximum: true }],
  [/\bl ?p? ?a? ?s ?max/, { weighting: 'slow', isMaximum: true }],
  [/max\b/, { isMaximum: true }],
  [/\bl ?p? ?a ?eq/, { weighting: 'none' }],
  [/\bleq/, { weighting: 'none' }],
  [/\bl ?p? ?a ?f(p|inst|spl)?\b|\bfast\b/, { weighting: 'fast' }],
  [/\bl ?p? ?a ?s(p|inst|spl)?\b|\bslow\b/, { weighting: 'slow' }],
  [/\bl ?p? ?a\b|db ?a\b/, {}],
  [/\b(lp|spl|db|decibels?|niveau|nivel)\b|level|pegel/, {}],
];
/** Of `LEVELS`: an Leq is the step's own energy, and slow weighting is the last resort. */
const RANKS = [6, 8, 7, 0, 1, 2, 5, 3, 4];

export const hasOtherWeighting = (name: string): boolean => OTHER_WEIGHTING.test(wordsOf(name));
export const showsAWeighting = (name: string): boolean => /\bl ?p? ?a|db ?a\b|\ba weight/.test(wordsOf(name));
export const isOtherQuantity = (name: string): boolean => NO_LEVEL.test(wordsOf(name));

export function levelName(name: string): LevelName | undefined {
  if (hasOtherWeighting(name) || isOtherQuantity(name)) return undefined;
  const words = wordsOf(name);
  const i = LEVELS.findIndex(([pattern]) => pattern.test(words));
  // Where a meter gives both, LAeq_dt is the step's level, and LAeq a running one.
  return i < 0 ? undefined : { ...LEVELS[i][1], rank: RANKS[i] - (/\bdt\b/.test(words) ? 0.5 : 0) };
}

export const isTimeName = (name: string): boolean =>
  /time|elapsed|zeit|temps|tiempo|時間|時刻|时间|^(t|t? ?m?s|m?secs?|(milli)?seconds?)$/.test(wordsOf(name));

/** Seconds in one unit of a column of times, where its name gives the unit. */
export function timeUnitS(name: string): number | undefined {
  const words = wordsOf(name.replace(/([a-z])([A-Z])/g, '$1 $2'));
  if (/\b(ms|msecs?|millis(econds?)?)\b/.test(words)) return 0.001;
  if (/\b(s|secs?|seconds?)\b/.test(words)) return 1;
  return /\b(min|minutes?)\b/.test(words) ? 60 : undefined;
}

export const isUnit = (cell: string): boolean =>
  /^(|m?s|m?secs?|seconds|min|db ?[acz]?|pa|text|[ymdhs f0]+)$/.test(wordsOf(cell));
