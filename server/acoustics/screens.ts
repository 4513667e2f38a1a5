import { shown } from './term.ts';

/** The buildings and trees between a source and an ear. FRA 2012, Table 5-5, and FTA 2006, Table 6-10, are alike. */
export interface Screens {
  /** The rows whose gaps are 65% of their length at most. */
  rows: number;
  /** The share of the tightest row that is gaps. Null where it is unknown, which takes the smaller credit. */
  rowGapShare: number | null;
  /** The depth of dense trees that stand 15 ft over the line of sight, in each of some equal shares of the view. */
  treeDepthsFt: readonly number[];
}

export const NO_SCREENS: Screens = { rows: 0, rowGapShare: null, treeDepthsFt: [] };

export const TREES_OVER_SIGHT_FT = 15;
const LEAST_TREES_FT = 100;
const MOST_DB = 10;
const TIGHT_GAP_SHARE = 0.35;
const LOOSE_GAP_SHARE = 0.65;

/** By either manual and either method, more rows than this take nothing more off. */
export const MOST_ROWS_THAT_COUNT = 6;

const firstRowDb = (gapShare: number | null): number => (gapShare !== null && gapShare < TIGHT_GAP_SHARE ? 5 : 3);

export function buildingsLossDb({ rows, rowGapShare }: Screens): number {
  if (rows < 1 || (rowGapShare ?? 0) > LOOSE_GAP_SHARE + 1e-9) return 0;
  return Math.min(MOST_DB, 1.5 * (rows - 1) + firstRowDb(rowGapShare));
}

export function buildingsText(screens: Screens): string {
  const { rows, rowGapShare } = screens;
  if (buildingsLossDb(screens) === 0) return 'No row shields it';
  const gaps =
    rowGapShare === null
      ? 'the gaps are unknown, so 35% to 65% is assumed'
      : `the tightest row is ${shown(100 * rowGapShare)}% gaps`;
  return `min(${MOST_DB}, 1.5 × (${rows} − 1) + ${firstRowDb(rowGapShare)}); ${gaps}`;
}

// A belt drawn 100 ft deep may measure a hair less.
const beltLossDb = (depthFt: number): number => (depthFt < LEAST_TREES_FT - 0.1 ? 0 : Math.min(MOST_DB, depthFt / 20));

export function treesLossDb({ treeDepthsFt }: Screens): number {
  if (treeDepthsFt.length === 0) return 0;
  let passing = 0;
  for (const depthFt of treeDepthsFt) passing += 10 ** (-beltLossDb(depthFt) / 10);
  return Math.max(0, -10 * Math.log10(passing / treeDepthsFt.length));
}

export function treesText({ treeDepthsFt }: Screens): string {
  const depths = treeDepthsFt.map(Math.round);
  const rule = `min(${MOST_DB}, W / 20) from W = ${LEAST_TREES_FT} ft`;
  const trees = `ft of trees ${TREES_OVER_SIGHT_FT} ft over the line of sight`;
  if (new Set(depths).size <= 1) return `${rule}; W = ${depths.at(0) ?? 0} ${trees}`;
  return `${rule}, by energy over ${depths.length} equal shares of the view; W = ${depths.join(', ')} ${trees}`;
}
