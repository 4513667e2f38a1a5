import { BoxIndex } from './box-index.ts';
import { boxAround, boxAt, boxOf, heading, leftOf, spanFt, widened, type Box, type Xy } from './plane.ts';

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
export const HALF_WALL_VIEW_DEG = 60;
export const DETAILED_HALF_WALL_VIEW_DEG = 80;
const RADIANS = Math.PI / 180;
/** A wall that runs aslant changes across the view, so it is judged in this many equal parts, wherever its vertices lie. */
const BINS = 24;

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

const rayAt = (angleRad: number): Xy => ({ x: Math.cos(angleRad), y: Math.sin(angleRad) });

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

interface Standing {
  lines: Xy[][];
  heightFt: number;
}

/** Directions between which no edge of a wall or of the track begins or ends. */
interface Span<Wall> {
  fromRad: number;
  widthRad: number;
  rail: Edge;
  inWay: Seen<Edge & { wall: Wall }>[];
}

function crossingsAt<Wall>(angleRad: number, { rail, inWay }: Pick<Span<Wall>, 'rail' | 'inWay'>): Crossing<Wall>[] {
  const ray = rayAt(angleRad);
  const crossings: Crossing<Wall>[] = [];
  for (const wall of inWay) {
    const along = 1 - rangeFt(wall, ray) / rangeFt(rail, ray);
    if (along > 0 && along < 1)
      crossings.push({ wall: wall.edge.wall, along, offsetFt: along * spanToLineFt(RECEIVER, rail) });
  }
  return crossings.sort((a, b) => a.along - b.along);
}

const heightsIn = ({ inWay }: Span<Standing>): number[] => inWay.map(({ edge }) => edge.wall.heightFt).sort();

/** Cuts the view into runs of spans. A run ends at the edge of a bin or the end of a wall, but not at a mere vertex. */
function runsOf<Wall extends Standing>(spans: readonly Span<Wall>[], viewRad: number): Span<Wall>[][] {
  const binRad = viewRad / BINS;
  const runs: Span<Wall>[][] = [];
  let [beforeRad, lastBin] = [0, -1];
  let lastHeightsFt: number[] = [];
  for (const span of spans) {
    const { fromRad, widthRad, rail, inWay } = span;
    const heightsFt = heightsIn(span);
    if (heightsFt.length !== lastHeightsFt.length || heightsFt.some((ft, i) => ft !== lastHeightsFt[i])) lastBin = -1;
    for (let bin = Math.floor(beforeRad / binRad); inWay.length > 0 && bin * binRad < beforeRad + widthRad; bin++) {
      const startRad = Math.max(0, bin * binRad - beforeRad);
      const endRad = Math.min(widthRad, (bin + 1) * binRad - beforeRad);
      if (endRad - startRad < 1e-12) continue;
      if (bin !== lastBin) runs.push([]);
      runs[runs.length - 1].push({ fromRad: fromRad + startRad, widthRad: endRad - startRad, rail, inWay });
      lastBin = bin;
    }
    beforeRad += widthRad;
    lastHeightsFt = heightsFt;
  }
  return runs;
}

/** Crossings this near in their distance from the track, and from the receiver, are taken as one. */
const ALIKE_SHARE = 0.03;

const isAlike = (a: Crossing<Standing>, b: Crossing<Standing>): boolean =>
  a.wall.heightFt === b.wall.heightFt && Math.abs(a.along - b.along) <= ALIKE_SHARE * Math.min(a.along, 1 - a.along);

interface Group<Wall> {
  widthRad: number;
  crossings: Crossing<Wall>[];
  spans: Span<Wall>[];
}

/** Each run is judged by its middle ray. Those that are alike take their mean, so a wall beside the track makes one group. */
function groupsOf<Wall extends Standing>(runs: readonly Span<Wall>[][]): Group<Wall>[] {
  const groups: Group<Wall>[] = [];
  for (const spans of runs) {
    const widthRad = spans.reduce((sum, span) => sum + span.widthRad, 0);
    let [i, leftRad] = [0, widthRad / 2];
    for (; i < spans.length - 1 && leftRad > spans[i].widthRad; i++) leftRad -= spans[i].widthRad;
    const crossings = crossingsAt(spans[i].fromRad + leftRad, spans[i]);
    if (crossings.length === 0) continue;
    const like = groups.findLast(
      (other) =>
        other.crossings.length === crossings.length && other.crossings.every((each, c) => isAlike(each, crossings[c])),
    );
    if (!like) {
      groups.push({ widthRad, crossings, spans });
      continue;
    }
    like.widthRad += widthRad;
    like.spans.push(...spans);
    for (const [c, each] of like.crossings.entries()) {
      each.along += ((crossings[c].along - each.along) * widthRad) / like.widthRad;
      each.offsetFt += ((crossings[c].offsetFt - each.offsetFt) * widthRad) / like.widthRad;
    }
  }
  return groups;
}

/** Where one wall carries on from another of the same height, each keeps its own share of the group. */
function slicesOf<Wall extends Standing>({ crossings, spans }: Group<Wall>, viewRad: number): Slice<Wall>[] {
  const slices: Slice<Wall>[] = [];
  for (const { widthRad, rail, inWay, fromRad } of spans) {
    const here =
      inWay.length > 1 ? crossingsAt(fromRad + widthRad / 2, { rail, inWay }) : inWay.map(({ edge }) => edge);
    const walls = crossings.map(({ wall }, c) => (here.at(c)?.wall.heightFt === wall.heightFt ? here[c].wall : wall));
    const like = slices.findLast((slice) => slice.crossings.every(({ wall }, c) => wall === walls[c]));
    if (like) like.share += widthRad / viewRad;
    else
      slices.push({
        share: widthRad / viewRad,
        crossings: crossings.map((each, c) => Object.assign({}, each, { wall: walls[c] })),
      });
  }
  return slices;
}

let searched: Box | undefined;

/** Does some work, and gives a box around all the ground on which it looked for walls. */
export function groundSearchedForWalls<T>(work: () => T): [T, Box | null] {
  const box = (searched = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity });
  try {
    return [work(), box.minX <= box.maxX ? box : null];
  } finally {
    searched = undefined;
  }
}

/** Works out how much of a receiver's view of a track each wall stands in. */
export class WallView<Wall extends Standing> {
  readonly halfViewDeg: number;
  readonly #edges: BoxIndex<Edge & { wall: Wall }>;
  readonly #halfViewRad: number;
  /** In closest distances. Track that curves away is followed one farther than straight track stays in view. */
  readonly #reach: number;

  constructor(walls: readonly Wall[], halfViewDeg = HALF_WALL_VIEW_DEG) {
    this.halfViewDeg = halfViewDeg;
    this.#halfViewRad = halfViewDeg * RADIANS;
    this.#reach = 1 / Math.cos(this.#halfViewRad) + 1;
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
    if (searched) Object.assign(searched, boxAround(searched, widened(boxAt(from), reachFt)));
    const walls = seen(this.#edges.within(boxAt(from), reachFt), from, axis, this.#halfViewRad);
    if (walls.length === 0) return [];
    const track = seen(trackWithin(reachFt), from, axis, this.#halfViewRad);

    const unsortedRad: number[] = [];
    for (const { fromRad, toRad } of walls) unsortedRad.push(fromRad, toRad);
    for (const rail of track) unsortedRad.push(rail.fromRad, rail.toRad, ...anglesAtRange(rail, reachFt));
    const limitsRad = Float64Array.from(unsortedRad).sort();
    const [wallsAt, trackAt] = [sweeper(walls), sweeper(track)];
    const spans: Span<Wall>[] = [];
    let viewRad = 0;
    for (let i = 1; i < limitsRad.length; i++) {
      const widthRad = limitsRad[i] - limitsRad[i - 1];
      if (widthRad < 1e-9) continue;
      const angleRad = limitsRad[i] - widthRad / 2;
      const ray = rayAt(angleRad);
      let rail: Edge | null = null;
      for (const each of trackAt(angleRad)) if (!rail || rangeFt(each, ray) < rangeFt(rail, ray)) rail = each;
      if (!rail || rangeFt(rail, ray) > reachFt) continue;
      viewRad += widthRad;
      spans.push({ fromRad: limitsRad[i - 1], widthRad, rail, inWay: wallsAt(angleRad).slice() });
    }
    if (viewRad > 1e-6) return groupsOf(runsOf(spans, viewRad)).flatMap((group) => slicesOf(group, viewRad));

    // Seen end on, the track is a point.
    const end = { a: { x: depthFt, y: -1 }, b: { x: depthFt, y: 1 } };
    const crossings = crossingsAt(0, { rail: end, inWay: sweeper(walls)(0) });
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
