import { BoxIndex } from './box-index.ts';
import { CELL_RADIUS_FT, CellCache } from './cell-cache.ts';
import { spanToSegmentFt } from './line-index.ts';
import { boxAt, boxOf, type Xy } from './plane.ts';

/** A straight piece of some thing's line. */
export interface Edge<T> {
  a: Xy;
  b: Xy;
  of: T;
}

export const edgesOf = <T>(lines: readonly (readonly Xy[])[], of: T): Edge<T>[] =>
  lines.flatMap((line) => line.slice(1).map((b, i) => ({ a: line[i], b, of })));

/** Finds the nearest of many lines within a reach. It is quick for points that lie close together, as a grid's do. */
export class NearestLine<T> {
  readonly #reachFt: number;
  readonly #candidates: CellCache<Edge<T>[]>;

  constructor(edges: readonly Edge<T>[], reachFt: number) {
    const index = new BoxIndex(edges, ({ a, b }) => boxOf([a, b]));
    this.#reachFt = reachFt;
    this.#candidates = new CellCache((middle) => {
      const near = index.within(boxAt(middle), reachFt + CELL_RADIUS_FT);
      const spansFt = near.map(({ a, b }) => spanToSegmentFt(middle, a, b));
      const leastFt = spansFt.reduce((least, each) => Math.min(least, each), Infinity);
      // Only these can be the nearest from somewhere in the cell.
      const mostFt = Math.min(leastFt + 2 * CELL_RADIUS_FT, reachFt + CELL_RADIUS_FT);
      return near.filter((_, i) => spansFt[i] <= mostFt);
    });
  }

  to(point: Xy): { of: T; spanFt: number } | null {
    let best: Edge<T> | null = null;
    let bestFt = this.#reachFt;
    for (const edge of this.#candidates.at(point)) {
      const spanFt = spanToSegmentFt(point, edge.a, edge.b);
      if (spanFt > bestFt) continue;
      best = edge;
      bestFt = spanFt;
    }
    return best && { of: best.of, spanFt: bestFt };
  }
}
