import { Districts, type District } from './districts.ts';
import type { Footprint, Footprints } from './footprints.ts';
import type { LineIndex } from './line-index.ts';
import { centreOf } from './outline.ts';
import { spanFt, type Box, type Xy } from './plane.ts';
import { FOOT_X, FOOT_Y, HEIGHT, NEAR, OUT_X, OUT_Y, Screens, STRIDE, type View } from './screens.ts';
import { Band, ROW_DEPTH_FT, Sweep } from './sweep.ts';

/** A line of sight from a receiver to the track. */
export interface Sight {
  from: Xy;
  to: Xy;
  receiverHeightFt: number;
  railHeightFt: number;
  own: readonly Footprint[];
  /** On real terrain. The two heights above are then elevations. */
  groundAt?: (at: Xy) => number | null;
  /** Leaves each row's `buildings` empty, which only a trace needs. */
  isUnlisted?: boolean;
}

export interface Row {
  /** Positions in the buildings layer. */
  buildings: number[];
  /** The share of the view that the row closes. */
  closure: number;
}

/** With the mean setbacks of its fronts and backs, and the mean height or elevation of its roofs, for a drawing. */
export interface PlacedRow extends Row {
  fromFt: number;
  toFt: number;
  topFt: number;
}

/** Whether the rows so far settle the matter, so that no more need be counted. */
export type IsEnough = (rows: PlacedRow[]) => boolean;

/** FRA 2012, Table 5-5: a row with gaps over 65% of its length gives nothing. */
const ROW_CLOSURE = 0.35;
/** Its class of rows with gaps under 35%. */
const FULL_ROW_CLOSURE = 0.65;
/** Walls this near to abreast of each other are one behind the other. */
const ABREAST_FT = 1;
/** Buildings are placed in the view this many at a time, so a count that stops early leaves the rest alone. */
const BATCH = 24;

const UNLISTED: number[] = [];

// One count is under way at a time.
const sweep = new Sweep();
const wellBehind = new Band(sweep, ROW_CLOSURE);
const behind = new Band(sweep, FULL_ROW_CLOSURE);

/** A count under way. */
interface Search extends View {
  sight: Sight;
  box: Box;
  receiverSetbackFt: number;
  district: District;
  /** The first of the district's buildings that has not been looked at. */
  next: number;
}

/** Counts the rows of buildings between receivers and the open-air part of one track. */
export class RowCounter {
  readonly #footprints: Footprints;
  readonly #track: LineIndex;
  readonly #screens: Screens;
  readonly #districts: Districts;
  /** Under each building. NaN where the terrain has no data, so that it shields nothing. */
  readonly #groundsFt = new WeakMap<object, Map<number, number>>();

  constructor(footprints: Footprints, track: LineIndex) {
    this.#footprints = footprints;
    this.#track = track;
    this.#screens = new Screens(footprints, track);
    this.#districts = new Districts(footprints, this.#screens);
  }

  /** The rows, from the track outward. Those found before `isEnough` holds are the first of the whole count. */
  rowsBetween(sight: Sight, isEnough?: IsEnough): PlacedRow[] {
    const { from, to } = sight;
    const { x, y } = from;
    const depthFt = spanFt(from, to);
    if (depthFt < 1 || this.#footprints.isEmpty) return [];
    const [axisX, axisY] = [(to.x - x) / depthFt, (to.y - y) / depthFt];
    const [halfWidthFt, halfDepthFt] = [Math.abs(to.y - y), Math.abs(to.x - x)];
    const box = {
      minX: Math.min(x, to.x - halfWidthFt),
      minY: Math.min(y, to.y - halfDepthFt),
      maxX: Math.max(x, to.x + halfWidthFt),
      maxY: Math.max(y, to.y + halfDepthFt),
    };
    this.#footprints.require(box);
    const district = this.#districts.around(box);
    const receiverSetbackFt = this.#track.spanFrom(from);
    sweep.begin(district.positions.length);
    return this.#group({ x, y, axisX, axisY, depthFt, sight, box, receiverSetbackFt, district, next: 0 }, isEnough);
  }

  /**
   * Sweeps outward from the track. The order of the buildings is then the same for every receiver, so that neighbours
   * agree on which make up a row.
   */
  #group(search: Search, isEnough?: IsEnough): PlacedRow[] {
    const { setbackFt, nearFt } = sweep;
    const rows: PlacedRow[] = [];
    let lastRowFt = -Infinity;
    let backFt = -Infinity;
    wellBehind.clear();
    behind.clear();
    for (let place = 0; place < sweep.count || this.#placeMore(search);) {
      // Close behind another row, only a full one counts: anything less may be that row's ragged edge.
      const gapFt = setbackFt[place] - lastRowFt;
      let band: Band | undefined;
      if (gapFt > ROW_DEPTH_FT && wellBehind.closesWith(place)) band = wellBehind;
      // Twice as deep, every member of that band is in the other, which asks less.
      else if (gapFt <= 2 * ROW_DEPTH_FT && nearFt[place] > backFt - ABREAST_FT && behind.closesWith(place))
        band = behind;
      place++;
      if (!band) continue;

      lastRowFt = band.meanOf(setbackFt);
      const frontFt = band.meanOf(nearFt);
      backFt = 2 * lastRowFt - frontFt;
      // Whatever stands abreast of these buildings is the same row.
      while ((place < sweep.count || this.#placeMore(search)) && setbackFt[place] <= backFt)
        band.members[band.end++] = place++;
      rows.push({
        buildings: search.sight.isUnlisted ? UNLISTED : this.#indexesOf(band),
        closure: band.closure(),
        fromFt: Math.round(frontFt),
        toFt: Math.round(backFt),
        topFt: Math.round(band.meanOf(sweep.roofFt)),
      });
      if (isEnough?.(rows)) break;
      wellBehind.clear();
      behind.clear();
    }
    return rows;
  }

  #indexesOf({ members, first, end }: Band): number[] {
    const indexes = new Array<number>(end - first);
    for (let i = first; i < end; i++) indexes[i - first] = this.#footprints.items[sweep.positions[members[i]]].index;
    return indexes;
  }

  /** Adds the next buildings that shield the receiver to the sweep. False if there are no more. */
  #placeMore(search: Search): boolean {
    const { x, y, axisX, axisY, depthFt } = search;
    const { circles, positions } = search.district;
    const lastFt = search.receiverSetbackFt + ABREAST_FT;
    const before = sweep.count;
    let i = search.next;
    for (; i < positions.length && circles[4 * i + 3] <= lastFt; i++) {
      const dx = circles[4 * i] - x;
      const dy = circles[4 * i + 1] - y;
      const radiusFt = circles[4 * i + 2];
      const aheadFt = dx * axisX + dy * axisY;
      if (Math.abs(dy * axisX - dx * axisY) - aheadFt >= Math.SQRT2 * radiusFt) continue;
      if (sweep.count - before === BATCH) break;
      if (aheadFt - radiusFt < depthFt) this.#place(i, search);
    }
    search.next = i;
    return sweep.count > before;
  }

  #place(i: number, search: Search): void {
    const position = search.district.positions[i];
    const setbackFt = search.district.circles[4 * i + 3];
    const screens = this.#screens;
    const { numbers, slopes } = screens;
    const { receiverSetbackFt, sight } = search;
    const at = STRIDE * position;
    const outFt =
      (search.x - numbers[at + FOOT_X]) * numbers[at + OUT_X] + (search.y - numbers[at + FOOT_Y]) * numbers[at + OUT_Y];
    if (outFt <= 0 || !this.#footprints.reachesInto(position, search.box)) return;
    screens.measure(position);
    const nearFt = numbers[at + NEAR];
    // A building that the track runs through will not be there. One abreast of the receiver is of its own row.
    if (nearFt < 1e-6 || 2 * setbackFt - nearFt > receiverSetbackFt + ABREAST_FT) return;
    const { railHeightFt, receiverHeightFt, groundAt, own } = sight;
    const roofFt = numbers[at + HEIGHT] + (groundAt ? this.#groundUnder(position, groundAt) : 0);
    if (!(roofFt >= railHeightFt + ((receiverHeightFt - railHeightFt) * setbackFt) / receiverSetbackFt)) return;
    const footprint = this.#footprints.items[position];
    for (let o = 0; o < own.length; o++) if (own[o] === footprint) return;
    if (!screens.spanIn(position, search) || slopes[0] >= 1 || slopes[1] <= -1) return;

    const place = sweep.count++;
    sweep.positions[place] = position;
    sweep.fromRad[place] = Math.atan(slopes[0] > -1 ? slopes[0] : -1);
    sweep.toRad[place] = Math.atan(slopes[1] < 1 ? slopes[1] : 1);
    sweep.setbackFt[place] = setbackFt;
    sweep.nearFt[place] = nearFt;
    sweep.roofFt[place] = roofFt;
  }

  #groundUnder(position: number, groundAt: NonNullable<Sight['groundAt']>): number {
    let known = this.#groundsFt.get(groundAt);
    if (!known) this.#groundsFt.set(groundAt, (known = new Map<number, number>()));
    let groundFt = known.get(position);
    if (groundFt === undefined)
      known.set(position, (groundFt = groundAt(centreOf(this.#footprints.items[position].outline)) ?? NaN));
    return groundFt;
  }
}

const counters = new WeakMap<Footprints, WeakMap<LineIndex, RowCounter>>();

/** One counter for each pair, since it learns the buildings as it goes. */
export function rowCounterOf(footprints: Footprints, line: LineIndex): RowCounter {
  let byLine = counters.get(footprints);
  if (!byLine) counters.set(footprints, (byLine = new WeakMap()));
  let counter = byLine.get(line);
  if (!counter) byLine.set(line, (counter = new RowCounter(footprints, line)));
  return counter;
}
