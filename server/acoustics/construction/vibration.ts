export const DAMAGE_CLASS_NAMES = ['I', 'II', 'III', 'IV'] as const;
export type DamageClass = (typeof DAMAGE_CLASS_NAMES)[number];

/** FRA 2012, Table 10-6, and FTA 2006, Table 12-3. */
export const DAMAGE_CLASSES: Record<DamageClass, { title: string; limitInPerS: number }> = {
  I: { title: 'reinforced concrete, steel or timber, without plaster', limitInPerS: 0.5 },
  II: { title: 'engineered concrete and masonry, without plaster', limitInPerS: 0.3 },
  III: { title: 'non-engineered timber and masonry', limitInPerS: 0.2 },
  IV: { title: 'extremely fragile', limitInPerS: 0.12 },
};
export const ASSUMED_DAMAGE_CLASS: DamageClass = 'III';

export const RATED_AT_FT = 25;
/** Several machines exceed a damage limit only within 10 ft, so holding the distance there would hide them. */
export const NEAREST_FT = 1;

export const heldFt = (distanceFt: number): number => Math.max(distanceFt, NEAREST_FT);

export const ppvAt = (ppvAt25FtInPerS: number, distanceFt: number): number =>
  ppvAt25FtInPerS * (RATED_AT_FT / heldFt(distanceFt)) ** 1.5;

export const damageReachFt = (ppvAt25FtInPerS: number, limitInPerS: number): number =>
  RATED_AT_FT * (ppvAt25FtInPerS / limitInPerS) ** (2 / 3);

export const annoyanceChangeDb = (distanceFt: number): number => -30 * Math.log10(heldFt(distanceFt) / RATED_AT_FT);

export const annoyanceReachFt = (levelAt25FtVdb: number, limitVdb: number): number =>
  RATED_AT_FT * 10 ** ((levelAt25FtVdb - limitVdb) / 30);
