import { costBasis, groupsOf, letterOf, type TallyRow } from './rows.ts';
import type { Comparison } from './schemas.ts';

const LABEL_WIDTH = 30;
const SIDE_WIDTH = 17;

const figure = (value: number): string => value.toLocaleString('en-US');
const line = (label: string, cells: string[]): string =>
  (label.padEnd(LABEL_WIDTH) + cells.map((cell) => cell.padStart(SIDE_WIDTH)).join('')).trimEnd();

/** A comparison for a terminal. */
export function comparisonText(comparison: Comparison): string {
  const { sides, costs } = comparison;
  const letters = sides.map((_, s) => letterOf(s));
  const group = (title: string, rows: TallyRow[]): string[] => [
    '',
    line(title, letters),
    ...rows.map(({ label, isPart, bySide }) =>
      line(
        (isPart ? '    ' : '  ') + label,
        bySide.map((tally) => (tally ? `${figure(tally.sites)} (${figure(tally.units)})` : '-')),
      ),
    ),
  ];
  const { impacts, changes } = groupsOf(comparison);
  return [
    ...sides.map(({ label }, s) => `${letters[s]}: ${label}`),
    '',
    'Sites, with their dwelling units in brackets.',
    ...impacts.flatMap(([title, rows]) => group(title, rows)),
    ...changes.flatMap(([title, rows]) => group(`${title}, against A`, rows)),
    '',
    line('Cost', letters),
    ...costs.map(({ label, usdBySide }) =>
      line(
        `  ${label}`,
        usdBySide.map((usd) => (usd === null ? '-' : `$${figure(usd)}`)),
      ),
    ),
    costBasis(comparison),
  ].join('\n');
}
