// Rows of buildings between a receiver and a source that is a point. A wide view would count buildings that stand far
// to the side of it, so the view is a strip along the line of sight, cut into lanes.
import type { Footprint, Footprints } from './footprints.ts';
import { between, boxOf, heading, spanFt, type Xy } from './plane.ts';
import type { Row } from './rows.ts';

export interface PointSight {
  /** The receiver. */
  from: Xy;
  to: Xy;
  receiverHeightFt: number;
  sourceHeightFt: number;
  /** Buildings that do not shield: the receiver's own, and the source's. */
  isPassedOver: (footprint: Footprint) => boolean;
}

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
  firstLane: number;
  lastLane: number;
}

function screensIn(footprints: Footprints, sight: PointSight): Screen[] {
  const { from, to, receiverHeightFt, sourceHeightFt } = sight;
  const depthFt = spanFt(from, to);
  const axis = heading(to, from);
  const steps = Math.ceil(depthFt / STEP_FT);
  const seen = new Set<Footprint>();
  const screens: Screen[] = [];
  for (let step = 0; step < steps; step++) {
    const box = boxOf([between(to, from, step / steps), between(to, from, (step + 1) / steps)]);
    for (const footprint of footprints.within(box, STRIP_WIDTH_FT / 2)) {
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
      if (footprint.heightFt >= sightFt && !sight.isPassedOver(footprint))
        screens.push({ index: footprint.index, alongFt, firstLane, lastLane });
    }
  }
  return screens.sort((a, b) => a.alongFt - b.alongFt || a.index - b.index);
}

/** The rows, from the source outward. There are k of them when 35% of the lanes each pass through k buildings. */
export function rowsToPoint(footprints: Footprints, sight: PointSight): Row[] {
  if (footprints.items.length === 0) return [];
  const passed = new Array<number>(LANES).fill(0);
  const lastFt = new Array<number>(LANES).fill(-Infinity);
  const rows: { buildings: number[]; lanes: number }[] = [];
  for (const { index, alongFt, firstLane, lastLane } of screensIn(footprints, sight)) {
    for (let lane = firstLane; lane <= lastLane; lane++) {
      if (alongFt - lastFt[lane] < ROW_DEPTH_FT) continue;
      lastFt[lane] = alongFt;
      const row = (rows[passed[lane]++] ??= { buildings: [], lanes: 0 });
      row.lanes++;
      if (row.buildings.at(-1) !== index) row.buildings.push(index);
    }
  }
  return rows
    .map(({ buildings, lanes }) => ({ buildings, closure: lanes / LANES }))
    .filter(({ closure }) => closure >= ROW_CLOSURE);
}
