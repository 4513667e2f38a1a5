// Davis's screening method for light rail and metro at grade. Metres, km/h, and VdB re 1 nm/s throughout.
import { reachFt } from './curves.ts';
import type { Effect } from './criteria.ts';
import { M_PER_FT, SI_REFERENCE_M_PER_S } from './units.ts';

export const DAVIS = 'Davis, A screening method to predict indicative groundborne noise and vibration';

/** Table 1. The paper has none for sensitive equipment or special buildings. */
export const DAVIS_LIMITS = {
  'category-2': { vibration: 100, groundborne: 35 },
  'category-3': { vibration: 103, groundborne: 40 },
} as const;

/** Equation 3. */
export const DAVIS_GAIN_DB = { small: 6, large: 0 } as const;

/** The paper states no range. These are a ruling, and the distance is held at the nearer one. */
export const DAVIS_RANGE_M = [3, 90] as const;
export const DAVIS_TOP_KMH = 130;

export type DavisParts = [baseVdb: number, speedDb: number, gainDb: number, radiatedDb: number];

/** Equations 1, 3 and 4. */
export function davisParts(distanceM: number, speedKmh: number, gainDb: number): DavisParts {
  const x = Math.log10(Math.max(DAVIS_RANGE_M[0], distanceM));
  return [112.7 - 4.15 * x - 3.67 * x ** 2 - 0.87 * x ** 3, 20 * Math.log10(speedKmh / 80), gainDb, -63];
}

export const davisOutdoorVdb = ([baseVdb, speedDb]: DavisParts): number => baseVdb + speedDb;

/** Indoors, in VdB re 1 nm/s or dBA. */
export const davisLevel = (parts: DavisParts, effect: Effect): number =>
  davisOutdoorVdb(parts) + parts[2] + (effect === 'groundborne' ? parts[3] : 0);

/** Equation 2. */
export const rmsMmPerS = (levelVdb: number): number => 1000 * SI_REFERENCE_M_PER_S * 10 ** (levelVdb / 20);

/** The buffer within which a limit is reached, or null if it never is. */
export function davisBufferM(speedKmh: number, gainDb: number, effect: Effect, limit: number): number | null {
  const foundFt = reachFt((ft) => davisLevel(davisParts(ft * M_PER_FT, speedKmh, gainDb), effect), limit);
  return foundFt === null ? null : foundFt * M_PER_FT;
}
