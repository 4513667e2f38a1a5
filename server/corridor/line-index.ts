import { BoxIndex, boxGapFt } from './box-index.ts';
import { contains, type Outline } from './outline.ts';
import { between, boxOf, leftOf, spanFt, type Box, type Xy } from './plane.ts';

/** A vertex of a track. Stations rise along its line. */
export interface StationedXy extends Xy {
  stationFt: number;
}

interface Segment extends Box {
  a: StationedXy;
  b: StationedXy;
}

/** The closest pair of points of a shape and a track. */
export interface Approach {
  from: Xy;
  to: Xy;
  /** In the plane; `groundDistanceFt` gives the distance to report. */
  spanFt: number;
  stationFt: number;
  /** Facing up-station. */
  side: 'left' | 'right';
  segment: { a: Xy; b: Xy };
}

/** A wall whose ends are this nearly equal in distance is parallel to the track. */
const PARALLEL_FT = 0.05;

/** The share of the way from `a` to `b` of the point nearest to `p`. */
function nearestShare(p: Xy, a: Xy, b: Xy): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const share = ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  return share < 0 ? 0 : share > 1 ? 1 : share;
}

export function spanToSegmentFt(p: Xy, a: Xy, b: Xy): number {
  const share = nearestShare(p, a, b);
  return Math.sqrt((a.x + (b.x - a.x) * share - p.x) ** 2 + (a.y + (b.y - a.y) * share - p.y) ** 2);
}

function approachOf(from: Xy, segment: Segment): Approach {
  const { a, b } = segment;
  const share = nearestShare(from, a, b);
  const to = between(a, b, share);
  const stationFt = a.stationFt + (b.stationFt - a.stationFt) * share;
  return { from, to, spanFt: spanFt(from, to), stationFt, side: leftOf(a, b, from) > 0 ? 'left' : 'right', segment };
}

/** The point of the wall from `p` to `q` that is nearest to a segment. */
function nearestOnWall(p: Xy, q: Xy, { a, b }: Segment): Xy {
  const pSide = leftOf(a, b, p);
  const qSide = leftOf(a, b, q);
  if (pSide * qSide < 0 && leftOf(p, q, a) * leftOf(p, q, b) < 0) return between(p, q, pSide / (pSide - qSide));
  let best = p;
  let bestFt = spanToSegmentFt(p, a, b);
  for (const other of [q, between(p, q, nearestShare(a, p, q)), between(p, q, nearestShare(b, p, q))]) {
    const otherFt = spanToSegmentFt(other, a, b);
    if (otherFt < bestFt) [best, bestFt] = [other, otherFt];
  }
  return best;
}

/** Finds the closest approach to some lines, without scanning them. */
export class LineIndex {
  readonly box: Box;
  readonly #segments: BoxIndex<Segment>;

  /** Needs at least one line of two vertices. */
  constructor(lines: readonly (readonly StationedXy[])[]) {
    const segments = lines.flatMap((line) => line.slice(1).map((b, i) => ({ ...boxOf([line[i], b]), a: line[i], b })));
    this.#segments = new BoxIndex(segments, (segment) => segment);
    this.box = boxOf(lines.flat());
  }

  fromPoint(point: Xy): Approach {
    // The nearest box need not hold the nearest segment, but it bounds the search.
    let best = this.#segments.nearestBox(point) as Segment;
    let bestFt = spanToSegmentFt(point, best.a, best.b);
    const at = { minX: point.x, minY: point.y, maxX: point.x, maxY: point.y };
    for (const segment of this.#segments.within(at, bestFt)) {
      const candidateFt = spanToSegmentFt(point, segment.a, segment.b);
      if (candidateFt < bestFt) [best, bestFt] = [segment, candidateFt];
    }
    return approachOf(point, best);
  }

  fromOutline(outline: Outline): Approach {
    let best = this.fromPoint(outline.rings[0][0]);
    if (outline.rings.length === 1 && outline.rings[0].length === 1) return best;
    let bestWall: [Xy, Xy] | undefined;
    const near = this.#segments
      .within(outline.box, best.spanFt)
      .map((segment) => ({ segment, gapFt: boxGapFt(segment, outline.box) }))
      .sort((one, other) => one.gapFt - other.gapFt);

    for (const { segment, gapFt } of near) {
      if (gapFt >= best.spanFt) break;
      for (const ring of outline.rings) {
        for (let i = Math.min(1, ring.length - 1); i < ring.length; i++) {
          const from = nearestOnWall(ring[Math.max(0, i - 1)], ring[i], segment);
          if (spanToSegmentFt(from, segment.a, segment.b) < best.spanFt) best = approachOf(from, segment);
        }
      }
    }
    // A line wholly inside an area crosses none of its walls.
    const inside = best.spanFt > 1e-6 && near.find(({ segment }) => contains(outline, segment.a));
    if (inside) return approachOf(inside.segment.a, inside.segment);

    // Every point of a parallel wall is as near as any other. Its middle does not hang on rounding.
    const isLevel = (point: Xy): boolean => {
      const { a, b } = best.segment;
      return Math.abs(Math.abs(leftOf(a, b, point)) / spanFt(a, b) - best.spanFt) < PARALLEL_FT;
    };
    for (const ring of outline.rings) {
      for (let i = 1; i < ring.length; i++) {
        const wall: [Xy, Xy] = [ring[i - 1], ring[i]];
        if (!wall.every(isLevel) || spanToSegmentFt(best.from, ...wall) > PARALLEL_FT) continue;
        if (!bestWall || spanFt(...wall) > spanFt(...bestWall)) bestWall = wall;
      }
    }
    const middle = bestWall && this.fromPoint(between(...bestWall, 0.5));
    return middle && middle.spanFt - best.spanFt < PARALLEL_FT ? middle : best;
  }
}
