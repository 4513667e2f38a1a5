// A building as a receiver sees it against a track.
import type { Footprint } from './footprints.ts';
import type { LineIndex } from './line-index.ts';
import { leftOf, type Xy } from './plane.ts';
import type { Setback, View } from './setback-strips.ts';

/** The corners of the convex hull, by Andrew's method, as x, y, x, y..., which is much the quickest form to read. */
function hullOf(points: readonly Xy[]): number[] {
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const flat: number[] = [];
  for (const sweep of [sorted, sorted.toReversed()]) {
    const half: Xy[] = [];
    for (const point of sweep) {
      while (half.length > 1 && leftOf(half[half.length - 2], half[half.length - 1], point) <= 0) half.pop();
      half.push(point);
    }
    for (const { x, y } of half.slice(0, -1)) flat.push(x, y);
  }
  return flat;
}

/** One is kept for each building and filled in again for each view, since a run looks at them many million times. */
export class Screen {
  readonly footprint: Footprint;
  readonly setbackFt: number = NaN;
  /** The setbacks of its nearest and farthest walls. */
  readonly nearFt: number = NaN;
  readonly farFt: number = NaN;
  /** As `standOn` left it. NaN where the terrain has no data, so that it shields nothing. */
  roofFt = NaN;
  /** As `placeIn` left them: from the closest approach, positive to the left. */
  fromRad = NaN;
  toRad = NaN;
  readonly #centre: Xy;
  /** The nearest point of the track, and the step from there to the centre. */
  readonly #footX: number = NaN;
  readonly #footY: number = NaN;
  readonly #outX: number = NaN;
  readonly #outY: number = NaN;
  readonly #hull: number[];
  #isOnTerrain = false;

  constructor({ footprint, centre, foot, setbackFt }: Setback, track: LineIndex) {
    this.footprint = footprint;
    this.setbackFt = setbackFt;
    this.nearFt = track.fromOutline(footprint.outline).spanFt;
    this.farFt = 2 * setbackFt - this.nearFt;
    this.roofFt = footprint.heightFt;
    this.#centre = centre;
    [this.#footX, this.#footY, this.#outX, this.#outY] = [foot.x, foot.y, centre.x - foot.x, centre.y - foot.y];
    this.#hull = hullOf(footprint.outline.rings.flat());
  }

  isAcrossFrom({ x, y }: View): boolean {
    return (x - this.#footX) * this.#outX + (y - this.#footY) * this.#outY <= 0;
  }

  /** Makes `roofFt` an elevation or, without terrain, a height. A track has only one terrain. */
  standOn(groundAt?: (at: Xy) => number | null): void {
    if (this.#isOnTerrain === (groundAt !== undefined)) return;
    this.#isOnTerrain = groundAt !== undefined;
    this.roofFt = this.footprint.heightFt + (groundAt ? (groundAt(this.#centre) ?? NaN) : 0);
  }

  /** Finds the part of a view that its walls take up. False if there is none. */
  placeIn(view: View): boolean {
    const hull = this.#hull;
    // Slopes, aside over ahead, stand in for angles until the end.
    let least = Infinity;
    let most = -Infinity;
    let isNear = false;
    for (let i = 0; i < hull.length; i += 2) {
      const x = hull[i] - view.x;
      const y = hull[i + 1] - view.y;
      const aheadFt = x * view.axisX + y * view.axisY;
      if (aheadFt <= 0) return this.#placeBeside(view);
      const slope = (y * view.axisX - x * view.axisY) / aheadFt;
      if (slope < least) least = slope;
      if (slope > most) most = slope;
      if (aheadFt < view.depthFt) isNear = true;
    }
    return isNear && this.#span(least, most, view);
  }

  /** The same for a building that reaches back past the receiver, whose hull may hold the receiver. */
  #placeBeside(view: View): boolean {
    let least = Infinity;
    let most = -Infinity;
    for (const ring of this.footprint.outline.rings) {
      let lastAheadFt = 0;
      let lastAsideFt = 0;
      for (let i = 0; i < ring.length; i++) {
        const x = ring[i].x - view.x;
        const y = ring[i].y - view.y;
        const aheadFt = x * view.axisX + y * view.axisY;
        const asideFt = y * view.axisX - x * view.axisY;
        if (aheadFt > 0) {
          least = Math.min(least, asideFt / aheadFt);
          most = Math.max(most, asideFt / aheadFt);
        }
        // A wall that passes beside the receiver fills the view to its edge on that side.
        if (i > 0 && aheadFt > 0 !== lastAheadFt > 0) {
          const passesAtFt = lastAsideFt + ((asideFt - lastAsideFt) * lastAheadFt) / (lastAheadFt - aheadFt);
          if (passesAtFt > 0) most = Infinity;
          else least = -Infinity;
        }
        lastAheadFt = aheadFt;
        lastAsideFt = asideFt;
      }
    }
    return this.#span(least, most, view);
  }

  #span(least: number, most: number, { slope }: View): boolean {
    if (least >= slope || most <= -slope) return false;
    this.fromRad = Math.atan(least > -slope ? least : -slope);
    this.toRad = Math.atan(most < slope ? most : slope);
    return true;
  }
}
