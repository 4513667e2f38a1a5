import type { Manual } from '../term.ts';
import { exceeds } from '../vibration/criteria.ts';

/** FRA 2012, Table 7-3, and FTA 2006, Table 8-3. Each limit is for every band alone. */
export const CURVES = {
  workshop: { title: 'Workshop', limitVdb: 90 },
  office: { title: 'Office', limitVdb: 84 },
  'residential-day': { title: 'Residential day', limitVdb: 78 },
  'residential-night': { title: 'Residential night', limitVdb: 72 },
  'VC-A': { title: 'VC-A', limitVdb: 66 },
  'VC-B': { title: 'VC-B', limitVdb: 60 },
  'VC-C': { title: 'VC-C', limitVdb: 54 },
  'VC-D': { title: 'VC-D', limitVdb: 48 },
  'VC-E': { title: 'VC-E', limitVdb: 42 },
};
export type Curve = keyof typeof CURVES;
export const CURVE_NAMES = Object.keys(CURVES) as [Curve, ...Curve[]];

export const CURVES_SOURCE: Record<Manual, string> = {
  'FRA 2012': 'FRA 2012, Table 7-3',
  'FTA 2006': 'FTA 2006, Table 8-3',
};

/** Both manuals' curves are flat over this range. */
export const FLAT_FROM_HZ = 8;
export const FLAT_TO_HZ = 80;
const RELAXED_TO_HZ = 4;

export interface CurveRules {
  manual: Manual;
  relaxBelow8Hz: boolean;
}

/** Null above 80 Hz for FTA, whose curves end there. FRA's go on flat. */
export function curveLimitVdb(curve: Curve, bandHz: number, { manual, relaxBelow8Hz }: CurveRules): number | null {
  if (manual === 'FTA 2006' && bandHz > FLAT_TO_HZ) return null;
  const isRelaxed = relaxBelow8Hz && bandHz < FLAT_FROM_HZ;
  return CURVES[curve].limitVdb + (isRelaxed ? 20 * Math.log10(FLAT_FROM_HZ / Math.max(bandHz, RELAXED_TO_HZ)) : 0);
}

export interface BandVerdict {
  /** The band that is most over the curve, or least under it. */
  bandHz: number;
  levelVdb: number;
  limitVdb: number;
  /** The bands that make an impact. */
  overHz: number[];
}

/** Needs a band at or under 80 Hz. */
export function judgeBands(
  bandsHz: readonly number[],
  levelsVdb: readonly number[],
  curve: Curve,
  rules: CurveRules,
): BandVerdict {
  const judged = bandsHz.flatMap((bandHz, b) => {
    const limitVdb = curveLimitVdb(curve, bandHz, rules);
    return limitVdb === null ? [] : [{ bandHz, levelVdb: levelsVdb[b], limitVdb }];
  });
  const excessDb = ({ levelVdb, limitVdb }: (typeof judged)[number]): number => levelVdb - limitVdb;
  const over = judged.filter(({ levelVdb, limitVdb }) => exceeds(levelVdb, limitVdb, rules.manual));
  const worst = judged.reduce((most, band) => (excessDb(band) > excessDb(most) ? band : most));
  return { ...worst, overHz: over.map(({ bandHz }) => bandHz) };
}

/** The strictest curve that a spectrum meets, or null if it meets none. */
export const strictestMet = (
  bandsHz: readonly number[],
  levelsVdb: readonly number[],
  rules: CurveRules,
): Curve | null =>
  CURVE_NAMES.findLast((curve) => judgeBands(bandsHz, levelsVdb, curve, rules).overHz.length === 0) ?? null;
