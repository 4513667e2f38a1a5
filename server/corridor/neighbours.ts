import { BoxIndex } from './box-index.ts';
import { boxAt, heading, spanFt, type Xy } from './plane.ts';

/** Things that can be reached from each other by short steps, with the shortest set of steps that joins them. */
export interface Neighbourhood<T> {
  members: T[];
  links: [Xy, Xy][];
}

/** Kruskal's method, over the pairs within `stepFt` of each other. */
export function neighbourhoods<T extends { at: Xy }>(items: readonly T[], stepFt: number): Neighbourhood<T>[] {
  const parents = [...items.keys()];
  const rootOf = (i: number): number => {
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  // Stacked parcels share a place, and would otherwise pair with each other by the million.
  const firstAt = new Map<string, number>();
  for (const [i, { at }] of items.entries()) {
    const key = `${Math.round(at.x)} ${Math.round(at.y)}`;
    parents[i] = firstAt.get(key) ?? i;
    firstAt.set(key, parents[i]);
  }
  const index = new BoxIndex([...firstAt.values()], (i) => boxAt(items[i].at));
  const pairs: { i: number; j: number; gapFt: number }[] = [];
  for (const i of index.items) {
    for (const j of index.within(boxAt(items[i].at), stepFt)) {
      const gapFt = spanFt(items[i].at, items[j].at);
      if (j > i && gapFt <= stepFt) pairs.push({ i, j, gapFt });
    }
  }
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
  for (const { i, j } of used) found.get(rootOf(i))?.links.push([items[i].at, items[j].at]);
  return [...found.values()];
}

/** An anticlockwise ring around a link, with blunt ends. The link may have no length. */
export function band([a, b]: readonly [Xy, Xy], halfWidthFt: number): Xy[] {
  const along = spanFt(a, b) > 0 ? heading(a, b) : { x: 1, y: 0 };
  const corner = (end: Xy, ahead: number, left: number): Xy => ({
    x: end.x + halfWidthFt * (ahead * along.x - left * along.y),
    y: end.y + halfWidthFt * (ahead * along.y + left * along.x),
  });
  const cap = (end: Xy, sign: number): Xy[] =>
    [
      [0.4, -1],
      [1, -0.4],
      [1, 0.4],
      [0.4, 1],
    ].map(([ahead, left]) => corner(end, sign * ahead, sign * left));
  const ring = [...cap(b, 1), ...cap(a, -1)];
  return [...ring, ring[0]];
}
