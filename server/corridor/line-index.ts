import { BoxIndex } from './box-index.ts';
import { contains, type Outline } from './outline.ts';
import { between, boxAt, boxOf, leftOf, spanFt, type Box, type Xy } from './plane.ts';
import { SegmentTree } from './segment-tree.ts';

/** A vertex of a track. Stations rise along its line. */
export interface StationedXy extends Xy {
  stationFt: number;
}

interface Segment {
  a: Xy;
  b: Xy;
  fromFt: number;
  toFt: number;
  box: Box;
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

/** Zero inside an area. */
export function spanToOutlineFt(point: Xy, outline: Outline): number {
  if (contains(outline, point)) return 0;
  let leastFt = Infinity;
  for (const ring of outline.rings)
    for (const [i, b] of ring.entries()) leastFt = Math.min(leastFt, spanToSegmentFt(point, ring[i - 1] ?? b, b));
  return leastFt;
}

function approachOf(from: Xy, segment: Segment): Approach {
  const { a, b } = segment;
  const share = nearestShare(from, a, b);
  const to = between(a, b, share);
  const stationFt = segment.fromFt + (segment.toFt - segment.fromFt) * share;
  return { from, to, spanFt: spanFt(from, to), stationFt, side: leftOf(a, b, from) > 0 ? 'left' : 'right', segment };
}

/** The point of a ring that is nearest to a segment, if it is nearer than `withinFt`. */
function nearestOnRing(ring: readonly Xy[], { a, b }: Segment, withinFt: number): Xy | null {
  let best: Xy | null = null;
  let bestFt = withinFt;
  for (let i = 0; i < ring.length; i++) {
    const q = ring[i];
    const cornerFt = spanToSegmentFt(q, a, b);
    if (cornerFt < bestFt) {
      best = q;
      bestFt = cornerFt;
    }
    if (i === 0) continue;
    const p = ring[i - 1];
    const pSide = leftOf(a, b, p);
    const qSide = leftOf(a, b, q);
    if (pSide * qSide < 0 && leftOf(p, q, a) * leftOf(p, q, b) < 0) return between(p, q, pSide / (pSide - qSide));
    const aFt = spanToSegmentFt(a, p, q);
    const bFt = spanToSegmentFt(b, p, q);
    if (Math.min(aFt, bFt) < bestFt) {
      best = between(p, q, nearestShare(aFt < bFt ? a : b, p, q));
      bestFt = Math.min(aFt, bFt);
    }
  }
  return best;
}

/** The middle of the wall through an approach's near end, if that wall is parallel to the track. */
function middleOfParallelWall({ rings }: Outline, { from, spanFt: nearestFt, segment: { a, b } }: Approach): Xy | null {
  const lengthFt = spanFt(a, b);
  const isLevel = (point: Xy): boolean => Math.abs(Math.abs(leftOf(a, b, point)) / lengthFt - nearestFt) < PARALLEL_FT;
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const p = ring[i - 1];
      const q = ring[i];
      if (isLevel(p) && isLevel(q) && spanToSegmentFt(from, p, q) < PARALLEL_FT) return between(p, q, 0.5);
    }
  }
  return null;
}

/** Finds the closest approach to some lines, without scanning them. */
export class LineIndex {
  readonly box: Box;
  readonly #segments: BoxIndex<Segment>;
  #tree?: SegmentTree<Segment>;

  /** Needs at least one line of two vertices. */
  constructor(lines: readonly (readonly StationedXy[])[]) {
    const segments = lines.flatMap((line) => {
      // Bare points all have one shape, which keeps the inner loops fast.
      const points = line.map(({ x, y }) => ({ x, y }));
      return points.slice(1).map((b, i) => {
        const a = points[i];
        return { a, b, fromFt: line[i].stationFt, toFt: line[i + 1].stationFt, box: boxOf([a, b]) };
      });
    });
    this.#segments = new BoxIndex(segments, ({ box }) => box);
    this.box = boxOf(segments.flatMap(({ a, b }) => [a, b]));
  }

  /** The segments that may come within a distance of a point. */
  segmentsNear(point: Xy, reachFt: number): { a: Xy; b: Xy }[] {
    return this.#segments.within(boxAt(point), reachFt);
  }

  isWithin(point: Xy, reachFt: number): boolean {
    return this.segmentsNear(point, reachFt).some(({ a, b }) => spanToSegmentFt(point, a, b) <= reachFt);
  }

  fromPoint(point: Xy): Approach {
    return approachOf(point, (this.#tree ??= new SegmentTree(this.#segments.items)).nearest(point));
  }

  fromOutline(outline: Outline): Approach {
    const { rings, box } = outline;
    let best = this.fromPoint(rings[0][0]);
    if (rings.length === 1 && rings[0].length === 1) return best;

    const centre = { x: (box.minX + box.maxX) / 2, y: (box.minY + box.maxY) / 2 };
    const radiusFt = spanFt(centre, { x: box.minX, y: box.minY });
    for (const segment of this.#segments.within(box, best.spanFt)) {
      if (spanToSegmentFt(centre, segment.a, segment.b) - radiusFt >= best.spanFt) continue;
      for (const ring of rings) {
        const from = nearestOnRing(ring, segment, best.spanFt);
        if (from) best = approachOf(from, segment);
      }
      // A line wholly inside an area crosses none of its walls.
      if (contains(outline, segment.a)) best = approachOf(segment.a, segment);
      if (best.spanFt < 1e-6) return best;
    }

    // Every point of a parallel wall is as near as any other. Its middle does not hang on rounding.
    const middle = middleOfParallelWall(outline, best);
    const fromMiddle = middle && this.fromPoint(middle);
    return fromMiddle && fromMiddle.spanFt - best.spanFt < PARALLEL_FT ? fromMiddle : best;
  }
}
