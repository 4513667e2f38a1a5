// The outline of the ground that several lines reach together. A quadtree closes in on it, dropping each cell that is
// surely inside or surely outside, and the cells that remain are contoured as triangles.
import { RADIUS_TOLERANCE, simplify } from './clip.ts';
import { spanToSegmentFt } from './line-index.ts';
import { between, boxOf, type Xy } from './plane.ts';

/** A line, and how far it would reach alone. */
export interface Source {
  line: readonly Xy[];
  reachFt: number;
}

/** A source's strength is (reach / distance) ^ power, with the distance held at `closestFt`. Strength 1 is the edge. */
export interface Falloff {
  power: number;
  closestFt: number;
}

interface Segment {
  a: Xy;
  b: Xy;
  reachFt: number;
}

/** A square of the grid, with the segments of each group that can be the strongest somewhere in it. */
interface Cell {
  x: number;
  y: number;
  side: number;
  groups: Segment[][];
  /** South-west, south-east, north-west and north-east; null where the edge cannot be. A leaf has none. */
  quarters: (Cell | null)[] | null;
  /** Whether all of a leaf's nine samples lie on one side of the edge. */
  isClear: boolean;
}

/** The cells of the same size to the south, east, north and west. */
type Neighbours = (Cell | null | undefined)[];

/** A point of the grid. */
interface Node extends Xy {
  key: number;
  remoteness: number;
}

/** The grid's steps on a side. A point's key then fits a double. */
const STEPS = 2 ** 26;
/** How far remoteness may bend within a cell: 0.3% of a distance is 0.02 dB. Where two creases meet, the error may be thrice that. */
const BEND = 0.003;
const SMALLEST_CELL_FT = 0.1;
/** The rows, columns and diagonals of a cell's nine samples. */
const THREES = ['012', '345', '678', '036', '147', '258', '048', '246'].map(([a, b, c]) => ({ a: +a, b: +b, c: +c }));
/** The quarters of each neighbour that face a cell, in the order in which its border passes them. */
const FACING = [
  [2, 3],
  [0, 2],
  [1, 0],
  [3, 1],
];
const keyOf = (x: number, y: number): number => x * (STEPS + 1) + y;

class Tracer {
  readonly #falloff: Falloff;
  readonly #origin: Xy;
  readonly #stepFt: number;
  /** The edge crosses a cell from one side of its border to another. A side is known by the keys of its ends. */
  readonly #crossings = new Map<string, { line: Xy[]; next: string }>();
  readonly #rings: Xy[][] = [];
  readonly #samples = new Float64Array(9);

  constructor(falloff: Falloff, origin: Xy, sideFt: number) {
    this.#falloff = falloff;
    this.#origin = origin;
    this.#stepFt = sideFt / STEPS;
  }

  #place(x: number, y: number): Xy {
    return { x: this.#origin.x + x * this.#stepFt, y: this.#origin.y + y * this.#stepFt };
  }

  /** Distance over reach, for all the groups together. It is 1 at the edge, and nearly linear on the ground. */
  #remoteness(groups: Segment[][], x: number, y: number): number {
    const { power, closestFt } = this.#falloff;
    const point = this.#place(x, y);
    let strength = 0;
    for (const segments of groups) {
      let most = 0;
      for (const { a, b, reachFt } of segments)
        most = Math.max(most, reachFt / Math.max(closestFt, spanToSegmentFt(point, a, b)));
      strength += most ** power;
    }
    return strength ** (-1 / power);
  }

  /** Null for a square that is surely all inside or all outside. */
  divide(x: number, y: number, side: number, candidates: Segment[][]): Cell | null {
    const { power, closestFt } = this.#falloff;
    const half = side / 2;
    const sideFt = side * this.#stepFt;
    const centre = this.#place(x + half, y + half);
    const radiusFt = sideFt * 0.7072;
    let atLeast = 0;
    let atMost = 0;
    let nearestFt = Infinity;
    let groups = candidates;
    for (let g = 0; g < candidates.length; g++) {
      let least = 0;
      let most = 0;
      for (const { a, b, reachFt } of candidates[g]) {
        const spanFt = spanToSegmentFt(centre, a, b);
        least = Math.max(least, reachFt / Math.max(closestFt, spanFt + radiusFt));
        most = Math.max(most, reachFt / Math.max(closestFt, spanFt - radiusFt));
        nearestFt = Math.min(nearestFt, spanFt);
      }
      atLeast += least ** power;
      atMost += most ** power;
      if (candidates[g].length === 1) continue;
      const mayWin = ({ a, b, reachFt }: Segment): boolean =>
        reachFt / Math.max(closestFt, spanToSegmentFt(centre, a, b) - radiusFt) >= least;
      groups = groups.with(g, candidates[g].filter(mayWin));
    }
    if (atLeast > 1 || atMost < 1) return null;

    const cell: Cell = { x, y, side, groups, quarters: null, isClear: false };
    if (side === 2 || sideFt < SMALLEST_CELL_FT) return cell;
    // Nine samples speak for a cell only if no line can hide between them.
    if (sideFt <= Math.max(closestFt, nearestFt) && this.#isPlain(cell)) return cell;
    cell.quarters = [0, 1, 2, 3].map((q) => this.divide(x + (q & 1) * half, y + (q >> 1) * half, half, groups));
    return cell;
  }

  /** Whether flat triangles would put the edge in the right place, or rightly leave it out. */
  #isPlain(cell: Cell): boolean {
    const { x, y, side, groups } = cell;
    const samples = this.#samples;
    let least = Infinity;
    let most = -Infinity;
    for (let i = 0; i < 9; i++) {
      samples[i] = this.#remoteness(groups, x + ((i % 3) * side) / 2, y + (Math.floor(i / 3) * side) / 2) - 1;
      least = Math.min(least, samples[i]);
      most = Math.max(most, samples[i]);
    }
    let bend = 0;
    for (const { a, b, c } of THREES) bend = Math.max(bend, Math.abs((samples[a] + samples[c]) / 2 - samples[b]));
    cell.isClear = least > 0 || most < 0;
    return bend <= BEND || least > 2 * bend || most < -2 * bend;
  }

  /** Anticlockwise, with every point that a smaller neighbour samples, so that their triangles meet. */
  #border({ x, y, side, groups }: Cell, neighbours: Neighbours): Node[] {
    const nodes: Node[] = [];
    const corners = [x, y, x + side, y, x + side, y + side, x, y + side, x, y];
    const walk = (way: number, from: Xy, to: Xy, neighbour: Neighbours[number]): void => {
      const middle = between(from, to, 0.5);
      for (const [i, start] of [from, middle].entries()) {
        const smaller = neighbour?.quarters?.[FACING[way][i]];
        if (smaller) walk(way, start, i === 0 ? middle : to, smaller);
        else nodes.push(this.#node(groups, start.x, start.y));
      }
    };
    for (const [way, neighbour] of neighbours.entries()) {
      const [fromX, fromY, toX, toY] = corners.slice(2 * way);
      walk(way, { x: fromX, y: fromY }, { x: toX, y: toY }, neighbour);
    }
    return nodes;
  }

  #node(groups: Segment[][], x: number, y: number): Node {
    return { x, y, key: keyOf(x, y), remoteness: this.#remoteness(groups, x, y) };
  }

  #visit(cell: Cell | null, neighbours: Neighbours): void {
    if (!cell) return;
    if (!cell.quarters) {
      if (!cell.isClear || neighbours.some((neighbour) => neighbour?.quarters)) this.#cross(cell, neighbours);
      return;
    }
    const [south, east, north, west] = neighbours.map((neighbour) => neighbour?.quarters);
    const [sw, se, nw, ne] = cell.quarters;
    this.#visit(sw, [south?.[2], se, nw, west?.[1]]);
    this.#visit(se, [south?.[3], east?.[0], ne, sw]);
    this.#visit(nw, [sw, ne, north?.[0], west?.[3]]);
    this.#visit(ne, [se, east?.[2], north?.[1], nw]);
  }

  /** Follows the edge through the triangles that fan out from a leaf's centre. */
  #cross(cell: Cell, neighbours: Neighbours): void {
    const isIn = ({ remoteness }: Node): boolean => remoteness <= 1;
    const cut = (inner: Node, outer: Node): Xy => {
      const { x, y } = between(inner, outer, (1 - inner.remoteness) / (outer.remoteness - inner.remoteness));
      return this.#place(x, y);
    };
    const border = this.#border(cell, neighbours);
    const centre = this.#node(cell.groups, cell.x + cell.side / 2, cell.y + cell.side / 2);
    const at = (i: number): Node => border[(i + 2 * border.length) % border.length];
    const spoke = (i: number): Xy => (isIn(centre) ? cut(centre, at(i)) : cut(at(i), centre));
    if (border.every((node) => isIn(node) !== isIn(centre))) {
      const ring = [...border, border[0]].map((_, i) => spoke(i));
      this.#rings.push(isIn(centre) ? ring : ring.reverse());
    }
    for (let i = 0; i < border.length; i++) {
      if (!isIn(at(i)) || isIn(at(i + 1))) continue;
      // It comes in between these two, and goes round the centre past the nodes that are not on the centre's side.
      const line = [cut(at(i), at(i + 1))];
      let j = isIn(centre) ? i + 1 : i;
      for (; isIn(at(j)) !== isIn(centre); j += isIn(centre) ? 1 : -1) line.push(spoke(j));
      const [inner, outer] = isIn(centre) ? [at(j), at(j - 1)] : [at(j + 1), at(j)];
      this.#crossings.set(`${at(i).key} ${at(i + 1).key}`, { line, next: `${inner.key} ${outer.key}` });
    }
  }

  /** Closed rings with the inside on their left. */
  rings(root: Cell | null): Xy[][] {
    this.#visit(root, [null, null, null, null]);
    for (const first of this.#crossings.keys()) {
      const ring: Xy[] = [];
      let key = first;
      do {
        const crossing = this.#crossings.get(key);
        if (!crossing) throw new Error('A contour does not close.');
        this.#crossings.delete(key);
        ring.push(...crossing.line);
        key = crossing.next;
      } while (key !== first);
      this.#rings.push([...ring, ring[0]]);
    }
    return this.#rings;
  }
}

/** The rings around the ground where the strengths of some groups add to 1 or more. In a group, the strongest counts. */
export function summedReach(groups: readonly Source[][], falloff: Falloff): Xy[][] {
  const toleranceFt = ({ reachFt }: Source): number => Math.max(reachFt, falloff.closestFt) * RADIUS_TOLERANCE;
  const segments = groups.map((sources) =>
    sources.flatMap((source) => {
      const line = simplify(source.line, toleranceFt(source)).map(({ x, y }) => ({ x, y }));
      return line.slice(1).map((b, i) => ({ a: line[i], b, reachFt: source.reachFt }));
    }),
  );
  const all = segments.flat();
  if (all.length === 0) return [];
  const { minX, minY, maxX, maxY } = boxOf(all.flatMap(({ a, b }) => [a, b]));
  const marginFt = 2 * groups.length * all.reduce((most, { reachFt }) => Math.max(most, reachFt), falloff.closestFt);
  const sideFt = Math.max(maxX - minX, maxY - minY) + 2 * marginFt;

  const tracer = new Tracer(falloff, { x: minX - marginFt, y: minY - marginFt }, sideFt);
  const root = tracer.divide(0, 0, STEPS, segments);
  const finestFt = groups.flat().reduce((least, source) => Math.min(least, toleranceFt(source)), Infinity);
  return tracer.rings(root).map((ring) => simplify(ring, finestFt));
}
