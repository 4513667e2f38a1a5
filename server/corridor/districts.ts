// The buildings around a view, in order of their setback from a line. Neighbouring views share one list, and a sweep
// outward reads no more of it than it must.
import type { Footprints } from './footprints.ts';
import type { Box } from './plane.ts';
import type { Screens } from './screens.ts';

export interface District {
  /** Among the footprints. */
  positions: Int32Array;
  /** Four numbers to a building: the x, y and radius of a circle around it, and its setback. */
  circles: Float64Array;
}

const SMALLEST_CELL_FT = 512;
/** At 36 bytes each. */
const MOST_KEPT_BUILDINGS = 1_000_000;

export class Districts {
  readonly #footprints: Footprints;
  readonly #screens: Screens;
  readonly #kept = new Map<number, District>();
  /** Districts are cut from this, and it is used again: typed arrays that die old set off full collections. */
  #store: District = { positions: new Int32Array(0), circles: new Float64Array(0) };
  #used = 0;

  constructor(footprints: Footprints, screens: Screens) {
    this.#footprints = footprints;
    this.#screens = screens;
  }

  /**
   * Holds every building that reaches into a box. It is the cell at the box's middle, and the eight around it.
   * The next call may overwrite it.
   */
  around({ minX, minY, maxX, maxY }: Box): District {
    let [cellFt, size] = [SMALLEST_CELL_FT, 0];
    for (; 2 * cellFt < maxX - minX || 2 * cellFt < maxY - minY; size++) cellFt *= 2;
    const column = Math.floor((minX + maxX) / 2 / cellFt);
    const row = Math.floor((minY + maxY) / 2 / cellFt);
    const key = (column * 2 ** 20 + row) * 32 + size;
    let district = this.#kept.get(key);
    if (!district) {
      const [x, y] = [(column - 1) * cellFt, (row - 1) * cellFt];
      district = this.#gather({ minX: x, minY: y, maxX: x + 3 * cellFt, maxY: y + 3 * cellFt });
      this.#kept.set(key, district);
    }
    return district;
  }

  #roomFor(count: number): District {
    const { length } = this.#store.positions;
    if (this.#used + count > length) {
      const wanted = Math.max(count, Math.min(4 * (length + count), MOST_KEPT_BUILDINGS));
      if (wanted > length) this.#store = { positions: new Int32Array(wanted), circles: new Float64Array(4 * wanted) };
      else this.#kept.clear();
      this.#used = 0;
    }
    const [from, to] = [this.#used, (this.#used += count)];
    const { positions, circles } = this.#store;
    return { positions: positions.subarray(from, to), circles: circles.subarray(4 * from, 4 * to) };
  }

  #gather(box: Box): District {
    const { boxes } = this.#footprints;
    const found = this.#footprints.positionsWithin(box);
    const setbacksFt = new Float64Array(found.length);
    for (let i = 0; i < found.length; i++) setbacksFt[i] = this.#screens.setbackFt(found[i]);
    const order = bySetback(found, setbacksFt);
    const { positions, circles } = this.#roomFor(found.length);
    for (let i = 0; i < found.length; i++) {
      const at = 4 * (positions[i] = found[order[i]]);
      const widthFt = boxes[at + 2] - boxes[at];
      const depthFt = boxes[at + 3] - boxes[at + 1];
      circles[4 * i] = boxes[at] + widthFt / 2;
      circles[4 * i + 1] = boxes[at + 1] + depthFt / 2;
      circles[4 * i + 2] = Math.sqrt(widthFt * widthFt + depthFt * depthFt) / 2;
      circles[4 * i + 3] = setbacksFt[order[i]];
    }
    return { positions, circles };
  }
}

/** The order of some buildings, ties going by position. A counting sort leaves little for the insertion sort to do. */
function bySetback(positions: readonly number[], setbacksFt: Float64Array): Int32Array {
  const count = positions.length;
  let mostFt = 1;
  for (let i = 0; i < count; i++) if (setbacksFt[i] > mostFt) mostFt = setbacksFt[i];
  const binsPerFt = count / mostFt;
  const starts = new Int32Array(count + 2);
  for (let i = 0; i < count; i++) starts[((setbacksFt[i] * binsPerFt) | 0) + 1]++;
  for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[starts[(setbacksFt[i] * binsPerFt) | 0]++] = i;
  for (let i = 1; i < count; i++) {
    const moved = order[i];
    let place = i;
    for (; place > 0; place--) {
      const other = order[place - 1];
      if ((setbacksFt[other] - setbacksFt[moved] || positions[other] - positions[moved]) < 0) break;
      order[place] = other;
    }
    order[place] = moved;
  }
  return order;
}
