import { boxOf, type Box, type Xy } from '../../corridor/plane.ts';
import { cornersOf, type Frame, type Pt } from './marks.ts';

export const POINTS_PER_INCH = 72;

/** A piece of the ground in a frame on a page. */
export class View {
  readonly frame: Frame;
  readonly center: Xy;
  /** The direction on the ground that points right on the page, counterclockwise from east. */
  readonly turnRad: number;
  readonly ftPerPt: number;
  readonly #cos: number;
  readonly #sin: number;

  constructor(frame: Frame, center: Xy, turnRad: number, ftPerPt: number) {
    [this.frame, this.center, this.turnRad, this.ftPerPt] = [frame, center, turnRad, ftPerPt];
    [this.#cos, this.#sin] = [Math.cos(turnRad), Math.sin(turnRad)];
  }

  /** Centered on some points, at a given scale or else at the largest that holds them with a margin. */
  static around(frame: Frame, points: readonly Xy[], turnRad: number, marginPt: number, ftPerPt?: number): View {
    const unit = new View({ x: 0, y: 0, width: 0, height: 0 }, { x: 0, y: 0 }, turnRad, 1);
    const { minX, minY, maxX, maxY } = boxOf(points.map((point) => unit.toPage(point)).map(([x, y]) => ({ x, y })));
    const fitted = Math.max(
      (maxX - minX) / (frame.width - 2 * marginPt),
      (maxY - minY) / (frame.height - 2 * marginPt),
    );
    return new View(frame, unit.toGround([(minX + maxX) / 2, (minY + maxY) / 2]), turnRad, ftPerPt ?? fitted);
  }

  toPage({ x, y }: Xy): Pt {
    const { frame, center, ftPerPt } = this;
    const [eastPt, northPt] = [(x - center.x) / ftPerPt, (y - center.y) / ftPerPt];
    return [
      frame.x + frame.width / 2 + eastPt * this.#cos + northPt * this.#sin,
      frame.y + frame.height / 2 + eastPt * this.#sin - northPt * this.#cos,
    ];
  }

  toGround([x, y]: Pt): Xy {
    const { frame, center, ftPerPt } = this;
    const [rightFt, upFt] = [(x - frame.x - frame.width / 2) * ftPerPt, (frame.y + frame.height / 2 - y) * ftPerPt];
    return {
      x: center.x + rightFt * this.#cos - upFt * this.#sin,
      y: center.y + rightFt * this.#sin + upFt * this.#cos,
    };
  }

  /** Whether a place is in the frame, and this far from its sides and from its top and bottom. */
  holds(point: Xy, sidePt = 0, topPt = sidePt): boolean {
    const [x, y] = this.toPage(point);
    const { frame } = this;
    return (
      Math.abs(x - frame.x - frame.width / 2) <= frame.width / 2 - sidePt &&
      Math.abs(y - frame.y - frame.height / 2) <= frame.height / 2 - topPt
    );
  }

  get corners(): Xy[] {
    return cornersOf(this.frame).map((corner) => this.toGround(corner));
  }

  get box(): Box {
    return boxOf(this.corners);
  }
}

/** The turn that lays a line across the page, with north no farther round than the side. */
export const turnAlong = (from: Xy, to: Xy): number => Math.atan((to.y - from.y) / (to.x - from.x)) || 0;
