import type { EventClass } from './criteria.ts';
import type { ScreeningMode } from './vehicles.ts';

export type ScreeningCategory = 1 | 2 | 3;

// FTA 2006, Table 9-2: feet from the right-of-way, for categories 1, 2 and 3.
const FTA_FT: Record<ScreeningMode, [number, number, number | null]> = {
  commuter: [600, 200, 120],
  'rapid-transit': [600, 200, 120],
  'light-rail': [450, 150, 100],
  intermediate: [200, 100, 50],
  bus: [100, 50, null],
};

// FRA 2012, Table 8-1: feet from the track, under 100 mph, under 200 and up to 300.
const FRA_FT = {
  2: { often: [120, 220, 275], seldom: [60, 100, 140] },
  3: { often: [100, 160, 220], seldom: [20, 70, 100] },
};

/** What multiplies a distance where the ground carries vibration efficiently. */
export const EFFICIENT_FACTOR = { 'FRA 2012': 2, 'FTA 2006': 1.5 } as const;

/** Null where the table gives none. */
export const ftaScreeningFt = (mode: ScreeningMode, category: ScreeningCategory): number | null =>
  FTA_FT[mode][category - 1];

/** The table has no row for category 1, so that takes FTA's largest distance. */
export function fraScreeningFt(speedMph: number, eventClass: EventClass, category: ScreeningCategory): number {
  if (category === 1) return FTA_FT.commuter[0];
  return FRA_FT[category][eventClass === 'infrequent' ? 'seldom' : 'often'][
    speedMph < 100 ? 0 : speedMph < 200 ? 1 : 2
  ];
}
