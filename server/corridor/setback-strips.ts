// The buildings beside a line, in order of their setback, so that a sweep outward looks no farther than it must.
import Flatbush from 'flatbush';
import type { Footprint, Footprints } from './footprints.ts';
import type { LineIndex } from './line-index.ts';
import { centreOf } from './outline.ts';
import type { Box, Xy } from './plane.ts';

export const STRIP_FT = 400;

/** A wedge from a point, and the box around it. */
export interface View {
  from: Xy;
  axis: Xy;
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

  constructor(buildings: Setback[]) {
    this.buildings = buildings.sort((a, b) => a.setbackFt - b.setbackFt || a.footprint.index - b.footprint.index);
    this.#tree = new Flatbush(buildings.length);
    this.#circles = new Float64Array(3 * buildings.length);
    for (const [i, { footprint }] of buildings.entries()) {
      const { minX, minY, maxX, maxY } = footprint.outline.box;
      this.#tree.add(minX, minY, maxX, maxY);
      this.#circles.set([(minX + maxX) / 2, (minY + maxY) / 2, Math.hypot(maxX - minX, maxY - minY) / 2], 3 * i);
    }
    this.#tree.finish();
  }

  /** The positions, in order, of the buildings that could reach into a view. */
  mayBeIn({ from, axis, depthFt, slope, box }: View): Uint32Array {
    const circles = this.#circles;
    const found = this.#tree.search(box.minX, box.minY, box.maxX, box.maxY);
    let kept = 0;
    for (const i of found) {
      const x = circles[3 * i] - from.x;
      const y = circles[3 * i + 1] - from.y;
      const radiusFt = circles[3 * i + 2];
      const aheadFt = x * axis.x + y * axis.y;
      const asideFt = Math.abs(y * axis.x - x * axis.y);
      if (aheadFt - radiusFt < depthFt && asideFt - radiusFt < (aheadFt + radiusFt) * slope) found[kept++] = i;
    }
    found.length = kept;
    return new Uint32Array(found).sort();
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
