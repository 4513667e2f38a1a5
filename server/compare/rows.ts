// The table of a comparison, as the page, the terminal and the workbook lay it out.
import type { Tally } from '../assessment/results.ts';
import { CHANGE_WORDS, VERDICT_WORDS } from './change.ts';
import type { Comparison } from './schemas.ts';
import { THEME_WORDS, type ComparedTheme } from './side.ts';

export interface TallyRow {
  label: string;
  /** It is a part of the row above it that is not. */
  isPart: boolean;
  bySide: (Tally | null)[];
}

export const themesIn = ({ impacts }: Comparison): ComparedTheme[] => [
  ...new Set(impacts.flatMap(({ theme, bySide }) => (theme === 'noise' || bySide.some(Boolean) ? theme : []))),
];

export const impactRowsOf = (
  { impacts }: Comparison,
  wanted: ComparedTheme,
  nameUse = (landUse: string): string => landUse,
): TallyRow[] =>
  impacts
    .filter(({ theme }) => theme === wanted)
    .map(({ verdict, landUse, bySide }) => ({
      label: landUse ? nameUse(landUse) : VERDICT_WORDS[verdict],
      isPart: landUse !== null,
      bySide,
    }));

export const changeRowsOf = ({ changes }: Comparison, wanted: ComparedTheme): TallyRow[] =>
  changes
    .filter(({ theme, bySide }) => theme === wanted && bySide.some((tally) => tally?.sites))
    .map(({ change, bySide }) => ({ label: CHANGE_WORDS[change].title, isPart: false, bySide }));

/** Each theme's impacts, and then each theme's changes. */
export const groupsOf = (
  comparison: Comparison,
): Record<'impacts' | 'changes', [title: string, rows: TallyRow[]][]> => ({
  impacts: themesIn(comparison).map((theme) => [THEME_WORDS[theme].title, impactRowsOf(comparison, theme)]),
  changes: themesIn(comparison).map((theme) => [THEME_WORDS[theme].title, changeRowsOf(comparison, theme)]),
});

export function costBasis({ sides }: Comparison): string {
  const all = (key: 'priceYear' | 'horizonYears'): string => [...new Set(sides.map((side) => side[key]))].join(' and ');
  return `Price year ${all('priceYear')}; lifecycle of ${all('horizonYears')} years. Insulation is for the dwelling units still impacted, and is not part of the mitigation's cost.`;
}

/** Sides are lettered, since their labels are too long for a column. */
export const letterOf = (side: number): string => String.fromCharCode(65 + side);
