import type { Xy } from './plane.ts';

/**
 * Parts some points into compact groups of at most a size, by halving across the longer side again and again. Along a
 * corridor each is a stretch of it. Group n is `order` from `ends[n - 1]` to `ends[n]`. A null joins any group.
 */
export function clumps(points: readonly (Xy | null)[], mostInGroup: number): { order: Uint32Array; ends: number[] } {
  const anywhere = points.find((point) => point !== null) ?? { x: 0, y: 0 };
  const [xs, ys] = [new Float64Array(points.length), new Float64Array(points.length)];
  const order = new Uint32Array(points.length);
  for (let i = 0; i < points.length; i++) {
    order[i] = i;
    xs[i] = (points[i] ?? anywhere).x;
    ys[i] = (points[i] ?? anywhere).y;
  }
  const ends: number[] = [];
  const divide = (from: number, to: number): void => {
    const groups = Math.ceil((to - from) / mostInGroup);
    if (groups <= 1) return void ends.push(to);
    const middle = from + Math.round(((to - from) * (groups >> 1)) / groups);
    select(order, spread(order, xs, from, to) > spread(order, ys, from, to) ? xs : ys, from, to - 1, middle);
    divide(from, middle);
    divide(middle, to);
  };
  divide(0, points.length);
  return { order, ends };
}

function spread(order: Uint32Array, values: Float64Array, from: number, to: number): number {
  let least = Infinity;
  let most = -Infinity;
  for (let i = from; i < to; i++) {
    const value = values[order[i]];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return most - least;
}

/** Hoare's selection: nothing before `middle` is then greater than anything after it. */
function select(order: Uint32Array, values: Float64Array, first: number, last: number, middle: number): void {
  while (first < last) {
    const pivot = values[order[middle]];
    let i = first;
    let j = last;
    while (i <= j) {
      while (values[order[i]] < pivot) i++;
      while (values[order[j]] > pivot) j--;
      if (i > j) break;
      const swapped = order[i];
      order[i++] = order[j];
      order[j--] = swapped;
    }
    if (j < middle) first = i;
    if (middle < i) last = j;
  }
}
