// Finds the segment nearest to a point. Flatbush finds only the nearest box, and by a queue that is several times slower.
import type { Xy } from './plane.ts';

const LEAF_SEGMENTS = 4;
const X = 0;
const Y = 1;
const BEST_SQUARED = 2;

export class SegmentTree<Segment extends { a: Xy; b: Xy }> {
  /** Each node holds a run of these, and its two children the halves of that run. */
  readonly #segments: Segment[];
  /** Four numbers to a segment: its start, and the step to its end. */
  readonly #ends: Float64Array;
  /** Four to a node. The children of node n are 2n and 2n + 1. */
  readonly #boxes: Float64Array;
  /** The search under way. As arguments, its numbers would be boxed at every step. */
  readonly #state = new Float64Array(3);
  #nearest = 0;

  /** Needs at least one segment. */
  constructor(segments: readonly Segment[]) {
    this.#segments = [...segments];
    this.#boxes = new Float64Array(4 * 2 ** (1 + Math.ceil(Math.log2(Math.max(1, segments.length / LEAF_SEGMENTS)))));
    this.#divide(1, 0, segments.length);
    this.#ends = new Float64Array(this.#segments.flatMap(({ a, b }) => [a.x, a.y, b.x - a.x, b.y - a.y]));
  }

  nearest({ x, y }: Xy): Segment {
    const state = this.#state;
    state[X] = x;
    state[Y] = y;
    state[BEST_SQUARED] = Infinity;
    this.#nearest = 0;
    this.#search(1, 0, this.#segments.length);
    return this.#segments[this.#nearest];
  }

  /** The segments that come within a distance of a point, and a few beside them. */
  near({ x, y }: Xy, reachFt: number): Segment[] {
    const state = this.#state;
    state[X] = x;
    state[Y] = y;
    state[BEST_SQUARED] = reachFt * reachFt;
    const found: Segment[] = [];
    this.#gather(1, 0, this.#segments.length, found);
    return found;
  }

  #gather(node: number, from: number, to: number, found: Segment[]): void {
    if (this.#gapSquared(node) > this.#state[BEST_SQUARED]) return;
    if (to - from <= LEAF_SEGMENTS) {
      for (let i = from; i < to; i++) found.push(this.#segments[i]);
      return;
    }
    this.#gather(2 * node, from, (from + to) >> 1, found);
    this.#gather(2 * node + 1, (from + to) >> 1, to, found);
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

  #gapSquared(node: number): number {
    const boxes = this.#boxes;
    const x = this.#state[X];
    const y = this.#state[Y];
    const at = 4 * node;
    const dx = x < boxes[at] ? boxes[at] - x : x > boxes[at + 2] ? x - boxes[at + 2] : 0;
    const dy = y < boxes[at + 1] ? boxes[at + 1] - y : y > boxes[at + 3] ? y - boxes[at + 3] : 0;
    return dx * dx + dy * dy;
  }

  #search(node: number, from: number, to: number): void {
    const state = this.#state;
    if (to - from <= LEAF_SEGMENTS) {
      const ends = this.#ends;
      for (let i = from; i < to; i++) {
        const px = state[X] - ends[4 * i];
        const py = state[Y] - ends[4 * i + 1];
        const dx = ends[4 * i + 2];
        const dy = ends[4 * i + 3];
        const along = (px * dx + py * dy) / (dx * dx + dy * dy || 1);
        const share = along < 0 ? 0 : along > 1 ? 1 : along;
        const offX = dx * share - px;
        const offY = dy * share - py;
        if (offX * offX + offY * offY >= state[BEST_SQUARED]) continue;
        this.#nearest = i;
        state[BEST_SQUARED] = offX * offX + offY * offY;
      }
      return;
    }
    const middle = (from + to) >> 1;
    const first = this.#gapSquared(2 * node);
    const second = this.#gapSquared(2 * node + 1);
    if (second < first && second < state[BEST_SQUARED]) this.#search(2 * node + 1, middle, to);
    if (first < state[BEST_SQUARED]) this.#search(2 * node, from, middle);
    if (second >= first && second < state[BEST_SQUARED]) this.#search(2 * node + 1, middle, to);
  }
}
