import type { Xy } from './plane.ts';

const CELL_FT = 200;
/** No point of a cell is farther than this from its middle. */
export const CELL_RADIUS_FT = CELL_FT * Math.SQRT1_2;
/** Wider than a study's plane, in cells. */
const COLUMNS = 2 ** 16;

/** Keeps something for each square of the plane, worked out from its middle when a point first falls in it. */
export class CellCache<T> {
  readonly #make: (middle: Xy) => T;
  readonly #cells = new Map<number, T>();

  constructor(make: (middle: Xy) => T) {
    this.#make = make;
  }

  at({ x, y }: Xy): T {
    const column = Math.floor(x / CELL_FT);
    const row = Math.floor(y / CELL_FT);
    const key = row * COLUMNS + column;
    let cell = this.#cells.get(key);
    if (cell === undefined) {
      cell = this.#make({ x: (column + 0.5) * CELL_FT, y: (row + 0.5) * CELL_FT });
      this.#cells.set(key, cell);
    }
    return cell;
  }
}
