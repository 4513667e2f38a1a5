import { BoxIndex } from './box-index.ts';
import { boxAt, boxOf, heading, leftOf, spanFt, type Xy } from './plane.ts';

export interface Edge {
  a: Xy;
  b: Xy;
}

/** A wall where it crosses a line of sight. */
export interface Crossing<Wall> {
  wall: Wall;
  /** From 0 at the track to 1 at the receiver. */
  along: number;
  /** Square to the track. */
  offsetFt: number;
}

/** A part of the view of the track in which the same walls stand in the way. */
export interface Slice<Wall> {
  share: number;
  crossings: Crossing<Wall>[];
}

/**
 * The view reaches this far either side of the closest approach. FRA 2012, section 4.2.7, gives its 5 or 8 dB to a wall
 * that hides 60 degrees. The Detailed Analysis gives up to 20 dB, which the sound from beyond such a wall would undo.
 */
export const HALF_WALL_VIEW_DEG = { general: 60, detailed: 80 } as const;
const RADIANS = Math.PI / 180;
/** A slice is judged at its middle, so none is wider than this: a wall that runs aslant changes across it. */
const WIDEST_SLICE_DEG = 10;

/** An edge in the receiver's frame (x ahead, y to the left), with the directions that it takes up. */
interface Seen<E> extends Edge {
  edge: E;
  fromRad: number;
  toRad: number;
}

function seen<E extends Edge>(edges: readonly E[], from: Xy, axis: Xy, halfViewRad: number): Seen<E>[] {
  const viewSlope = Math.tan(halfViewRad);
  const aheadFt = ({ x, y }: Xy): number => (x - from.x) * axis.x + (y - from.y) * axis.y;
  const asideFt = ({ x, y }: Xy): number => (y - from.y) * axis.x - (x - from.x) * axis.y;
  const isBeyond = (p: Xy, side: 1 | -1): boolean => side * asideFt(p) >= aheadFt(p) * viewSlope;
  const found: Seen<E>[] = [];
  for (const edge of edges) {
    if ((isBeyond(edge.a, 1) && isBeyond(edge.b, 1)) || (isBeyond(edge.a, -1) && isBeyond(edge.b, -1))) continue;
    const a = { x: aheadFt(edge.a), y: asideFt(edge.a) };
    const b = { x: aheadFt(edge.b), y: asideFt(edge.b) };
    if (a.x <= 0 && b.x <= 0) continue;
    // An edge that passes beside the receiver fills the view to its limit on that side.
    const angleOf = (p: Xy): number =>
      p.x > 0 ? Math.atan(p.y / p.x) : (Math.sign(a.y + ((b.y - a.y) * a.x) / (a.x - b.x)) * Math.PI) / 2;
    const [aRad, bRad] = [angleOf(a), angleOf(b)];
    const fromRad = Math.max(-halfViewRad, Math.min(aRad, bRad));
    const toRad = Math.min(halfViewRad, Math.max(aRad, bRad));
    if (fromRad < toRad) found.push({ edge, a, b, fromRad, toRad });
  }
  return found;
}

/** How far a ray from the receiver goes before it meets the line through an edge. */
const rangeFt = ({ a, b }: Edge, ray: Xy): number =>
  (a.x * b.y - a.y * b.x) / (ray.x * (b.y - a.y) - ray.y * (b.x - a.x));

const RECEIVER = { x: 0, y: 0 };
const spanToLineFt = (p: Xy, { a, b }: Edge): number => Math.abs(leftOf(a, b, p)) / spanFt(a, b);

/** Hands back, for each of a rising series of directions, the edges that lie in it. */
function sweeper<E>(edges: readonly Seen<E>[]): (angleRad: number) => Seen<E>[] {
  const waiting = edges.toSorted((p, q) => q.fromRad - p.fromRad);
  let open: Seen<E>[] = [];
  return (angleRad) => {
    while (waiting.length > 0 && waiting[waiting.length - 1].fromRad <= angleRad) open.push(waiting.pop() as Seen<E>);
    return (open = open.filter(({ toRad }) => toRad > angleRad));
  };
}

/** Works out how much of a receiver's view of a track each wall stands in. */
export class WallView<Wall extends { lines: Xy[][] }> {
  readonly halfViewDeg: number;
  readonly #edges: BoxIndex<Edge & { wall: Wall }>;
  readonly #halfViewRad: number;
  /** In closest distances. Track that curves away is followed one farther than straight track stays in view. */
  readonly #reach: number;
  readonly #stepsRad: number[] = [];

  constructor(walls: readonly Wall[], halfViewDeg: number = HALF_WALL_VIEW_DEG.general) {
    this.halfViewDeg = halfViewDeg;
    this.#halfViewRad = halfViewDeg * RADIANS;
    this.#reach = 1 / Math.cos(this.#halfViewRad) + 1;
    for (let deg = WIDEST_SLICE_DEG - halfViewDeg; deg < halfViewDeg; deg += WIDEST_SLICE_DEG)
      this.#stepsRad.push(deg * RADIANS);
    const edges = walls.flatMap((wall) =>
      wall.lines.flatMap((line) => line.slice(1).map((b, i) => ({ a: line[i], b, wall }))),
    );
    this.#edges = new BoxIndex(edges, ({ a, b }) => boxOf([a, b]));
  }

  /**
   * The slices that have a wall in them. Shares are of the directions in which there is track, so a wall need not
   * run on past the track's end. `trackWithin` gives the track's edges near the receiver.
   */
  slices(from: Xy, to: Xy, trackWithin: (reachFt: number) => Edge[]): Slice<Wall>[] {
    const depthFt = spanFt(from, to);
    if (this.#edges.items.length === 0 || depthFt < 0.01) return [];
    const axis = heading(from, to);
    const reachFt = this.#reach * depthFt;
    const walls = seen(this.#edges.within(boxAt(from), reachFt), from, axis, this.#halfViewRad);
    if (walls.length === 0) return [];
    const track = seen(trackWithin(reachFt), from, axis, this.#halfViewRad);

    const crossingsAt = (ray: Xy, rail: Edge, inWay: typeof walls): Crossing<Wall>[] => {
      const crossings: Crossing<Wall>[] = [];
      for (const wall of inWay) {
        const along = 1 - rangeFt(wall, ray) / rangeFt(rail, ray);
        if (along > 0 && along < 1)
          crossings.push({ wall: wall.edge.wall, along, offsetFt: along * spanToLineFt(RECEIVER, rail) });
      }
      return crossings;
    };

    const unsortedRad = [...this.#stepsRad];
    for (const { fromRad, toRad } of walls) unsortedRad.push(fromRad, toRad);
    for (const rail of track) unsortedRad.push(rail.fromRad, rail.toRad, ...anglesAtRange(rail, reachFt));
    const limitsRad = Float64Array.from(unsortedRad).sort();
    const [wallsAt, trackAt] = [sweeper(walls), sweeper(track)];
    const slices: Slice<Wall>[] = [];
    let viewRad = 0;
    for (let i = 1; i < limitsRad.length; i++) {
      const widthRad = limitsRad[i] - limitsRad[i - 1];
      if (widthRad < 1e-9) continue;
      const angleRad = limitsRad[i] - widthRad / 2;
      const ray = { x: Math.cos(angleRad), y: Math.sin(angleRad) };
      let rail: Edge | null = null;
      for (const each of trackAt(angleRad)) if (!rail || rangeFt(each, ray) < rangeFt(rail, ray)) rail = each;
      if (!rail || rangeFt(rail, ray) > reachFt) continue;
      viewRad += widthRad;
      const crossings = crossingsAt(ray, rail, wallsAt(angleRad));
      if (crossings.length > 0) slices.push({ share: widthRad, crossings });
    }
    if (viewRad > 1e-6) return merged(slices).map(({ share, crossings }) => ({ share: share / viewRad, crossings }));

    // Seen end on, the track is a point.
    const end = { a: { x: depthFt, y: -1 }, b: { x: depthFt, y: 1 } };
    const crossings = crossingsAt({ x: 1, y: 0 }, end, sweeper(walls)(0));
    return crossings.length > 0 ? [{ share: 1, crossings }] : [];
  }
}

/** The directions in which an edge is just so far from the receiver. */
function anglesAtRange(edge: Seen<Edge>, atFt: number): number[] {
  const { a, b, fromRad, toRad } = edge;
  if (spanFt(RECEIVER, a) < atFt && spanFt(RECEIVER, b) < atFt) return [];
  const nearestFt = spanToLineFt(RECEIVER, edge);
  if (nearestFt >= atFt) return [];
  const side = Math.sign(a.x * b.y - a.y * b.x);
  const squareRad = Math.atan2(side * (a.x - b.x), side * (b.y - a.y));
  const asideRad = Math.acos(nearestFt / atFt);
  return [squareRad - asideRad, squareRad + asideRad].filter((angleRad) => angleRad > fromRad && angleRad < toRad);
}

/** Crossings this near in their distance from the track, and from the receiver, are taken as one. */
const ALIKE_SHARE = 0.03;

const isAlike = <Wall>(a: Crossing<Wall>, b: Crossing<Wall>): boolean =>
  a.wall === b.wall && Math.abs(a.along - b.along) <= ALIKE_SHARE * Math.min(a.along, 1 - a.along);

/** Joins the slices in which the same walls stand at the same places, so that a wall beside a track makes one. */
function merged<Wall>(slices: readonly Slice<Wall>[]): Slice<Wall>[] {
  const joined: Slice<Wall>[] = [];
  for (const slice of slices) {
    const { share, crossings } = slice;
    crossings.sort((a, b) => a.along - b.along);
    const like = joined.findLast(
      (other) =>
        other.crossings.length === crossings.length && other.crossings.every((each, i) => isAlike(each, crossings[i])),
    );
    if (!like) {
      joined.push(slice);
      continue;
    }
    like.share += share;
    for (const [i, each] of like.crossings.entries()) {
      each.along += ((crossings[i].along - each.along) * share) / like.share;
      each.offsetFt += ((crossings[i].offsetFt - each.offsetFt) * share) / like.share;
    }
  }
  return joined;
}
