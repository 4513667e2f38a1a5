import type { Footprint, Footprints } from './footprints.ts';
import { boxOf, heading, leftOf, spanFt, type Xy } from './plane.ts';

/** Where a cross-section passes through a building, in feet from the track. */
export interface CutBuilding {
  fromFt: number;
  toFt: number;
  heightFt: number;
  own: boolean;
}

/** The section runs on this far, to take in the receiver's own building. */
export const PAST_RECEIVER_FT = 60;
/** A line that only grazes a corner cuts nothing worth drawing. */
const THINNEST_CUT_FT = 1;

/** The buildings on the line from the track through a receiver, in order. Its own are shown by their whole depth. */
export function buildingsAlong(
  footprints: Footprints,
  track: Xy,
  receiver: Xy,
  own: readonly Footprint[],
): CutBuilding[] {
  const along = heading(track, receiver);
  const lengthFt = spanFt(track, receiver) + PAST_RECEIVER_FT;
  const end = { x: track.x + along.x * lengthFt, y: track.y + along.y * lengthFt };
  const depthOf = ({ x, y }: Xy): number => (x - track.x) * along.x + (y - track.y) * along.y;
  const cuts: CutBuilding[] = [];
  const add = (fromFt: number, toFt: number, heightFt: number, isOwn: boolean): void => {
    const cut = { fromFt: Math.max(0, fromFt), toFt: Math.min(lengthFt, toFt), heightFt, own: isOwn };
    if (cut.toFt - cut.fromFt >= THINNEST_CUT_FT) cuts.push(cut);
  };

  for (const footprint of footprints.within(boxOf([track, end]))) {
    // Most that the index finds lie wide of the line, and this spares their vertices.
    const { minX, minY, maxX, maxY } = footprint.outline.box;
    const offFt = Math.abs((minY + maxY - 2 * track.y) * along.x - (minX + maxX - 2 * track.x) * along.y);
    if (offFt > maxX - minX + maxY - minY || own.includes(footprint)) continue;
    const crossingsFt: number[] = [];
    for (const ring of footprint.outline.rings) {
      for (let i = 1; i < ring.length; i++) {
        const a = leftOf(track, end, ring[i - 1]);
        const b = leftOf(track, end, ring[i]);
        if (a > 0 !== b > 0) crossingsFt.push((depthOf(ring[i]) * a - depthOf(ring[i - 1]) * b) / (a - b));
      }
    }
    crossingsFt.sort((a, b) => a - b);
    for (let i = 1; i < crossingsFt.length; i += 2) add(crossingsFt[i - 1], crossingsFt[i], footprint.heightFt, false);
  }
  // The receiver often stands at a corner, where the line would touch its house and no more.
  for (const { outline, heightFt } of own) {
    let [frontFt, backFt] = [Infinity, -Infinity];
    for (const ring of outline.rings) {
      for (const corner of ring) {
        frontFt = Math.min(frontFt, depthOf(corner));
        backFt = Math.max(backFt, depthOf(corner));
      }
    }
    add(Math.max(frontFt, lengthFt - PAST_RECEIVER_FT), backFt, heightFt, true);
  }
  return cuts.sort((a, b) => a.fromFt - b.fromFt);
}
