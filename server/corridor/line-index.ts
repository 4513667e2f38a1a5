import { BoxIndex } from './box-index.ts';
import { contains, type Outline } from './outline.ts';
import { between, boxAt, boxOf, leftOf, spanFt, type Box, type LonLat, type Xy } from './plane.ts';
import { SegmentTree } from './segment-tree.ts';

/** A vertex of a track. Stations rise along its line. */
export interface StationedXy extends Xy {
  stationFt: number;
}

interface Segment {
  a: Xy;
  b: Xy;
  /** The same two, as they were given. */
  start: StationedXy;
  end: StationedXy;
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
  segment: Segment;
  /** Kept here by `measure`, since several methods report one approach. */
  measured?: { from: LonLat; to: LonLat; distanceFt: number; stationFt: number };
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
  const dx = a.x + (b.x - a.x) * share - p.x;
  const dy = a.y + (b.y - a.y) * share - p.y;
  return Math.sqrt(dx * dx + dy * dy);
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
  const { a, b, start, end } = segment;
  const share = nearestShare(from, a, b);
  const to = between(a, b, share);
  const stationFt = start.stationFt + (end.stationFt - start.stationFt) * share;
  const side = leftOf(a, b, from) > 0 ? 'left' : 'right';
  return { from, to, spanFt: spanFt(from, to), stationFt, side, segment, measured: undefined };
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

/** No corner of an outline is nearer to a segment than this. It goes by the direction from a point inside its box. */
function leastGapFt({ rings }: Outline, centre: Xy, { a, b }: Segment): number {
  const share = nearestShare(centre, a, b);
  const dx = a.x + (b.x - a.x) * share - centre.x;
  const dy = a.y + (b.y - a.y) * share - centre.y;
  let most = -Infinity;
  for (let r = 0; r < rings.length; r++) {
    const ring = rings[r];
    for (let i = 0; i < ring.length; i++) {
      const toward = (ring[i].x - centre.x) * dx + (ring[i].y - centre.y) * dy;
      if (toward > most) most = toward;
    }
  }
  const squared = dx * dx + dy * dy;
  return squared === 0 ? 0 : (squared - most) / Math.sqrt(squared);
}

/** Finds the closest approach to some lines, without scanning them. */
export class LineIndex {
  readonly box: Box;
  readonly #lines: readonly (readonly StationedXy[])[];
  readonly #whole?: LineIndex;
  // Each of these is built when first needed. Most sections never need some of them.
  #list?: Segment[];
  #boxes?: BoxIndex<Segment>;
  #tree?: SegmentTree<Segment>;
  #nextOf?: Map<StationedXy, StationedXy>;
  /** Every method asks about one site before the next is taken up. */
  #lastOutline?: Outline;
  #last?: Approach;
  #remembered?: Map<Outline, Approach | null>;

  /** Needs at least one line of two vertices. They may be cut from the vertices of `whole`, and then share its work. */
  constructor(lines: readonly (readonly StationedXy[])[], whole?: LineIndex) {
    this.#lines = lines;
    this.#whole = whole;
    this.box = boxOf(lines.flatMap((line) => (line.length > 1 ? line : [])));
  }

  /** Keeps the approach to each of these, once it is found. */
  remember(outlines: readonly Outline[]): void {
    this.#remembered = new Map(outlines.map((outline) => [outline, null]));
  }

  /** The segments that may come within a distance of a point. */
  segmentsNear(point: Xy, reachFt: number): { a: Xy; b: Xy }[] {
    this.#boxes ??= new BoxIndex(this.#segments, ({ a, b }) => boxOf([a, b]));
    return this.#boxes.within(boxAt(point), reachFt);
  }

  spanFrom(point: Xy): number {
    const known = (this.#whole ?? this).#last;
    if (known?.from === point && this.#holds(known)) return known.spanFt;
    const { a, b } = this.#searchable.nearest(point);
    return spanToSegmentFt(point, a, b);
  }

  isWithin(point: Xy, reachFt: number): boolean {
    return this.spanFrom(point) <= reachFt;
  }

  fromPoint(point: Xy): Approach {
    return approachOf(point, this.#searchable.nearest(point));
  }

  fromOutline(outline: Outline): Approach {
    if (outline === this.#lastOutline) return this.#last as Approach;
    const kept = this.#remembered?.get(outline);
    const shared = this.#whole?.fromOutline(outline);
    const approach = kept ?? (shared && this.#holds(shared) ? shared : this.#search(outline));
    if (kept === null) this.#remembered?.set(outline, approach);
    this.#lastOutline = outline;
    return (this.#last = approach);
  }

  /** For a passing question, which should not take the place of the site in hand. */
  spanFromOutline(outline: Outline): number {
    return this.#search(outline).spanFt;
  }

  get #segments(): Segment[] {
    return (this.#list ??= this.#lines.flatMap((line) => {
      // Bare points all have one shape, which keeps the inner loops fast.
      const points = line.map(({ x, y }) => ({ x, y }));
      return points.slice(1).map((b, i) => ({ a: points[i], b, start: line[i], end: line[i + 1] }));
    }));
  }

  get #searchable(): SegmentTree<Segment> {
    return (this.#tree ??= new SegmentTree(this.#segments));
  }

  /** Whether an approach to the whole ends on these lines. */
  #holds({ segment }: Approach): boolean {
    if (!this.#whole) return true;
    if (!this.#nextOf) {
      this.#nextOf = new Map();
      for (const line of this.#lines) for (let i = 1; i < line.length; i++) this.#nextOf.set(line[i - 1], line[i]);
    }
    return this.#nextOf.get(segment.start) === segment.end;
  }

  #search(outline: Outline): Approach {
    const { rings, box } = outline;
    if (rings.length === 1 && rings[0].length === 1) return this.fromPoint(rings[0][0]);

    const centre = { x: (box.minX + box.maxX) / 2, y: (box.minY + box.maxY) / 2 };
    const radiusFt = spanFt(centre, { x: box.minX, y: box.minY });
    const likeliest = this.#searchable.nearest(centre);
    let best = nearerOn(outline, likeliest, undefined);
    if (best.spanFt < 1e-6) return best;
    for (const segment of this.#searchable.near(centre, best.spanFt + radiusFt)) {
      if (segment === likeliest || leastGapFt(outline, centre, segment) >= best.spanFt) continue;
      best = nearerOn(outline, segment, best);
      if (best.spanFt < 1e-6) return best;
    }

    // Every point of a parallel wall is as near as any other. Its middle does not hang on rounding.
    const middle = middleOfParallelWall(outline, best);
    const fromMiddle = middle && this.fromPoint(middle);
    return fromMiddle && fromMiddle.spanFt - best.spanFt < PARALLEL_FT ? fromMiddle : best;
  }
}

function nearerOn(outline: Outline, segment: Segment, best: Approach | undefined): Approach {
  for (const ring of outline.rings) {
    const from = nearestOnRing(ring, segment, best?.spanFt ?? Infinity);
    if (from) best = approachOf(from, segment);
  }
  // A line wholly inside an area crosses none of its walls.
  return contains(outline, segment.a) ? approachOf(segment.a, segment) : (best as Approach);
}
