// A design in words and rows, for the command line and the page.
import type { ResultTable } from '../assessment/findings.ts';
import { dollars } from '../assessment/vibration/prices.ts';
import { WALL_TARGET_TITLES } from '../study/parts/wall-design.ts';
import { count } from '../words.ts';
import { worthOf, type CurvePoint, type Design } from './result.ts';

const MOST_WALL_LINES = 20;

export function headline(design: Design, length = `${design.lengthFt.toLocaleString('en-US')} ft`): string {
  const { wallCount, costUsd, benefitedUnits, reasons, target } = design;
  if (wallCount > 0) {
    const size = `${count(wallCount, 'wall')}, ${length} in all`;
    return `${size}, for ${dollars(costUsd)}, benefiting ${count(benefitedUnits, 'dwelling unit')}.`;
  }
  if (reasons.some(({ reason }) => reason === 'budget')) return 'The budget pays for no wall that removes an impact.';
  if (reasons.length > 0) return 'No wall within these limits removes an impact.';
  return `No wall is needed: there is no ${target === 'no-severe' ? 'severe ' : ''}impact.`;
}

/** Where more money stops helping: the point that stands farthest above the chord of the curve. */
export function kneeText({ curve }: Design): string {
  const last = curve[curve.length - 1];
  const leadOf = (point: CurvePoint): number => worthOf(point) / worthOf(last) - point.costUsd / last.costUsd;
  const knee = curve.reduce((a, b) => (leadOf(b) > leadOf(a) ? b : a));
  if (!(leadOf(knee) > 0.05)) return '';
  const percent = Math.floor((100 * worthOf(knee)) / worthOf(last));
  return `About ${dollars(knee.costUsd)} buys ${percent}% of what ${dollars(last.costUsd)} does. Past that, money buys less.`;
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
    [headline(design), kneeText(design)].join(' ').trim(),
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
