import type { Footprint, Footprints } from './footprints.ts';
import type { LineIndex } from './line-index.ts';
import { boxOf, heading, spanFt, type Xy } from './plane.ts';
import { SetbackStrips, STRIP_FT, type Setback } from './setback-strips.ts';

/** A line of sight from a receiver to the track. */
export interface Sight {
  from: Xy;
  to: Xy;
  receiverHeightFt: number;
  railHeightFt: number;
  own: readonly Footprint[];
  /** On real terrain. The two heights above are then elevations. */
  groundAt?: (at: Xy) => number | null;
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

/** Where a building stands against the track. It does not depend on who is listening. */
interface Standing extends Setback {
  /** The setbacks of its nearest and farthest walls. */
  nearFt: number;
  farFt: number;
  /** Under its centre, once it is known. NaN where the terrain has no data, so that it shields nothing. */
  groundFt: number | undefined;
  /** Its walls as x, y, x, y..., which is much the quickest form to read. */
  rings: number[][];
}

/** From the closest approach, positive to the left. */
interface Angles {
  fromRad: number;
  toRad: number;
}

/** A building as one receiver sees it. */
interface Screen extends Angles {
  index: number;
  standing: Standing;
  roofFt: number;
}

/** The view is this far either side of the closest approach. */
const HALF_VIEW_RAD = Math.PI / 4;
const VIEW_SLOPE = Math.tan(HALF_VIEW_RAD);
/** FRA 2012, Table 5-5: a row with gaps over 65% of its length gives nothing. */
const ROW_CLOSURE = 0.35;
/** Its class of rows with gaps under 35%. */
const FULL_ROW_CLOSURE = 0.65;
/** The buildings of one row lie within this depth of each other. */
const ROW_DEPTH_FT = 80;

/** Walls this near to abreast of each other are one behind the other. */
const ABREAST_FT = 1;

/** The share of the view that some screens close together. */
function closureOf(screens: readonly Screen[]): number {
  // An insertion sort: the lists are short, and this runs for every building in every view.
  const sorted = screens.slice();
  for (let i = 1; i < sorted.length; i++) {
    const screen = sorted[i];
    let place = i;
    for (; place > 0 && sorted[place - 1].fromRad > screen.fromRad; place--) sorted[place] = sorted[place - 1];
    sorted[place] = screen;
  }
  let closedRad = 0;
  let reachedRad = -HALF_VIEW_RAD;
  for (const { fromRad, toRad } of sorted) {
    if (toRad > reachedRad) closedRad += toRad - Math.max(fromRad, reachedRad);
    reachedRad = Math.max(reachedRad, toRad);
  }
  return closedRad / (2 * HALF_VIEW_RAD);
}

/** One way in which the buildings of a band may make a row. */
class RowRule {
  readonly #isMember: (standing: Standing) => boolean;
  readonly #closure: number;
  /** The members close no more than this. It spares measuring them again for every building that joins. */
  #atMost = 0;

  constructor(isMember: (standing: Standing) => boolean, closure: number) {
    this.#isMember = isMember;
    this.#closure = closure;
  }

  /** The members of a band, if they close enough of the view now that its last building has joined it. */
  rowIn(band: readonly Screen[]): Screen[] | null {
    const { standing, fromRad, toRad } = band[band.length - 1];
    if (!this.#isMember(standing)) return null;
    this.#atMost += (toRad - fromRad) / (2 * HALF_VIEW_RAD);
    if (this.#atMost < this.#closure - 1e-9) return null;
    const members = band.filter((screen) => this.#isMember(screen.standing));
    this.#atMost = closureOf(members);
    return this.#atMost >= this.#closure ? members : null;
  }

  reset(): void {
    this.#atMost = 0;
  }
}

/** The mean of some measure of the screens, each weighted by the view that it takes up. */
function meanOver(screens: readonly Screen[], measure: (screen: Screen) => number): number {
  let sum = 0;
  let weight = 0;
  for (const screen of screens) {
    sum += measure(screen) * (screen.toRad - screen.fromRad);
    weight += screen.toRad - screen.fromRad;
  }
  return sum / weight;
}

/**
 * Sweeps outward from the track. The order of the buildings is then the same for every receiver, so that neighbours
 * agree on which make up a row.
 */
function groupIntoRows(nextScreen: () => Screen | undefined, isEnough?: IsEnough): PlacedRow[] {
  const rows: PlacedRow[] = [];
  let band: Screen[] = [];
  let lastRowFt = -Infinity;
  let backFt = -Infinity;
  const wellBehind = new RowRule(({ setbackFt }) => setbackFt - lastRowFt > ROW_DEPTH_FT, ROW_CLOSURE);
  const behind = new RowRule(({ nearFt }) => nearFt > backFt - ABREAST_FT, FULL_ROW_CLOSURE);
  for (let screen = nextScreen(); screen;) {
    const { setbackFt } = screen.standing;
    while (band.length > 0 && setbackFt - band[0].standing.setbackFt > ROW_DEPTH_FT) band.shift();
    band.push(screen);
    screen = nextScreen();

    // Close behind another row, only a full one counts: anything less may be that row's ragged edge.
    const members = wellBehind.rowIn(band) ?? behind.rowIn(band);
    if (!members) continue;

    // Whatever stands abreast of these buildings is the same row.
    backFt = meanOver(members, ({ standing }) => standing.farFt);
    lastRowFt = meanOver(members, ({ standing }) => standing.setbackFt);
    for (; screen && screen.standing.setbackFt <= backFt; screen = nextScreen()) members.push(screen);
    rows.push({
      buildings: members.map(({ index }) => index),
      closure: closureOf(members),
      fromFt: Math.round(2 * lastRowFt - backFt),
      toFt: Math.round(backFt),
      topFt: Math.round(meanOver(members, ({ roofFt }) => roofFt)),
    });
    if (isEnough?.(rows)) break;
    band = [];
    wellBehind.reset();
    behind.reset();
  }
  return rows;
}

/** Counts the rows of buildings between receivers and the open-air part of one track. */
export class RowCounter {
  readonly #isEmpty: boolean;
  readonly #track: LineIndex;
  readonly #strips: SetbackStrips;
  /** By strip, then by position in it. */
  readonly #standings: (Standing | undefined)[][] = [];

  constructor(footprints: Footprints, track: LineIndex) {
    this.#isEmpty = footprints.items.length === 0;
    this.#track = track;
    this.#strips = new SetbackStrips(footprints, track);
  }

  /** The rows, from the track outward. Those found before `isEnough` holds are the first of the whole count. */
  rowsBetween(sight: Sight, isEnough?: IsEnough): PlacedRow[] {
    const { from, to, receiverHeightFt, railHeightFt, own, groundAt } = sight;
    const depthFt = spanFt(from, to);
    if (depthFt < 1 || this.#isEmpty) return [];
    const axis = heading(from, to);
    const asideFt = depthFt * VIEW_SLOPE;
    const corners = [-asideFt, asideFt].map((ft) => ({ x: to.x - axis.y * ft, y: to.y + axis.x * ft }));
    const view = { from, axis, depthFt, slope: VIEW_SLOPE, box: boxOf([from, ...corners]) };
    const receiverSetbackFt = this.#track.fromPoint(from).spanFt;

    const screenOf = (standing: Standing): Screen | undefined => {
      const { footprint, centre, foot, setbackFt, nearFt, farFt } = standing;
      // A building that the track runs through will not be there. One abreast of the receiver is of its own row.
      if (nearFt < 1e-6 || farFt > receiverSetbackFt + ABREAST_FT) return undefined;
      const isAcross = (from.x - foot.x) * (centre.x - foot.x) + (from.y - foot.y) * (centre.y - foot.y) <= 0;
      if (isAcross || own.includes(footprint)) return undefined;
      const sightHeightFt = railHeightFt + ((receiverHeightFt - railHeightFt) * setbackFt) / receiverSetbackFt;
      const roofFt = footprint.heightFt + (groundAt ? (standing.groundFt ??= groundAt(centre) ?? NaN) : 0);
      const angles = roofFt >= sightHeightFt && anglesOf(standing.rings, from, axis, depthFt);
      if (!angles) return undefined;
      return { index: footprint.index, standing, roofFt, fromRad: angles.fromRad, toRad: angles.toRad };
    };

    let [position, next] = [-1, 0];
    let waiting: ArrayLike<number> = [];
    let buildings: readonly Setback[] = [];
    let standings: (Standing | undefined)[] = [];
    return groupIntoRows(() => {
      for (;;) {
        while (next < waiting.length) {
          const i = waiting[next++];
          const screen = screenOf((standings[i] ??= this.#standingOf(buildings[i])));
          if (screen) return screen;
        }
        if (++position * STRIP_FT > receiverSetbackFt + ABREAST_FT) return undefined;
        const strip = this.#strips.at(position);
        if (!strip) continue;
        buildings = strip.buildings;
        standings = this.#standings[position] ??= buildings.map(() => undefined);
        waiting = strip.mayBeIn(view);
        next = 0;
      }
    }, isEnough);
  }

  #standingOf({ footprint, centre, foot, setbackFt }: Setback): Standing {
    const nearFt = this.#track.fromOutline(footprint.outline).spanFt;
    const rings = footprint.outline.rings.map((ring) => ring.flatMap(({ x, y }) => [x, y]));
    return { footprint, centre, foot, setbackFt, nearFt, farFt: 2 * setbackFt - nearFt, groundFt: undefined, rings };
  }
}

/** The part of the view that a footprint's walls take up, or null if none. */
function anglesOf(rings: readonly number[][], from: Xy, axis: Xy, depthFt: number): Angles | null {
  // Slopes, aside over ahead, stand in for angles until the end.
  let least = Infinity;
  let most = -Infinity;
  let nearestAheadFt = Infinity;
  for (const ring of rings) {
    let lastAheadFt = 0;
    let lastAsideFt = 0;
    for (let i = 0; i < ring.length; i += 2) {
      const x = ring[i];
      const y = ring[i + 1];
      const aheadFt = (x - from.x) * axis.x + (y - from.y) * axis.y;
      const asideFt = (y - from.y) * axis.x - (x - from.x) * axis.y;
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
      nearestAheadFt = Math.min(nearestAheadFt, aheadFt);
      lastAheadFt = aheadFt;
      lastAsideFt = asideFt;
    }
  }
  if (least >= VIEW_SLOPE || most <= -VIEW_SLOPE || nearestAheadFt >= depthFt) return null;
  return { fromRad: Math.atan(Math.max(least, -VIEW_SLOPE)), toRad: Math.atan(Math.min(most, VIEW_SLOPE)) };
}
