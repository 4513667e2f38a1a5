import { bearing, destination, distance, earthRadius } from '@turf/turf';
import type { LonLat } from './plane.ts';

const WGS84_RADIUS_M = 6378137;
const WGS84_E2 = 0.00669437999014;
const FT_PER_M = 1 / 0.3048;
const RADIANS = Math.PI / 180;

/** Turf's distance, scaled from its sphere to the WGS84 ellipsoid by the curvature along the line. */
export function groundDistanceFt(a: LonLat, b: LonLat): number {
  const sphereM = distance(a, b, { units: 'meters' });
  const latitude = ((a[1] + b[1]) / 2) * RADIANS;
  const north = b[1] - a[1];
  const east = (b[0] - a[0]) * Math.cos(latitude);
  if (north === 0 && east === 0) return 0;
  const w2 = 1 - WGS84_E2 * Math.sin(latitude) ** 2;
  const primeVerticalM = WGS84_RADIUS_M / Math.sqrt(w2);
  const meridianM = (primeVerticalM * (1 - WGS84_E2)) / w2;
  const radiusM = Math.sqrt(((meridianM * north) ** 2 + (primeVerticalM * east) ** 2) / (north ** 2 + east ** 2));
  return sphereM * (radiusM / earthRadius) * FT_PER_M;
}

/** Straight lines in the plane, on the map and on the ground differ by under 0.01 ft over this length. */
export const LONGEST_STEP_FT = 1000;

/** A line with points added along the great circle wherever a step is long. */
export function densify(line: readonly LonLat[]): LonLat[] {
  return line.flatMap((to, index) => {
    if (index === 0) return [to];
    const from = line[index - 1];
    const lengthFt = distance(from, to, { units: 'feet' });
    const steps = Math.ceil(lengthFt / LONGEST_STEP_FT);
    const added: LonLat[] = [];
    for (let step = 1; step < steps; step++) {
      const point = destination(from, (lengthFt * step) / steps, bearing(from, to), { units: 'feet' });
      added.push(point.geometry.coordinates as LonLat);
    }
    return [...added, to];
  });
}
