// Buildings as receivers see them against one line. A run looks at them many million times, so they are kept as
// numbers in flat arrays, by their position among the footprints.
import type { Footprints } from './footprints.ts';
import type { LineIndex } from './line-index.ts';
import { centreOf } from './outline.ts';
import { leftOf, type Xy } from './plane.ts';

/** A wedge from a point. */
export interface View {
  x: number;
  y: number;
  axisX: number;
  axisY: number;
  depthFt: number;
}

/** What is known of each building, by its place in that building's part of `Screens.numbers`. */
export const SETBACK = 0;
/** The setback of its nearest wall. */
export const NEAR = 1;
export const HEIGHT = 2;
/** The point of the line nearest to its centre, and the step from there to the centre. */
export const [FOOT_X, FOOT_Y, OUT_X, OUT_Y] = [3, 4, 5, 6];
const [FIRST_CORNER, CORNERS_END, STAGE] = [7, 8, 9];
export const STRIDE = 10;

const [UNSEEN, LOCATED, MEASURED] = [0, 1, 2];
const FEW_CORNERS = 7;

/** The corners of the convex hull, by Andrew's method. */
function hullOf(points: readonly Xy[]): Xy[] {
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  return [sorted, sorted.toReversed()].flatMap((sweep) => {
    const half: Xy[] = [];
    for (const point of sweep) {
      while (half.length > 1 && leftOf(half[half.length - 2], half[half.length - 1], point) <= 0) half.pop();
      half.push(point);
    }
    return half.slice(0, -1);
  });
}

export class Screens {
  readonly numbers: Float64Array;
  /** As `spanIn` left them: the least and the most slope of a building, aside over ahead, positive to the left. */
  readonly slopes: Float64Array = new Float64Array(2);
  readonly #footprints: Footprints;
  readonly #line: LineIndex;
  #corners = new Float64Array(1024);
  #cornersEnd = 0;

  constructor(footprints: Footprints, line: LineIndex) {
    this.#footprints = footprints;
    this.#line = line;
    this.numbers = new Float64Array(STRIDE * footprints.items.length);
  }

  /** Of its centre. */
  setbackFt(position: number): number {
    const { numbers } = this;
    const at = STRIDE * position;
    if (numbers[at + STAGE] === UNSEEN) {
      const centre = centreOf(this.#footprints.items[position].outline);
      const { to: foot, spanFt } = this.#line.fromPoint(centre);
      numbers[at + SETBACK] = spanFt;
      numbers[at + FOOT_X] = foot.x;
      numbers[at + FOOT_Y] = foot.y;
      numbers[at + OUT_X] = centre.x - foot.x;
      numbers[at + OUT_Y] = centre.y - foot.y;
      numbers[at + STAGE] = LOCATED;
    }
    return numbers[at + SETBACK];
  }

  /** Fills in the rest, for a building whose setback has been asked for. */
  measure(position: number): void {
    if (this.numbers[STRIDE * position + STAGE] !== MEASURED) this.#measure(position);
  }

  /** Finds the directions that a measured building's walls take up. False if it all lies beyond the view's depth. */
  spanIn(position: number, view: View): boolean {
    const corners = this.#corners;
    const { x: fromX, y: fromY, axisX, axisY } = view;
    const end = this.numbers[STRIDE * position + CORNERS_END] | 0;
    let least = Infinity;
    let most = -Infinity;
    let nearestFt = Infinity;
    for (let i = this.numbers[STRIDE * position + FIRST_CORNER] | 0; i < end; i += 2) {
      const x = corners[i] - fromX;
      const y = corners[i + 1] - fromY;
      const aheadFt = x * axisX + y * axisY;
      if (aheadFt <= 0) return this.#spanBeside(position, view);
      const slope = (y * axisX - x * axisY) / aheadFt;
      if (slope < least) least = slope;
      if (slope > most) most = slope;
      if (aheadFt < nearestFt) nearestFt = aheadFt;
    }
    this.slopes[0] = least;
    this.slopes[1] = most;
    return nearestFt < view.depthFt;
  }

  #measure(position: number): void {
    const { numbers } = this;
    const at = STRIDE * position;
    const { outline, heightFt } = this.#footprints.items[position];
    const { rings } = outline;
    const corners = rings.length === 1 && rings[0].length <= FEW_CORNERS ? rings[0].slice(1) : hullOf(rings.flat());
    if (this.#cornersEnd + 2 * corners.length > this.#corners.length) {
      const larger = new Float64Array(2 * (this.#cornersEnd + 2 * corners.length));
      larger.set(this.#corners);
      this.#corners = larger;
    }
    numbers[at + FIRST_CORNER] = this.#cornersEnd;
    for (const { x, y } of corners) {
      this.#corners[this.#cornersEnd++] = x;
      this.#corners[this.#cornersEnd++] = y;
    }
    numbers[at + CORNERS_END] = this.#cornersEnd;
    numbers[at + NEAR] = this.#line.spanFromOutline(outline);
    numbers[at + HEIGHT] = heightFt;
    numbers[at + STAGE] = MEASURED;
  }

  /** For a building that reaches back past the receiver, whose hull may hold the receiver. */
  #spanBeside(position: number, view: View): boolean {
    let least = Infinity;
    let most = -Infinity;
    for (const ring of this.#footprints.items[position].outline.rings) {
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
    this.slopes[0] = least;
    this.slopes[1] = most;
    return true;
  }
}
