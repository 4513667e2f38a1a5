// Ground-surface vibration against distance. The manuals' figures were not available; see docs/methods/vibration.md.

export const CURVE_NAMES = ['locomotive', 'rapid-transit', 'rubber-tire', 'high-speed'] as const;
export type CurveName = (typeof CURVE_NAMES)[number];

export interface CurvePoint {
  distanceFt: number;
  levelVdb: number;
}

/** A curve of the analyst's own. Its points run outward, and its levels never rise. */
export interface OwnCurve {
  speedMph: number;
  points: readonly CurvePoint[];
}

export interface Curve {
  title: string;
  source: string;
  /** The study gave it. Any other was reconstructed. */
  isOwn?: true;
  /** The speed at which it was drawn. */
  speedMph: number;
  /** A level outside these distances is extrapolated. */
  rangeFt: readonly [number, number];
  levelVdb: (distanceFt: number) => number;
}

/** Nearer than this the polynomials turn over, so the distance is held. */
export const CLOSEST_FT = 10;
const FARTHEST_FT = 300;
const RECONSTRUCTED = 'reconstructed, and not checked against the printed figure';

/** A cubic in log distance. Given `tailDb`, it goes on past 300 ft falling by so much a decade. */
function cubic([a, b, c, d]: readonly number[], tailDb?: number): Curve['levelVdb'] {
  const at = (x: number): number => a + x * (b + x * (c + x * d));
  const end = Math.log10(FARTHEST_FT);
  return (distanceFt) => {
    const x = Math.log10(Math.max(CLOSEST_FT, distanceFt));
    return tailDb === undefined || x <= end ? at(x) : at(end) - tailDb * (x - end);
  };
}

const fta = (title: string, speedMph: number, coefficients: number[], tailDb: number): Curve => ({
  title,
  source: `FTA 2006, Figure 10-1, ${RECONSTRUCTED}`,
  speedMph,
  rangeFt: [CLOSEST_FT, FARTHEST_FT],
  levelVdb: cubic(coefficients, tailDb),
});

export const CURVES: Record<CurveName, Curve> = {
  locomotive: fta('Locomotive-hauled', 50, [92.28, 14.81, -14.17, 1.65], 25),
  'rapid-transit': fta('Rapid transit or light rail', 50, [85.88, -1.06, -2.32, -0.87], 28.6),
  'rubber-tire': fta('Rubber-tired', 30, [66.08, 34.28, -30.25, 5.4], 16.2),
  // FTA's rapid transit curve raised by 10 dB (FRA 2012, section 8.2.1). No figure in that manual tests it under 20 ft.
  'high-speed': {
    title: 'High-speed steel wheel',
    source: `FRA 2012, Figure 8-1, ${RECONSTRUCTED}`,
    speedMph: 150,
    rangeFt: [20, FARTHEST_FT],
    levelVdb: cubic([95.88, -1.06, -2.32, -0.87]),
  },
};

/** Straight lines in log x through some points, with the first and the last carried on. */
export function throughLog(points: readonly (readonly [number, number])[], x: number): number {
  let i = 1;
  while (i < points.length - 1 && points[i][0] < x) i++;
  const [[x0, y0], [x1, y1]] = [points[i - 1], points[i]];
  return y0 + ((y1 - y0) * Math.log(x / x0)) / Math.log(x1 / x0);
}

export function ownCurve({ speedMph, points }: OwnCurve): Curve {
  const pairs = points.map(({ distanceFt, levelVdb }) => [distanceFt, levelVdb] as const);
  const [firstFt, lastFt] = [pairs[0][0], pairs[pairs.length - 1][0]];
  const closestFt = Math.min(CLOSEST_FT, firstFt);
  return {
    title: "The study's own",
    source: 'The train\'s "vibration.curve", straight between its points in log distance',
    isOwn: true,
    speedMph,
    rangeFt: [firstFt, lastFt],
    levelVdb: (distanceFt) => throughLog(pairs, Math.max(closestFt, distanceFt)),
  };
}

const FARTHEST_REACH_FT = 52_800;

/**
 * The farthest distance at which a level still reaches a limit, or null if it never does. The search comes from
 * outside, because within 200 ft a level through rock can rise a little with distance.
 */
export function reachFt(levelAt: (distanceFt: number) => number, limit: number): number | null {
  let outerFt = 200;
  while (levelAt(outerFt) >= limit) {
    if (outerFt >= FARTHEST_REACH_FT) return Infinity;
    outerFt *= 2;
  }
  // Steps of 5 ft land on the corners of the rock's gain and of a crossover's.
  let innerFt = outerFt > 200 ? outerFt / 2 : 195;
  for (; levelAt(innerFt) < limit; innerFt -= 5) {
    if (innerFt === 0) return null;
    outerFt = innerFt;
  }
  while (outerFt - innerFt > 1e-4) {
    const middleFt = (innerFt + outerFt) / 2;
    if (levelAt(middleFt) >= limit) innerFt = middleFt;
    else outerFt = middleFt;
  }
  return innerFt;
}
