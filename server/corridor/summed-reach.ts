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
}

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
const keyOf = (x: number, y: number): number => x * (STEPS + 1) + y;

class Tracer {
  readonly #falloff: Falloff;
  readonly #origin: Xy;
  readonly #stepFt: number;
  readonly #leaves: Cell[] = [];
  /** The middles of the sides of every cell. Larger neighbours bend there too, so that the triangles meet. */
  readonly #middles = new Set<number>();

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

  divide({ x, y, side, groups: candidates }: Cell): void {
    const { power, closestFt } = this.#falloff;
    const [half, sideFt] = [side / 2, side * this.#stepFt];
    const centre = this.#place(x + half, y + half);
    const radiusFt = sideFt * 0.7072;
    let [atLeast, atMost, nearestFt] = [0, 0, Infinity];
    const groups = candidates.map((segments) => {
      const spansFt = segments.map(({ a, b }) => spanToSegmentFt(centre, a, b));
      let [least, most] = [0, 0];
      for (const [i, { reachFt }] of segments.entries())
        least = Math.max(least, reachFt / Math.max(closestFt, spansFt[i] + radiusFt));
      const kept = segments.filter(({ reachFt }, i) => {
        const best = reachFt / Math.max(closestFt, spansFt[i] - radiusFt);
        if (best < least) return false;
        most = Math.max(most, best);
        nearestFt = Math.min(nearestFt, spansFt[i]);
        return true;
      });
      atLeast += least ** power;
      atMost += most ** power;
      return kept;
    });
    if (atLeast > 1 || atMost < 1) return;

    const cell = { x, y, side, groups };
    this.#middles.add(keyOf(x + half, y)).add(keyOf(x + half, y + side));
    this.#middles.add(keyOf(x, y + half)).add(keyOf(x + side, y + half));
    // Nine samples speak for a cell only if no line can hide between them.
    const isSmall = sideFt <= Math.max(closestFt, nearestFt);
    if (side === 2 || sideFt < SMALLEST_CELL_FT || (isSmall && this.#isPlain(cell))) this.#leaves.push(cell);
    else for (const [dx, dy] of QUARTERS) this.divide({ x: x + dx * half, y: y + dy * half, side: half, groups });
  }

  /** Whether flat triangles would put the edge in the right place, or rightly leave it out. */
  #isPlain({ x, y, side, groups }: Cell): boolean {
    const values = NINE.map(([dx, dy]) => this.#remoteness(groups, x + dx * side, y + dy * side) - 1);
    const bend = Math.max(...THREES.map(([a, b, c]) => Math.abs((values[a] + values[c]) / 2 - values[b])));
    return bend <= BEND || Math.min(...values) > 2 * bend || Math.max(...values) < -2 * bend;
  }

  /** Anticlockwise, with every point at which a smaller neighbour has a corner. */
  #border({ x, y, side, groups }: Cell): Node[] {
    const nodes: Node[] = [];
    const walk = (fromX: number, fromY: number, toX: number, toY: number): void => {
      const [midX, midY] = [(fromX + toX) / 2, (fromY + toY) / 2];
      if (Number.isInteger(midX + midY) && this.#middles.has(keyOf(midX, midY))) {
        walk(fromX, fromY, midX, midY);
        walk(midX, midY, toX, toY);
      } else nodes.push(this.#node(groups, fromX, fromY));
    };
    walk(x, y, x + side, y);
    walk(x + side, y, x + side, y + side);
    walk(x + side, y + side, x, y + side);
    walk(x, y + side, x, y);
    return nodes;
  }

  #node(groups: Segment[][], x: number, y: number): Node {
    return { x, y, key: keyOf(x, y), remoteness: this.#remoteness(groups, x, y) };
  }

  /** Closed rings with the inside on their left. */
  rings(): Xy[][] {
    // The edge crosses each cell from one side of its border to another. A side is known by the keys of its ends.
    const crossings = new Map<string, { line: Xy[]; next: string }>();
    const rings: Xy[][] = [];
    const isIn = ({ remoteness }: Node): boolean => remoteness <= 1;
    const cut = (inner: Node, outer: Node): Xy => {
      const { x, y } = between(inner, outer, (1 - inner.remoteness) / (outer.remoteness - inner.remoteness));
      return this.#place(x, y);
    };
    for (const cell of this.#leaves) {
      const border = this.#border(cell);
      const centre = this.#node(cell.groups, cell.x + cell.side / 2, cell.y + cell.side / 2);
      const at = (i: number): Node => border[(i + 2 * border.length) % border.length];
      const spoke = (i: number): Xy => (isIn(centre) ? cut(centre, at(i)) : cut(at(i), centre));
      if (border.every((node) => isIn(node) !== isIn(centre))) {
        const ring = [...border, border[0]].map((_, i) => spoke(i));
        rings.push(isIn(centre) ? ring : ring.reverse());
      }
      for (let i = 0; i < border.length; i++) {
        if (!isIn(at(i)) || isIn(at(i + 1))) continue;
        // It comes in between these two, and goes round the centre past the nodes that are not on the centre's side.
        const line = [cut(at(i), at(i + 1))];
        let j = isIn(centre) ? i + 1 : i;
        for (; isIn(at(j)) !== isIn(centre); j += isIn(centre) ? 1 : -1) line.push(spoke(j));
        const [inner, outer] = isIn(centre) ? [at(j), at(j - 1)] : [at(j + 1), at(j)];
        crossings.set(`${at(i).key} ${at(i + 1).key}`, { line, next: `${inner.key} ${outer.key}` });
      }
    }
    for (const first of crossings.keys()) {
      const ring: Xy[] = [];
      let key = first;
      do {
        const crossing = crossings.get(key);
        if (!crossing) throw new Error('A contour does not close.');
        crossings.delete(key);
        ring.push(...crossing.line);
        key = crossing.next;
      } while (key !== first);
      rings.push([...ring, ring[0]]);
    }
    return rings;
  }
}

const QUARTERS = [0, 1].flatMap((dy) => [0, 1].map((dx) => [dx, dy]));
const NINE = [0, 0.5, 1].flatMap((dy) => [0, 0.5, 1].map((dx) => [dx, dy]));
/** The rows, columns and diagonals of the nine. */
const THREES = ['012', '345', '678', '036', '147', '258', '048', '246'].map((three) => [...three].map(Number));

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
  tracer.divide({ x: 0, y: 0, side: STEPS, groups: segments });
  const finestFt = groups.flat().reduce((least, source) => Math.min(least, toleranceFt(source)), Infinity);
  return tracer.rings().map((ring) => simplify(ring, finestFt));
}
