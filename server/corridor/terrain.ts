import { BoxIndex } from './box-index.ts';
import { boxAt, boxOf, spanFt, type Box, type Xy } from './plane.ts';

export interface GroundPoint {
  /** From the start of the line. */
  atFt: number;
  elevationFt: number;
}

/** The lie of the land under one alternative. Null is for a place without data. */
export interface Relief {
  groundAt(at: Xy): number | null;
  groundAlong(track: Xy, receiver: Xy): GroundPoint[] | null;
  /** The top of rail, where the study gives it. */
  railAt(track: number, stationFt: number): number | null;
}

/** A piece of an elevation model, on the model's own grid. Neighbours share their edge cells. */
export interface TerrainTile {
  columns: number;
  rows: number;
  /** The centres of the corner cells: the first and last of the first row, then the last and first of the last row. */
  corners: readonly [Xy, Xy, Xy, Xy];
  /** Row by row, NaN where there is no data. It is called once, and only if the tile is needed. */
  elevationsFt(): Float32Array;
}

/** A profile is thinned to within this height of the model. */
export const PROFILE_TOLERANCE_FT = 0.25;
/** A line with less of its length on the model has no profile. */
const LEAST_KNOWN_SHARE = 0.5;
/** No crest that matters to sound is narrower. */
const FINEST_STEP_FT = 2;
const MOST_STEPS = 2000;
/** A cell's value holds out to its own edge, so separate files meet without a seam. */
const RIM_CELLS = 0.501;

/** A tile, with the way from the plane to its grid. */
class Patch {
  readonly box: Box;
  readonly cellFt: number;
  /** Where the last point given to `locate` lies, in cells. */
  column = 0;
  row = 0;
  readonly #tile: TerrainTile;
  readonly #origin: Xy;
  /** The inverse of the grid's two axes, then the amount by which the far corner misses a parallelogram. */
  readonly #map: Float64Array;
  #values: Float32Array | undefined;

  constructor(tile: TerrainTile) {
    const [a, b, c, d] = tile.corners;
    const [across, down] = [tile.columns - 1, tile.rows - 1];
    const [ux, uy, vx, vy] = [(b.x - a.x) / across, (b.y - a.y) / across, (d.x - a.x) / down, (d.y - a.y) / down];
    const area = ux * vy - uy * vx;
    const [wx, wy] = [(a.x - b.x + c.x - d.x) / across / down, (a.y - b.y + c.y - d.y) / across / down];
    this.#map = Float64Array.of(vy, -vx, -uy, ux, vy * wx - vx * wy, ux * wy - uy * wx).map((value) => value / area);
    this.#tile = tile;
    this.#origin = a;
    this.cellFt = Math.sqrt(Math.abs(area));
    const rimFt = Math.hypot(ux, uy) + Math.hypot(vx, vy);
    const { minX, minY, maxX, maxY } = boxOf(tile.corners);
    this.box = { minX: minX - rimFt, minY: minY - rimFt, maxX: maxX + rimFt, maxY: maxY + rimFt };
  }

  /** How many cells outside the outer centres a point lies: zero or less inside. */
  locate(x: number, y: number): number {
    const map = this.#map;
    const dx = x - this.#origin.x;
    const dy = y - this.#origin.y;
    const u = map[0] * dx + map[1] * dy;
    const v = map[2] * dx + map[3] * dy;
    const column = (this.column = u - map[4] * u * v);
    const row = (this.row = v - map[5] * u * v);
    return Math.max(-column, -row, column - this.#tile.columns + 1, row - this.#tile.rows + 1);
  }

  /** Bilinear among the cells that have data, at the point last located. NaN if they carry under half the weight. */
  read(): number {
    const { columns, rows } = this.#tile;
    const values = (this.#values ??= this.#tile.elevationsFt());
    const column = Math.min(Math.max(this.column, 0), columns - 1);
    const row = Math.min(Math.max(this.row, 0), rows - 1);
    const i = Math.min(Math.floor(column), columns - 2);
    const j = Math.min(Math.floor(row), rows - 2);
    const s = column - i;
    const t = row - j;
    let sum = 0;
    let weight = 0;
    for (let corner = 0; corner < 4; corner++) {
      const value = values[(j + (corner >> 1)) * columns + i + (corner & 1)];
      if (Number.isNaN(value)) continue;
      const share = (corner & 1 ? s : 1 - s) * (corner >> 1 ? t : 1 - t);
      sum += share * value;
      weight += share;
    }
    return weight >= 0.499 ? sum / weight : NaN;
  }
}

/** Where models overlap, the finest that has data stands; among equals, the first. */
function elevationIn(patches: readonly Patch[], x: number, y: number): number {
  let rimFt = NaN;
  for (const patch of patches) {
    const { box } = patch;
    if (x < box.minX || x > box.maxX || y < box.minY || y > box.maxY) continue;
    const outside = patch.locate(x, y);
    if (outside > RIM_CELLS) continue;
    const elevationFt = patch.read();
    if (Number.isNaN(elevationFt)) continue;
    if (outside <= 1e-3) return elevationFt;
    if (Number.isNaN(rimFt)) rimFt = elevationFt;
  }
  return rimFt;
}

/** Douglas and Peucker's method, by height. */
function thinned(atFt: readonly number[], elevationsFt: readonly number[]): GroundPoint[] {
  const kept = [{ atFt: atFt[0], elevationFt: elevationsFt[0] }];
  const ends = [atFt.length - 1];
  for (let from = 0, to = ends.pop(); to !== undefined; to = ends.pop()) {
    const slope = (elevationsFt[to] - elevationsFt[from]) / (atFt[to] - atFt[from]);
    let split = from;
    let worstFt = PROFILE_TOLERANCE_FT;
    for (let i = from + 1; i < to; i++) {
      const offFt = Math.abs(elevationsFt[i] - elevationsFt[from] - slope * (atFt[i] - atFt[from]));
      if (offFt <= worstFt) continue;
      split = i;
      worstFt = offFt;
    }
    if (split > from) ends.push(to, split);
    else kept.push({ atFt: atFt[(from = to)], elevationFt: elevationsFt[to] });
  }
  return kept;
}

/** An elevation model in a study's plane. It is read on its own grid, as resampling would round off every crest. */
export class Terrain {
  readonly #patches: BoxIndex<{ patch: Patch; rank: number }>;

  constructor(tiles: readonly TerrainTile[]) {
    // Cells of one file differ a little in size from tile to tile, which must not reorder two files.
    const fineness = ({ cellFt }: Patch): number => Math.round(4 * Math.log2(cellFt));
    const patches = tiles.map((tile) => new Patch(tile)).sort((a, b) => fineness(a) - fineness(b));
    this.#patches = new BoxIndex(
      patches.map((patch, rank) => ({ patch, rank })),
      ({ patch }) => patch.box,
    );
  }

  #within(box: Box): Patch[] {
    return this.#patches
      .within(box)
      .sort((a, b) => a.rank - b.rank)
      .map(({ patch }) => patch);
  }

  groundAt(at: Xy): number | null {
    const elevationFt = elevationIn(this.#within(boxAt(at)), at.x, at.y);
    return Number.isNaN(elevationFt) ? null : elevationFt;
  }

  /** The side of the finest cell at a place. */
  cellFtAt(at: Xy): number | null {
    return this.#within(boxAt(at)).at(0)?.cellFt ?? null;
  }

  /** The ground from one point to another, and the length of the holes that were bridged by straight lines. */
  profile(from: Xy, to: Xy): { ground: GroundPoint[]; bridgedFt: number } | null {
    const patches = this.#within(boxOf([from, to]));
    if (patches.length === 0) return null;
    const lengthFt = spanFt(from, to);
    const steps = Math.min(MOST_STEPS, Math.ceil(lengthFt / Math.max(FINEST_STEP_FT, patches[0].cellFt / 3)) || 1);
    const [atFt, elevationsFt]: number[][] = [[], []];
    for (let step = 0; step <= steps; step++) {
      const share = step / steps;
      const elevationFt = elevationIn(patches, from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share);
      if (!Number.isNaN(elevationFt)) {
        atFt.push(lengthFt * share);
        elevationsFt.push(elevationFt);
      } else if (step === 0 || step === steps) return null;
    }
    const missingShare = (steps + 1 - atFt.length) / steps;
    if (1 - missingShare < LEAST_KNOWN_SHARE) return null;
    return { ground: thinned(atFt, elevationsFt), bridgedFt: missingShare * lengthFt };
  }

  /** Null where an end, or over half of the line, has no data. */
  groundAlong(from: Xy, to: Xy): GroundPoint[] | null {
    return this.profile(from, to)?.ground ?? null;
  }
}
