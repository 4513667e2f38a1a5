import type { Footprint, Footprints } from './footprints.ts';
import type { LineIndex } from './line-index.ts';
import { boxOf, heading, spanFt, type Xy } from './plane.ts';
import { Screen } from './screen.ts';
import { SetbackStrips, STRIP_FT, type Setback, type View } from './setback-strips.ts';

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

/** An insertion sort, since all but the last few are usually in order already. */
function sortByAngle(screens: Screen[], sortedCount: number): void {
  for (let i = sortedCount; i < screens.length; i++) {
    const screen = screens[i];
    let place = i;
    for (; place > 0 && screens[place - 1].fromRad > screen.fromRad; place--) screens[place] = screens[place - 1];
    screens[place] = screen;
  }
}

/** The share of the view that some screens, in order of angle, close together. */
function closureOf(screens: readonly Screen[]): number {
  let closedRad = 0;
  let reachedRad = -HALF_VIEW_RAD;
  for (const { fromRad, toRad } of screens) {
    if (toRad <= reachedRad) continue;
    closedRad += toRad - (fromRad > reachedRad ? fromRad : reachedRad);
    reachedRad = toRad;
  }
  return closedRad / (2 * HALF_VIEW_RAD);
}

/** The buildings that may make a row together, as a sweep moves outward. */
class Band {
  readonly #closure: number;
  /** In order of setback. Those before `#first` have been left behind. */
  #members: Screen[] = [];
  #first = 0;
  /** In order of angle as far as `#sortedCount`, and perhaps with some that have been left behind. */
  #byAngle: Screen[] = [];
  #sortedCount = 0;
  /** Two bounds on what the members close. They spare measuring it again for every building that joins. */
  #widthRad = 0;
  #atMostRad = 0;

  constructor(closure: number) {
    this.#closure = closure;
  }

  get members(): Screen[] {
    return this.#members.slice(this.#first);
  }

  /** Whether the band closes enough of the view once a building has joined it. */
  closesWith(screen: Screen): boolean {
    const members = this.#members;
    members.push(screen);
    this.#byAngle.push(screen);
    this.#widthRad += screen.toRad - screen.fromRad;
    this.#atMostRad += screen.toRad - screen.fromRad;
    for (; screen.setbackFt - members[this.#first].setbackFt > ROW_DEPTH_FT; this.#first++)
      this.#widthRad -= members[this.#first].toRad - members[this.#first].fromRad;
    const neededRad = 2 * HALF_VIEW_RAD * this.#closure - 1e-9;
    if (this.#widthRad < neededRad || this.#atMostRad < neededRad) return false;
    const closure = closureOf(this.#sorted(members[this.#first].setbackFt));
    this.#atMostRad = 2 * HALF_VIEW_RAD * closure;
    return closure >= this.#closure;
  }

  /** What the band closes with some more. It must have just closed, and be cleared afterwards. */
  closureWith(abreast: readonly Screen[]): number {
    this.#byAngle.push(...abreast);
    sortByAngle(this.#byAngle, this.#sortedCount);
    return closureOf(this.#byAngle);
  }

  clear(): void {
    this.#members = [];
    this.#byAngle = [];
    this.#first = this.#sortedCount = this.#widthRad = this.#atMostRad = 0;
  }

  #sorted(fromFt: number): Screen[] {
    const screens = this.#byAngle;
    let kept = 0;
    let sortedCount = 0;
    for (let i = 0; i < screens.length; i++) {
      if (screens[i].setbackFt < fromFt) continue;
      screens[kept++] = screens[i];
      if (i < this.#sortedCount) sortedCount++;
    }
    while (screens.length > kept) screens.pop();
    sortByAngle(screens, sortedCount);
    this.#sortedCount = kept;
    return screens;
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
  let lastRowFt = -Infinity;
  let backFt = -Infinity;
  const wellBehind = new Band(ROW_CLOSURE);
  const behind = new Band(FULL_ROW_CLOSURE);
  for (let screen = nextScreen(); screen;) {
    // Close behind another row, only a full one counts: anything less may be that row's ragged edge.
    const { setbackFt, nearFt } = screen;
    let band: Band | undefined;
    if (setbackFt - lastRowFt > ROW_DEPTH_FT && wellBehind.closesWith(screen)) band = wellBehind;
    // Twice as deep, every member of that band is in the other, which asks less.
    else if (setbackFt - lastRowFt <= 2 * ROW_DEPTH_FT && nearFt > backFt - ABREAST_FT && behind.closesWith(screen))
      band = behind;
    screen = nextScreen();
    if (!band) continue;

    // Whatever stands abreast of these buildings is the same row.
    const { members } = band;
    backFt = meanOver(members, ({ farFt }) => farFt);
    lastRowFt = meanOver(members, ({ setbackFt }) => setbackFt);
    const count = members.length;
    for (; screen && screen.setbackFt <= backFt; screen = nextScreen()) members.push(screen);
    rows.push({
      buildings: members.map(({ footprint }) => footprint.index),
      closure: band.closureWith(members.slice(count)),
      fromFt: Math.round(2 * lastRowFt - backFt),
      toFt: Math.round(backFt),
      topFt: Math.round(meanOver(members, ({ roofFt }) => roofFt)),
    });
    if (isEnough?.(rows)) break;
    wellBehind.clear();
    behind.clear();
  }
  return rows;
}

/** Counts the rows of buildings between receivers and the open-air part of one track. */
export class RowCounter {
  readonly #isEmpty: boolean;
  readonly #track: LineIndex;
  readonly #strips: SetbackStrips;
  /** By strip, then by position in it. */
  readonly #screens: (Screen | undefined)[][] = [];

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
    const box = boxOf([from, ...corners]);
    const view: View = { x: from.x, y: from.y, axisX: axis.x, axisY: axis.y, depthFt, slope: VIEW_SLOPE, box };
    const receiverSetbackFt = this.#track.fromPoint(from).spanFt;

    const shields = (screen: Screen): boolean => {
      // A building that the track runs through will not be there. One abreast of the receiver is of its own row.
      if (screen.nearFt < 1e-6 || screen.farFt > receiverSetbackFt + ABREAST_FT) return false;
      if (screen.isAcrossFrom(view) || own.includes(screen.footprint)) return false;
      const sightHeightFt = railHeightFt + ((receiverHeightFt - railHeightFt) * screen.setbackFt) / receiverSetbackFt;
      screen.standOn(groundAt);
      return screen.roofFt >= sightHeightFt && screen.placeIn(view);
    };

    let [position, next] = [-1, 0];
    let waiting: number[] = [];
    let buildings: readonly Setback[] = [];
    let screens: (Screen | undefined)[] = [];
    return groupIntoRows(() => {
      for (;;) {
        while (next < waiting.length) {
          const i = waiting[next++];
          const screen = (screens[i] ??= new Screen(buildings[i], this.#track));
          if (shields(screen)) return screen;
        }
        if (++position * STRIP_FT > receiverSetbackFt + ABREAST_FT) return undefined;
        const strip = this.#strips.at(position);
        if (!strip) continue;
        buildings = strip.buildings;
        screens = this.#screens[position] ??= buildings.map(() => undefined);
        waiting = strip.mayBeIn(view);
        next = 0;
      }
    }, isEnough);
  }
}
