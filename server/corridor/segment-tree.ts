// Finds the segment nearest to a point. Flatbush finds only the nearest box, and by a queue that is several times slower.
import type { Xy } from './plane.ts';

const LEAF_SEGMENTS = 4;

export class SegmentTree<Segment extends { a: Xy; b: Xy }> {
  /** Each node holds a run of these, and its two children the halves of that run. */
  readonly #segments: Segment[];
  /** Four numbers to a segment: its start, and the step to its end. */
  readonly #ends: Float64Array;
  /** Four to a node. The children of node n are 2n and 2n + 1. */
  readonly #boxes: Float64Array;
  /** The search under way: the best position so far, and its distance squared. */
  readonly #best = new Float64Array(2);

  /** Needs at least one segment. */
  constructor(segments: readonly Segment[]) {
    this.#segments = [...segments];
    this.#boxes = new Float64Array(4 * 2 ** (1 + Math.ceil(Math.log2(Math.max(1, segments.length / LEAF_SEGMENTS)))));
    this.#divide(1, 0, segments.length);
    this.#ends = new Float64Array(this.#segments.flatMap(({ a, b }) => [a.x, a.y, b.x - a.x, b.y - a.y]));
  }

  nearest({ x, y }: Xy): Segment {
    this.#best[0] = 0;
    this.#best[1] = Infinity;
    this.#search(1, 0, this.#segments.length, x, y);
    return this.#segments[this.#best[0]];
  }

  #divide(node: number, from: number, to: number): void {
    const run = this.#segments.slice(from, to);
    let [minX, minY, maxX, maxY] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const { a, b } of run) {
      minX = Math.min(minX, a.x, b.x);
      minY = Math.min(minY, a.y, b.y);
      maxX = Math.max(maxX, a.x, b.x);
      maxY = Math.max(maxY, a.y, b.y);
    }
    this.#boxes.set([minX, minY, maxX, maxY], 4 * node);
    if (to - from <= LEAF_SEGMENTS) return;
    const along = maxX - minX > maxY - minY ? 'x' : 'y';
    run.sort((p, q) => p.a[along] + p.b[along] - q.a[along] - q.b[along]);
    for (const [i, segment] of run.entries()) this.#segments[from + i] = segment;
    this.#divide(2 * node, from, (from + to) >> 1);
    this.#divide(2 * node + 1, (from + to) >> 1, to);
  }

  #gapSquared(node: number, x: number, y: number): number {
    const boxes = this.#boxes;
    const dx = Math.max(0, boxes[4 * node] - x, x - boxes[4 * node + 2]);
    const dy = Math.max(0, boxes[4 * node + 1] - y, y - boxes[4 * node + 3]);
    return dx * dx + dy * dy;
  }

  #search(node: number, from: number, to: number, x: number, y: number): void {
    const best = this.#best;
    if (to - from <= LEAF_SEGMENTS) {
      const ends = this.#ends;
      for (let i = from; i < to; i++) {
        const px = x - ends[4 * i];
        const py = y - ends[4 * i + 1];
        const dx = ends[4 * i + 2];
        const dy = ends[4 * i + 3];
        const share = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
        const squared = (dx * share - px) ** 2 + (dy * share - py) ** 2;
        if (squared >= best[1]) continue;
        best[0] = i;
        best[1] = squared;
      }
      return;
    }
    const middle = (from + to) >> 1;
    const first = this.#gapSquared(2 * node, x, y);
    const second = this.#gapSquared(2 * node + 1, x, y);
    if (second < first && second < best[1]) this.#search(2 * node + 1, middle, to, x, y);
    if (first < best[1]) this.#search(2 * node, from, middle, x, y);
    if (second >= first && second < best[1]) this.#search(2 * node + 1, middle, to, x, y);
  }
}
