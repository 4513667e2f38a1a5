import { CLOSEST_FT, distanceToLevelFt } from './propagation.ts';

/** A line through the two readings of FRA 2012's Figure 4-2 that its text gives: 32 ft at 150 mph, 33 at 160. */
export const STARTLE_FT_PER_MPH = 0.21;
export const STARTLE_SOURCE = 'FRA 2012, Figure 4-2 (reconstructed; not checked against the printed figure)';

export const startleDistanceFt = (speedMph: number, ftPerMph = STARTLE_FT_PER_MPH): number => ftPerMph * speedMph;

export const WILDLIFE_SEL_DBA = 100;
export const WILDLIFE_SOURCE = 'FRA 2012, Table 3-3';

/** How far out one passby exceeds the interim criterion for livestock and wildlife; 0 if nowhere. */
export function wildlifeDistanceFt(selAt50FtDba: number): number {
  const distanceFt = distanceToLevelFt(selAt50FtDba, WILDLIFE_SEL_DBA);
  return distanceFt < CLOSEST_FT ? 0 : distanceFt;
}
