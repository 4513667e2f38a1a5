import { RADIUS_TOLERANCE, simplify } from './clip.ts';
import { spanToSegmentFt } from './line-index.ts';
import { signedAreaSqFt } from './outline.ts';
import { between, dot, heading, leftOf, spanFt, type Xy } from './plane.ts';

/** An area that is known only by asking about points. */
export interface Region {
  /** A distance that one can surely go from a point without leaving; negative outside, and near zero at the edge. */
  clearanceFt: (point: Xy) => number;
  /** No part of it lies farther than this from its lines. */
  farthestFt: number;
  /** Its finest detail. Any part that does not touch its line holds the point this far out from it. */
  coreFt: number;
}

/** The part of a ray from a line that lies in the region; null if none does. */
type Spoke = { inner: Xy; outer: Xy; reachFt: number } | null;
type Ray = { origin: Xy; direction: Xy };

const EDGE_TOLERANCE = 2 * RADIUS_TOLERANCE;
const WIDEST_FAN_RAD = Math.PI / 8;

function spokeOf({ origin, direction }: Ray, sureFt: number, region: Region): Spoke {
  const at = (outFt: number): Xy => ({ x: origin.x + direction.x * outFt, y: origin.y + direction.y * outFt });
  const walk = (fromFt: number, sign: 1 | -1): number => {
    let outFt = fromFt;
    for (;;) {
      const stepFt = region.clearanceFt(at(outFt));
      if (stepFt < 0) return outFt;
      outFt += sign * stepFt;
      if (outFt <= 0 || outFt >= region.farthestFt) return Math.max(0, Math.min(outFt, region.farthestFt));
      if (stepFt < (Math.max(outFt, region.coreFt) * RADIUS_TOLERANCE) / 4) return outFt;
    }
  };
  const seedFt = sureFt > 0 ? sureFt : [region.coreFt, 0].find((outFt) => region.clearanceFt(at(outFt)) >= 0);
  if (seedFt === undefined) return null;
  const reachFt = walk(seedFt, 1);
  return { inner: at(sureFt > 0 ? 0 : walk(seedFt, -1)), outer: at(reachFt), reachFt };
}

/** The rings swept by a ray as its share goes from 0 to 1, with more spokes wherever their ends bend. */
function sweep(rayAt: (share: number) => Ray, sureFt: number, region: Region): Xy[][] {
  const spokeAt = (share: number): Spoke => spokeOf(rayAt(share), sureFt, region);
  const runs: NonNullable<Spoke>[][] = [[]];
  const keep = (spoke: Spoke): void => void (spoke ? runs[runs.length - 1].push(spoke) : runs.push([]));

  const divide = (fromShare: number, from: Spoke, toShare: number, to: Spoke): void => {
    const scaleFt = Math.max(region.coreFt, Math.min(from?.reachFt ?? 0, to?.reachFt ?? 0));
    const [a, b] = [rayAt(fromShare), rayAt(toShare)];
    const widthFt = spanFt(a.origin, b.origin) + scaleFt * spanFt(a.direction, b.direction);
    if (widthFt < scaleFt * EDGE_TOLERANCE) return;
    const share = (fromShare + toShare) / 2;
    const middle = spokeAt(share);
    const isStraight = (end: 'inner' | 'outer'): boolean =>
      from && middle && to
        ? spanToSegmentFt(middle[end], from[end], to[end]) < scaleFt * EDGE_TOLERANCE &&
          spanFt(from[end], to[end]) < 3 * widthFt
        : !from && !middle && !to;
    const isDone = widthFt <= scaleFt && isStraight('outer') && isStraight('inner');
    if (!isDone) divide(fromShare, from, share, middle);
    keep(middle);
    if (!isDone) divide(share, middle, toShare, to);
  };
  const [first, last] = [spokeAt(0), spokeAt(1)];
  keep(first);
  divide(0, first, 1, last);
  keep(last);

  const toleranceFt = Math.max(sureFt, region.coreFt) * RADIUS_TOLERANCE;
  return runs
    .filter((run) => run.length > 1)
    .map((run) => {
      const [outer, inner] = (['outer', 'inner'] as const).map((end) =>
        simplify(
          run.map((spoke) => spoke[end]),
          toleranceFt,
        ),
      );
      const ring = [...outer, ...inner.reverse(), outer[0]];
      return signedAreaSqFt(ring) > 0 ? ring : ring.reverse();
    });
}

/**
 * Covers the part of a region that can be reached by going straight out from a line, on both sides and round both
 * ends. Everything within `sureFt` of the line is known to lie inside.
 */
export function coverFromLine(line: readonly Xy[], sureFt: number, region: Region): Xy[][] {
  const corners = simplify(line, Math.max(sureFt, region.coreFt) * RADIUS_TOLERANCE).filter(
    (corner, i, all) => i === 0 || spanFt(corner, all[i - 1]) > 0,
  );
  if (corners.length < 2) return [];
  // Out along the line and back again, always looking left.
  const loop = [...corners, ...corners.slice(1, -1).reverse()];
  return loop.flatMap((a, i) => {
    const [b, c] = [loop[(i + 1) % loop.length], loop[(i + 2) % loop.length]];
    const along = heading(a, b);
    const leftRad = Math.atan2(along.x, -along.y);
    const ray = (origin: Xy, turnRad: number): Ray => ({
      origin,
      direction: { x: Math.cos(leftRad - turnRad), y: Math.sin(leftRad - turnRad) },
    });
    const rings = sweep((share) => ray(between(a, b, share), 0), sureFt, region);

    // A right turn opens a wedge on the left, and so does an end.
    if (c === a || leftOf(a, b, c) < 0) {
      const turnRad = Math.acos(Math.max(-1, Math.min(1, dot(along, heading(b, c)))));
      const fans = Math.ceil(turnRad / WIDEST_FAN_RAD);
      for (let fan = 0; fan < fans; fan++) {
        rings.push(...sweep((share) => ray(b, ((fan + share) / fans) * turnRad), sureFt, region));
      }
    }
    return rings;
  });
}
