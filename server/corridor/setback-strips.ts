// The buildings beside a line, in order of their setback, so that a sweep outward looks no farther than it must.
import Flatbush from 'flatbush';
import type { Footprint, Footprints } from './footprints.ts';
import type { LineIndex } from './line-index.ts';
import { centreOf } from './outline.ts';
import type { Box, Xy } from './plane.ts';

export const STRIP_FT = 400;
/** Up to this many, it is quicker to look at every building of a strip than to search for them. */
const FEW_BUILDINGS = 400;

/** A wedge from a point, and the box around it. */
export interface View {
  x: number;
  y: number;
  axisX: number;
  axisY: number;
  depthFt: number;
  /** Aside over ahead, at its edges. */
  slope: number;
  box: Box;
}

/** Where a building's centre stands against the line. */
export interface Setback {
  footprint: Footprint;
  centre: Xy;
  /** The point of the line nearest to the centre. */
  foot: Xy;
  setbackFt: number;
}

export class Strip {
  /** From the line outward. */
  readonly buildings: readonly Setback[];
  readonly #tree: Flatbush;
  /** The circle around each, as x, y and radius. */
  readonly #circles: Float64Array;
  /** A bit for each. Reading these off in order is much quicker than sorting. All are clear between searches. */
  readonly #marks: Int32Array;

  constructor(buildings: Setback[]) {
    this.buildings = buildings.sort((a, b) => a.setbackFt - b.setbackFt || a.footprint.index - b.footprint.index);
    this.#tree = new Flatbush(buildings.length);
    this.#circles = new Float64Array(3 * buildings.length);
    this.#marks = new Int32Array((buildings.length >> 5) + 1);
    for (const [i, { footprint }] of buildings.entries()) {
      const { minX, minY, maxX, maxY } = footprint.outline.box;
      this.#tree.add(minX, minY, maxX, maxY);
      this.#circles.set([(minX + maxX) / 2, (minY + maxY) / 2, Math.hypot(maxX - minX, maxY - minY) / 2], 3 * i);
    }
    this.#tree.finish();
  }

  /** The positions, in order, of the buildings that could reach into a view. */
  mayBeIn(view: View): number[] {
    if (this.buildings.length > FEW_BUILDINGS) return this.#search(view);
    const found: number[] = [];
    for (let i = 0; i < this.buildings.length; i++) if (this.#mayReach(i, view)) found.push(i);
    return found;
  }

  #mayReach(i: number, view: View): boolean {
    const x = this.#circles[3 * i] - view.x;
    const y = this.#circles[3 * i + 1] - view.y;
    const radiusFt = this.#circles[3 * i + 2];
    const aheadFt = x * view.axisX + y * view.axisY;
    const asideFt = Math.abs(y * view.axisX - x * view.axisY);
    return asideFt - radiusFt < (aheadFt + radiusFt) * view.slope && aheadFt - radiusFt < view.depthFt;
  }

  #search(view: View): number[] {
    const marks = this.#marks;
    const { minX, minY, maxX, maxY } = view.box;
    const found = this.#tree.search(minX, minY, maxX, maxY);
    for (const i of found) if (this.#mayReach(i, view)) marks[i >> 5] |= 1 << (i & 31);
    let kept = 0;
    for (let word = 0; word < marks.length && kept < found.length; word++) {
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1)
        found[kept++] = 32 * word + 31 - Math.clz32(bits & -bits);
      marks[word] = 0;
    }
    found.length = kept;
    return found;
  }
}

export class SetbackStrips {
  readonly #footprints: Footprints;
  readonly #line: LineIndex;
  readonly #strips: (Strip | null)[] = [];
  readonly #met = new Set<Footprint>();
  /** By strip, the buildings that were met before their strip was needed. */
  readonly #waiting = new Map<number, Setback[]>();

  constructor(footprints: Footprints, line: LineIndex) {
    this.#footprints = footprints;
    this.#line = line;
  }

  /** The buildings set back by `position` to `position + 1` times `STRIP_FT`. Null if there are none. */
  at(position: number): Strip | null {
    if (position >= this.#strips.length) this.#extendTo(2 * position + 1);
    return this.#strips[position];
  }

  #extendTo(count: number): void {
    for (const footprint of this.#footprints.within(this.#line.box, count * STRIP_FT)) {
      if (this.#met.size === this.#met.add(footprint).size) continue;
      const centre = centreOf(footprint.outline);
      const { to: foot, spanFt: setbackFt } = this.#line.fromPoint(centre);
      const position = Math.floor(setbackFt / STRIP_FT);
      if (!this.#waiting.has(position)) this.#waiting.set(position, []);
      this.#waiting.get(position)?.push({ footprint, centre, foot, setbackFt });
    }
    while (this.#strips.length < count) {
      const buildings = this.#waiting.get(this.#strips.length);
      this.#strips.push(buildings ? new Strip(buildings) : null);
    }
  }
}
