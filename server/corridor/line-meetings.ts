// Where lines meet each other.
import { groupBy } from '../group-by.ts';
import { BoxIndex } from './box-index.ts';
import { spanToSegmentFt, type LineIndex } from './line-index.ts';
import { between, boxAt, boxOf, leftOf, spanFt, type Xy } from './plane.ts';

/** A road that is cut in two at a track may stop this short of it. */
const TOUCH_FT = 1;

/** The points at which a line crosses or touches some others. One place may be listed twice. */
export function meetingsWith(line: readonly Xy[], others: LineIndex): Xy[] {
  const found: Xy[] = [];
  for (let i = 1; i < line.length; i++) {
    const [p, q] = [line[i - 1], line[i]];
    for (const { a, b } of others.segmentsNear(between(p, q, 0.5), spanFt(p, q) / 2 + TOUCH_FT)) {
      const [pSide, qSide] = [leftOf(a, b, p), leftOf(a, b, q)];
      if (pSide * qSide < 0 && leftOf(p, q, a) * leftOf(p, q, b) <= 0)
        found.push(between(p, q, pSide / (pSide - qSide)));
      else found.push(...[p, q].filter((end) => spanToSegmentFt(end, a, b) <= TOUCH_FT));
    }
  }
  return found;
}

/** Groups things of which an end of one lies within a distance of another, directly or through others. */
export function connectedGroups<T>(items: readonly T[], linesOf: (item: T) => Xy[][], withinFt: number): T[][] {
  const segments = new BoxIndex(
    items.flatMap((item, i) => linesOf(item).flatMap((line) => line.slice(1).map((b, k) => ({ a: line[k], b, i })))),
    ({ a, b }) => boxOf([a, b]),
  );
  const parents = items.map((_, i) => i);
  const rootOf = (i: number): number => {
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  for (const [i, item] of items.entries())
    for (const end of linesOf(item).flatMap((line) => [line[0], line[line.length - 1]]))
      for (const { a, b, i: other } of segments.within(boxAt(end), withinFt))
        if (spanToSegmentFt(end, a, b) <= withinFt) parents[rootOf(other)] = rootOf(i);
  return [...groupBy(items, (_, i) => rootOf(i)).values()];
}
