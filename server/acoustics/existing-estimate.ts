// Existing noise from what is nearby: FRA 2012, Table 4-6, and FTA 2006, Table 5-7. They differ only at a band's edge.
import type { Metric } from './exposure.ts';
import type { Manual } from './term.ts';

export const LINE_SOURCES = ['interstate', 'major', 'railroad'] as const;
export type LineSource = (typeof LINE_SOURCES)[number];

export const LEQ_PERIODS = ['day', 'evening', 'night'] as const;
export type LeqPeriod = (typeof LEQ_PERIODS)[number];

export const ESTIMATE_SOURCE: Record<Manual, string> = {
  'FRA 2012': 'FRA 2012, Table 4-6',
  'FTA 2006': 'FTA 2006, Table 5-7',
};

/** The tables' last rows have no end, but the text sends anything farther to the population density. */
export const FARTHEST_SOURCE_FT = 1000;
export const FT_PER_ASSUMED_ROW = 100;
export const LANE_FT = 12;
export const QUIETEST_ESTIMATE_DBA = 35;

const STEP_DB = 5;
/** Ldn in the nearest band, and where each band ends. Each is 5 dB under the one before. */
const BANDS: Record<LineSource, { nearestDba: number; endsFt: number[] }> = {
  interstate: { nearestDba: 75, endsFt: [50, 100, 200, 400, 800] },
  major: { nearestDba: 70, endsFt: [50, 100, 200, 400] },
  railroad: { nearestDba: 75, endsFt: [30, 60, 120, 240, 500, 800] },
};
/** People to the square mile at which each row begins, from Ldn 35 up. */
const DENSITIES = [1, 100, 300, 1000, 3000, 10_000, 30_000];
const UNDER_LDN_DB: Record<LeqPeriod, number> = { day: 0, evening: 5, night: 10 };

/** A row of the table. The last one of each kind has no end. */
export interface Band {
  ldnDba: number;
  from: number;
  to: number | null;
}

/** FRA prints 10–49 and 50–99. FTA prints 10–50 and 50–100, and predicts each row at its outer limit. */
export function distanceBand(source: LineSource, distanceFt: number, manual: Manual): Band | null {
  if (distanceFt > FARTHEST_SOURCE_FT) return null;
  const { nearestDba, endsFt } = BANDS[source];
  let row = 0;
  while (row < endsFt.length && (manual === 'FRA 2012' ? distanceFt >= endsFt[row] : distanceFt > endsFt[row])) row++;
  return { ldnDba: nearestDba - STEP_DB * row, from: row > 0 ? endsFt[row - 1] : 0, to: endsFt.at(row) ?? null };
}

/** Null where nobody lives. */
export function densityBand(peoplePerSqMi: number): Band | null {
  const row = DENSITIES.findLastIndex((least) => peoplePerSqMi >= least);
  if (row < 0) return null;
  return { ldnDba: QUIETEST_ESTIMATE_DBA + STEP_DB * row, from: DENSITIES[row], to: DENSITIES.at(row + 1) ?? null };
}

export const peoplePerSqMi = (people: number, areaSqFt: number): number => (people * 5280 ** 2) / areaSqFt;

/** How far a row's hourly Leq lies under its Ldn. Railroads have no Leq. */
export const underLdnDb = (metric: Metric, period: LeqPeriod): number => (metric === 'Ldn' ? 0 : UNDER_LDN_DB[period]);

/** To the middle of the near lane of two; with more, the geometric mean of the nearest and the farthest. */
export function roadDistanceFt(centerlineFt: number, lanes: number): number {
  const outerLaneFt = ((lanes - 1) * LANE_FT) / 2;
  const nearFt = Math.max(0, centerlineFt - outerLaneFt);
  return lanes > 2 ? Math.sqrt(nearFt * (centerlineFt + outerLaneFt)) : nearFt;
}

export const assumedRows = (distanceFt: number): number => Math.max(0, Math.floor(distanceFt / FT_PER_ASSUMED_ROW));

/** The tables' note 1. FRA gives project noise 3 dB for the first row, but existing noise 4.5. */
export const assumedRowsLossDb = (rows: number): number => (rows < 1 ? 0 : Math.min(10, 4.5 + 1.5 * (rows - 1)));
