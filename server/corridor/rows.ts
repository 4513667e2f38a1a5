import { Footprints, type Footprint } from './footprints.ts';
import type { LineIndex } from './line-index.ts';
import { centreOf } from './outline.ts';
import { boxOf, heading, spanFt, type Box, type Xy } from './plane.ts';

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
interface Standing {
  footprint: Footprint;
  centre: Xy;
  /** The point of the track nearest to the centre. */
  foot: Xy;
  setbackFt: number;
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

/** The buildings of a band if they close enough of the view, else null. */
function asRow(band: readonly Screen[], isMember: (standing: Standing) => boolean, closure: number): Screen[] | null {
  // They close no more than their widths add up to, which is quicker to find.
  let widthRad = 0;
  for (const { fromRad, toRad, standing } of band) if (isMember(standing)) widthRad += toRad - fromRad;
  if (widthRad < closure * 2 * HALF_VIEW_RAD) return null;
  const members = band.filter(({ standing }) => isMember(standing));
  return closureOf(members) >= closure ? members : null;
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
  const isWellBehind = ({ setbackFt }: Standing): boolean => setbackFt - lastRowFt > ROW_DEPTH_FT;
  const isBehind = ({ nearFt }: Standing): boolean => nearFt > backFt - ABREAST_FT;
  for (let screen = nextScreen(); screen;) {
    const { setbackFt } = screen.standing;
    while (band.length > 0 && setbackFt - band[0].standing.setbackFt > ROW_DEPTH_FT) band.shift();
    band.push(screen);
    screen = nextScreen();

    // Close behind another row, only a full one counts: anything less may be that row's ragged edge.
    const members = asRow(band, isWellBehind, ROW_CLOSURE) ?? asRow(band, isBehind, FULL_ROW_CLOSURE);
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
  }
  return rows;
}

const bySetback = (a: Standing, b: Standing): number =>
  a.setbackFt - b.setbackFt || a.footprint.index - b.footprint.index;

/** A count that may stop early looks first among the buildings this near the track, and then twice as far. */
const STRIPS_FT = [0, 250, 500];

/** Counts the rows of buildings between receivers and the open-air part of one track. */
export class RowCounter {
  readonly #footprints: Footprints;
  readonly #track: LineIndex;
  readonly #standings = new Map<Footprint, Standing>();
  #strips?: Footprints[];

  constructor(footprints: Footprints, track: LineIndex) {
    this.#footprints = footprints;
    this.#track = track;
  }

  /** The rows, from the track outward. Those found before `isEnough` holds are the first of the whole count. */
  rowsBetween(sight: Sight, isEnough?: IsEnough): PlacedRow[] {
    const { from, to, receiverHeightFt, railHeightFt, own, groundAt } = sight;
    const depthFt = spanFt(from, to);
    if (depthFt < 1 || this.#footprints.items.length === 0) return [];
    const axis = heading(from, to);
    const asideFt = depthFt * VIEW_SLOPE;
    const corners = [-asideFt, asideFt].map((ft) => ({ x: to.x - axis.y * ft, y: to.y + axis.x * ft }));
    const view = boxOf([from, ...corners]);
    const receiverSetbackFt = this.#track.fromPoint(from).spanFt;

    const inFront = (footprints: Footprints, fromSetbackFt: number): Standing[] => {
      const found: Standing[] = [];
      for (const footprint of fromSetbackFt > receiverSetbackFt + ABREAST_FT ? [] : footprints.within(view)) {
        if (!mayBeInView(footprint.outline.box, from, axis, depthFt) || own.includes(footprint)) continue;
        const standing = this.#standingOf(footprint);
        const { centre, foot, setbackFt, nearFt, farFt } = standing;
        const isAcross = (from.x - foot.x) * (centre.x - foot.x) + (from.y - foot.y) * (centre.y - foot.y) <= 0;
        // A building that the track runs through will not be there. One abreast of the receiver is of its own row.
        if (isAcross || nearFt < 1e-6 || farFt > receiverSetbackFt + ABREAST_FT) continue;
        if (setbackFt >= fromSetbackFt) found.push(standing);
      }
      return found.sort(bySetback);
    };

    const strips = [
      ...(isEnough && depthFt > STRIPS_FT[STRIPS_FT.length - 1] ? this.#nearStrips() : []),
      this.#footprints,
    ];
    let [strip, next] = [0, 0];
    let waiting: Standing[] = [];
    return groupIntoRows(() => {
      while (next < waiting.length || strip < strips.length) {
        if (next === waiting.length) {
          waiting = inFront(strips[strip], STRIPS_FT[strip++]);
          next = 0;
          continue;
        }
        const standing = waiting[next++];
        const { footprint, centre, setbackFt } = standing;
        const sightHeightFt = railHeightFt + ((receiverHeightFt - railHeightFt) * setbackFt) / receiverSetbackFt;
        const roofFt = footprint.heightFt + (groundAt ? (standing.groundFt ??= groundAt(centre) ?? NaN) : 0);
        const angles = roofFt >= sightHeightFt && anglesOf(standing.rings, from, axis, depthFt);
        if (angles) return { index: footprint.index, standing, roofFt, fromRad: angles.fromRad, toRad: angles.toRad };
      }
      return undefined;
    }, isEnough);
  }

  /** The buildings between each two of `STRIPS_FT`. */
  #nearStrips(): Footprints[] {
    if (this.#strips) return this.#strips;
    const outerFt = STRIPS_FT[STRIPS_FT.length - 1];
    const near = this.#footprints
      .within(this.#track.box, outerFt)
      .filter(({ outline }) => this.#track.isWithin(centreOf(outline), outerFt))
      .map((footprint) => this.#standingOf(footprint));
    return (this.#strips = STRIPS_FT.slice(1).map((toFt, i) => {
      const standings = near.filter(({ setbackFt }) => setbackFt >= STRIPS_FT[i] && setbackFt < toFt);
      return new Footprints(standings.map(({ footprint }) => footprint));
    }));
  }

  #standingOf(footprint: Footprint): Standing {
    let standing = this.#standings.get(footprint);
    if (!standing) {
      const centre = centreOf(footprint.outline);
      const { to: foot, spanFt: setbackFt } = this.#track.fromPoint(centre);
      const nearFt = this.#track.fromOutline(footprint.outline).spanFt;
      const rings = footprint.outline.rings.map((ring) => ring.flatMap(({ x, y }) => [x, y]));
      standing = {
        footprint,
        centre,
        foot,
        setbackFt,
        nearFt,
        farFt: 2 * setbackFt - nearFt,
        groundFt: undefined,
        rings,
      };
      this.#standings.set(footprint, standing);
    }
    return standing;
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

/** Whether a box could reach into the view. Most that the index finds do not, and this spares their vertices. */
function mayBeInView({ minX, minY, maxX, maxY }: Box, from: Xy, axis: Xy, depthFt: number): boolean {
  const x = (minX + maxX) / 2 - from.x;
  const y = (minY + maxY) / 2 - from.y;
  const radiusFt = Math.sqrt((maxX - minX) ** 2 + (maxY - minY) ** 2) / 2;
  const aheadFt = x * axis.x + y * axis.y;
  const asideFt = Math.abs(y * axis.x - x * axis.y);
  return aheadFt - radiusFt < depthFt && asideFt - radiusFt < (aheadFt + radiusFt) * VIEW_SLOPE;
}
