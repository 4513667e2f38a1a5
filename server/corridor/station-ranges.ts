import type { StationedXy } from './line-index.ts';
import { between } from './plane.ts';

/** The part of a line between two stations; empty where they leave it no length. */
export function sliceByStation(line: readonly StationedXy[], fromFt: number, toFt: number): StationedXy[] {
  const slice: StationedXy[] = [];
  for (let i = 1; i < line.length; i++) {
    const [a, b] = [line[i - 1], line[i]];
    const [startFt, endFt] = [Math.max(fromFt, a.stationFt), Math.min(toFt, b.stationFt)];
    if (endFt <= startFt) continue;
    const at = (stationFt: number): StationedXy => ({
      ...between(a, b, (stationFt - a.stationFt) / (b.stationFt - a.stationFt)),
      stationFt,
    });
    // The line's own vertices let a slice share its index.
    if (slice.length === 0) slice.push(startFt === a.stationFt ? a : at(startFt));
    slice.push(endFt === b.stationFt ? b : at(endFt));
  }
  return slice;
}

export interface StationRange {
  fromFt: number;
  toFt: number;
}

/** Ranges that overlap or touch, as one each, with those that it was made from. */
export function joinRanges<R extends StationRange>(ranges: readonly R[]): (StationRange & { members: R[] })[] {
  const joined: (StationRange & { members: R[] })[] = [];
  for (const range of ranges.toSorted((a, b) => a.fromFt - b.fromFt)) {
    const last = joined.at(-1);
    if (last && range.fromFt <= last.toFt) {
      last.toFt = Math.max(last.toFt, range.toFt);
      last.members.push(range);
    } else joined.push({ fromFt: range.fromFt, toFt: range.toFt, members: [range] });
  }
  return joined;
}
