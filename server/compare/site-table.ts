import type { ResultTable } from '../assessment/findings.ts';
import { CHANGE_WORDS, changeDb, changeOf, rankOf, VERDICT_WORDS, type Change } from './change.ts';
import { latestOf, type Match } from './match.ts';
import type { ComparedSite } from './schemas.ts';
import { THEME_WORDS, type ComparedTheme, type Figures } from './side.ts';

/** What needs a second look comes first. */
const ORDER: Change[] = ['worse', 'better', 'higher', 'lower', 'only-before', 'only-after', 'same'];

export const verdictText = (site: Figures | null, theme: ComparedTheme): string =>
  site ? VERDICT_WORDS[site[theme].verdict] : 'Not in this run';

/** The sites with some changes from the first side to the second, the largest first. By default, all that differ. */
export function siteTable(matches: readonly Match[], theme: ComparedTheme, wanted?: readonly Change[]): ResultTable {
  const changes = wanted?.length ? wanted : ORDER.filter((change) => change !== 'same');
  const { title, unit } = THEME_WORDS[theme];
  const found = matches.flatMap(([before, after]) => {
    const change = changeOf(before, after, theme);
    if (!change || !changes.includes(change)) return [];
    const db = changeDb(before, after, theme);
    const size = db === null ? Math.max(rankOf(before, theme), rankOf(after, theme)) : Math.abs(db);
    return { before, after, change, db, size, place: ORDER.indexOf(change) };
  });
  const tenths = (value: number | null = null): number | null => (value === null ? null : Number(value.toFixed(1)) + 0);
  return {
    id: 'changed-sites',
    title: `${title}: sites that change`,
    about: 'Classes were found on unrounded levels.',
    columns: [
      { name: 'change', title: 'Change', type: 'text' },
      { name: 'address', title: 'Address', type: 'text' },
      { name: 'id', title: 'Id', type: 'text' },
      { name: 'landUse', title: 'Land use', type: 'text' },
      { name: 'units', title: 'Units', type: 'integer' },
      { name: 'before', title: 'Before', type: 'text' },
      { name: 'after', title: 'After', type: 'text' },
      { name: `before${unit}`, title: `Before, ${unit}`, type: 1 },
      { name: `after${unit}`, title: `After, ${unit}`, type: 1 },
      { name: 'changeDb', title: 'Change, dB', type: 1 },
    ],
    rows: found
      .sort((a, b) => a.place - b.place || b.size - a.size)
      .map(({ before, after, change, db }) => {
        const { id, address, landUse, units } = latestOf([before, after]);
        return {
          ...{ change: CHANGE_WORDS[change].title, address, id, landUse, units },
          ...{ before: verdictText(before, theme), after: verdictText(after, theme) },
          [`before${unit}`]: tenths(before?.[theme].level),
          [`after${unit}`]: tenths(after?.[theme].level),
          changeDb: tenths(db),
        };
      }),
  };
}

/** More than one only where an id has passed from one site to another between runs. */
export const sitesWithId = (matches: readonly Match[], id: string): ComparedSite[] =>
  matches
    .filter((match) => (match[1] ?? match[0] ?? latestOf(match)).id === id)
    .map((match) => {
      const change = (theme: ComparedTheme): Change | null => changeOf(match[0], match[1], theme);
      return {
        bySide: match,
        changes: { noise: change('noise'), vibration: change('vibration'), groundborne: change('groundborne') },
      };
    });
