import type { Count } from '../assessment/findings.ts';
import { GROUND_IMPACTS, IMPACTS, type AlternativeSummary, type Summary, type Totals } from '../assessment/results.ts';
import { groupBy } from '../group-by.ts';
import { plainTable, type Table } from './table.ts';

/** In groups. A group in which nothing was assessed is left out. */
export function totalCounts(method: AlternativeSummary['method'], totals: Totals): Omit<Count, 'id'>[] {
  const noise = [
    ...IMPACTS.map((impact) => ({ label: impact, ...totals.byImpact[impact] })),
    { label: 'startle zone', ...totals.startle },
  ];
  const ground = (group: string, tallies: typeof totals.vibration): Omit<Count, 'id'>[] =>
    tallies.impact.sites + tallies.none.sites > 0
      ? GROUND_IMPACTS.map((label) => ({ group, label, ...tallies[label] }))
      : [];
  return [
    ...(method === 'screening' ? [] : noise.map((count) => ({ group: 'Noise impact', ...count }))),
    ...ground('Vibration', totals.vibration),
    ...ground('Ground-borne noise', totals.groundborne),
  ];
}

/** Every headline figure of an alternative. */
export const headlineCounts = ({ method, totals, counts }: AlternativeSummary): Omit<Count, 'id'>[] => [
  ...totalCounts(method, totals),
  ...[...groupBy(counts, ({ group }) => group).values()].flat(),
];

export const countsTable = ({ alternatives }: Summary): Table =>
  plainTable(
    'counts',
    {
      alternative: ['text', "The alternative's name"],
      group: ['text', 'The method or test'],
      label: ['text', 'What is counted'],
      sites: ['integer', 'Sites'],
      units: ['integer', 'Their dwelling units'],
    },
    alternatives.flatMap((summary) =>
      headlineCounts(summary).map((count) => ({ alternative: summary.name, ...count })),
    ),
  );
