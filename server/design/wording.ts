// A design in words and rows, for the command line and the page.
import type { ResultTable } from '../assessment/findings.ts';
import { dollars } from '../assessment/vibration/prices.ts';
import { WALL_TARGET_TITLES } from '../study/parts/wall-design.ts';
import { count } from '../words.ts';
import type { Design } from './result.ts';

const MOST_WALL_LINES = 20;

export function headline({ wallCount, lengthFt, costUsd, benefitedUnits, reasons, target }: Design): string {
  if (wallCount > 0) {
    const size = `${count(wallCount, 'wall')}, ${lengthFt.toLocaleString('en-US')} ft in all`;
    return `${size}, for ${dollars(costUsd)}, benefiting ${count(benefitedUnits, 'dwelling unit')}.`;
  }
  if (reasons.length > 0) return 'No wall within these limits removes an impact.';
  return `No wall is needed: there is no ${target === 'no-severe' ? 'severe ' : ''}impact.`;
}

export const curveTable = ({ curve, target }: Pick<Design, 'curve' | 'target'>): ResultTable => ({
  id: 'wall-cost-curve',
  title: 'Cost against impacts removed',
  about:
    "A site counts as its dwelling units, or as one if it has none. All but the design's own row are the search's estimates.",
  columns: [
    { name: 'costUsd', title: 'Cost, $', type: 'integer' },
    { name: 'severe', title: 'No longer severe', type: 'integer' },
    ...(target === 'no-severe' ? [] : [{ name: 'cleared', title: 'Cleared of impact', type: 'integer' } as const]),
  ],
  rows: curve,
});

export function designText(design: Design): string {
  const { target, budgetUsd, before, after, reasons, insulationUsd, tables } = design;
  const row = (label: string, ...cells: (string | number | boolean | null)[]): string =>
    `  ${label.padEnd(22)}${cells.map((cell) => (cell ?? '').toLocaleString('en-US').padStart(13)).join('')}`;
  const walls = tables[0].rows.map((wall) =>
    row(
      `${wall.wall}, ${wall.side}`,
      ...[wall.fromStation, wall.toStation],
      [...new Set([wall.minHeightFt, wall.maxHeightFt])].join(' to '),
      ...[wall.costUsd, wall.benefitedUnits, wall.costPerUnitUsd],
    ),
  );
  const more = walls.length - MOST_WALL_LINES;
  return [
    `Target: ${WALL_TARGET_TITLES[target].toLowerCase()}${budgetUsd === null ? '' : ` of ${dollars(budgetUsd)}`}`,
    headline(design),
    '',
    row('', 'Sites before', 'after', 'Units before', 'after'),
    row('Severe', before.severe.sites, after.severe.sites, before.severe.units, after.severe.units),
    row('Moderate', before.moderate.sites, after.moderate.sites, before.moderate.units, after.moderate.units),
    ...(walls.length > 0 ? ['', row('', 'From', 'To', 'Height, ft', 'Cost, $', 'Benefited', '$ a unit')] : []),
    ...walls.slice(0, MOST_WALL_LINES),
    ...(more > 0 ? [`  and ${more} more, in walls.csv`] : []),
    ...(reasons.length > 0 ? ['', `Still short of the target (insulation would cost ${dollars(insulationUsd)}):`] : []),
    ...reasons.map(({ title, sites }) => `  ${title}: ${count(sites, 'site')}`),
  ].join('\n');
}
