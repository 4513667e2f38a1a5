import Delaunator from 'delaunator';
import { boxOf, spanFt, widened, type Xy } from './plane.ts';

/** Things that can be reached from each other by short steps, with the shortest set of steps that joins them. */
export interface Neighbourhood<T> {
  members: T[];
  links: [T, T][];
}

/** The edges of a Delaunay triangulation hold every link of the shortest tree. Those over `reachFt` may be missing. */
function eachEdge(points: readonly Xy[], reachFt: number, visit: (i: number, j: number) => void): void {
  // Points in one line make no triangles, and nearly so lose some. Four distant corners prevent both.
  const { minX, minY, maxX, maxY } = widened(boxOf(points), 2 * reachFt);
  const flat = new Float64Array(2 * points.length + 8);
  points.forEach(({ x, y }, i) => flat.set([x, y], 2 * i));
  flat.set([minX, minY, maxX, minY, maxX, maxY, minX, maxY], 2 * points.length);
  const { triangles, halfedges } = new Delaunator(flat);
  for (let edge = 0; edge < triangles.length; edge++) {
    const i = triangles[edge];
    const j = triangles[edge % 3 === 2 ? edge - 2 : edge + 1];
    if (edge > halfedges[edge] && i < points.length && j < points.length) visit(i, j);
  }
}

/** Kruskal's method, over the pairs within `stepFt` of each other. */
export function neighbourhoods<T extends { at: Xy }>(items: readonly T[], stepFt: number): Neighbourhood<T>[] {
  const parents = [...items.keys()];
  const rootOf = (i: number): number => {
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  // Stacked parcels share a place, which a triangulation takes only once. No plane is 2^26 ft across.
  const firstAt = new Map<number, number>();
  for (const [i, { at }] of items.entries()) {
    const key = Math.round(at.x) * 2 ** 26 + Math.round(at.y);
    parents[i] = firstAt.get(key) ?? i;
    firstAt.set(key, parents[i]);
  }
  const places = [...firstAt.values()];
  const pairs: { i: number; j: number; gapFt: number }[] = [];
  eachEdge(
    places.map((i) => items[i].at),
    stepFt,
    (a, b) => {
      const gapFt = spanFt(items[places[a]].at, items[places[b]].at);
      if (gapFt <= stepFt) pairs.push({ i: places[a], j: places[b], gapFt });
    },
  );
  const used = pairs
    .sort((a, b) => a.gapFt - b.gapFt)
    .filter(({ i, j }) => {
      const [a, b] = [rootOf(i), rootOf(j)];
      parents[a] = b;
      return a !== b;
    });

  const found = new Map<number, Neighbourhood<T>>();
  for (const [i, item] of items.entries()) {
    if (!found.has(rootOf(i))) found.set(rootOf(i), { members: [], links: [] });
    found.get(rootOf(i))?.members.push(item);
  }
  for (const { i, j } of used) found.get(rootOf(i))?.links.push([items[i], items[j]]);
  return [...found.values()];
}

/** One line along every link of a tree. It turns back at the end of each branch but the last. */
export function walk<T>(links: readonly [T, T][]): T[] {
  const next = new Map<T, T[]>();
  const join = (from: T, to: T): unknown => next.get(from)?.push(to) ?? next.set(from, [to]);
  for (const [a, b] of links) {
    join(a, b);
    join(b, a);
  }
  const trail = [...next]
    .filter(([, others]) => others.length === 1)
    .slice(0, 1)
    .map(([leaf]) => leaf);
  const line = [...trail];
  for (let left = links.length; left > 0;) {
    const onward = next.get(trail[trail.length - 1])?.pop();
    if (onward === undefined) trail.pop();
    else if (onward === trail[trail.length - 2]) continue;
    else {
      trail.push(onward);
      left--;
    }
    line.push(trail[trail.length - 1]);
  }
  return line;
}
