// Rows of buildings between a receiver and a source that is a point. A wide view would count buildings that stand far
// to the side of it, so the view is a strip along the line of sight, cut into lanes.
import type { Footprint, Footprints } from './footprints.ts';
import { between, boxOf, heading, spanFt } from './plane.ts';
import { centreOf } from './outline.ts';
import type { PlacedRow, Sight } from './rows.ts';

export const STRIP_WIDTH_FT = 120;
const LANES = 24;
const LANE_FT = STRIP_WIDTH_FT / LANES;
/** FTA 2006, Table 6-10: a row with gaps over 65% of its length gives nothing. */
const ROW_CLOSURE = 0.35;
/** Buildings within this depth of each other are one row. */
const ROW_DEPTH_FT = 80;
/** A long slanting strip is searched in steps, since its box would hold far more than it does. */
const STEP_FT = 400;

interface Screen {
  index: number;
  /** From the source. */
  alongFt: number;
  nearFt: number;
  farFt: number;
  topFt: number;
  firstLane: number;
  lastLane: number;
}

function screensIn(footprints: Footprints, sight: Sight, isPassedOver: (footprint: Footprint) => boolean): Screen[] {
  const { from, to, receiverHeightFt, railHeightFt: sourceHeightFt, own, groundAt } = sight;
  const depthFt = spanFt(from, to);
  const axis = heading(to, from);
  const steps = Math.ceil(depthFt / STEP_FT);
  const seen = new Set<Footprint>();
  const screens: Screen[] = [];
  for (let step = 0; step < steps; step++) {
    const box = boxOf([between(to, from, step / steps), between(to, from, (step + 1) / steps)]);
    for (const footprint of footprints.within(box, STRIP_WIDTH_FT / 2)) {
      // Most that the index finds lie wide of the strip, and this spares their vertices.
      const { minX, minY, maxX, maxY } = footprint.outline.box;
      const offFt = Math.abs((minY + maxY - 2 * to.y) * axis.x - (minX + maxX - 2 * to.x) * axis.y);
      if (offFt - (maxY - minY) * Math.abs(axis.x) - (maxX - minX) * Math.abs(axis.y) > STRIP_WIDTH_FT) continue;
      if (seen.size === seen.add(footprint).size) continue;
      let [nearFt, farFt, rightFt, leftFt] = [Infinity, -Infinity, Infinity, -Infinity];
      for (const ring of footprint.outline.rings) {
        for (const { x, y } of ring) {
          const aheadFt = (x - to.x) * axis.x + (y - to.y) * axis.y;
          const asideFt = (y - to.y) * axis.x - (x - to.x) * axis.y;
          if (aheadFt < nearFt) nearFt = aheadFt;
          if (aheadFt > farFt) farFt = aheadFt;
          if (asideFt < rightFt) rightFt = asideFt;
          if (asideFt > leftFt) leftFt = asideFt;
        }
      }
      // A lane is closed where a building stands on its middle.
      const firstLane = Math.max(0, Math.ceil(rightFt / LANE_FT + (LANES - 1) / 2));
      const lastLane = Math.min(LANES - 1, Math.floor(leftFt / LANE_FT + (LANES - 1) / 2));
      if (firstLane > lastLane || nearFt <= 0 || farFt > depthFt) continue;
      const alongFt = (nearFt + farFt) / 2;
      const sightFt = sourceHeightFt + ((receiverHeightFt - sourceHeightFt) * alongFt) / depthFt;
      const baseFt = groundAt ? groundAt(centreOf(footprint.outline)) : 0;
      if (
        baseFt !== null &&
        baseFt + footprint.heightFt >= sightFt &&
        !own.includes(footprint) &&
        !isPassedOver(footprint)
      )
        screens.push({
          index: footprint.index,
          alongFt,
          nearFt,
          farFt,
          topFt: baseFt + footprint.heightFt,
          firstLane,
          lastLane,
        });
    }
  }
  return screens.sort((a, b) => a.alongFt - b.alongFt || a.index - b.index);
}

/** The rows, from the source outward. There are k of them when 35% of the lanes each pass through k buildings. */
export function rowsToPoint(
  footprints: Footprints,
  sight: Sight,
  isPassedOver: (footprint: Footprint) => boolean,
): PlacedRow[] {
  if (footprints.isEmpty) return [];
  const passed = new Array<number>(LANES).fill(0);
  const lastFt = new Array<number>(LANES).fill(-Infinity);
  // A building stands in a row once for each lane that it closes there.
  const rows: Screen[][] = [];
  for (const screen of screensIn(footprints, sight, isPassedOver)) {
    for (let lane = screen.firstLane; lane <= screen.lastLane; lane++) {
      if (screen.alongFt - lastFt[lane] < ROW_DEPTH_FT) continue;
      lastFt[lane] = screen.alongFt;
      (rows[passed[lane]++] ??= []).push(screen);
    }
  }
  return rows
    .filter((lanes) => lanes.length / LANES >= ROW_CLOSURE)
    .map((lanes) => {
      const mean = (measure: keyof Screen): number =>
        lanes.reduce((sum, screen) => sum + screen[measure], 0) / lanes.length;
      return {
        buildings: [...new Set(lanes.map(({ index }) => index))],
        closure: lanes.length / LANES,
        fromFt: mean('nearFt'),
        toFt: mean('farFt'),
        topFt: mean('topFt'),
      };
    });
}
