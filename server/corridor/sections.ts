import type { StationedXy } from './line-index.ts';
import { between, spanFt } from './plane.ts';
import type { TrackVertex } from './stationing.ts';

/** An unbroken stretch of track on which nothing changes. */
export interface Cut<T> {
  conditions: T;
  line: StationedXy[];
}

/** A break this near a vertex falls on it. */
const SLIVER_FT = 0.001;

/**
 * Cuts a track wherever its conditions change, and only there. They can change between pieces and at the given
 * stations. `conditionsAt` must return the same object for equal conditions.
 */
export function cutSections<T>(
  stretches: readonly TrackVertex[][],
  breaksFt: readonly number[],
  conditionsAt: (stationFt: number, piece: number) => T,
): Cut<T>[] {
  const sortedFt = [...new Set(breaksFt)].sort((a, b) => a - b);
  return stretches.flatMap((stretch) => {
    const cuts: Cut<T>[] = [];
    let passed = 0;
    let last: { piece: number; conditions: T } | undefined;
    for (let i = 1; i < stretch.length; i++) {
      const [a, b] = [stretch[i - 1], stretch[i]];
      const inner = sortedFt
        .filter((stationFt) => stationFt > a.stationFt + SLIVER_FT && stationFt < b.stationFt - SLIVER_FT)
        .map((stationFt) => ({ stationFt, ...between(a, b, (stationFt - a.stationFt) / (b.stationFt - a.stationFt)) }));
      let from: StationedXy = a;
      for (const to of [...inner, b]) {
        const middleFt = (from.stationFt + to.stationFt) / 2;
        const isAfterBreak = passed < sortedFt.length && sortedFt[passed] <= middleFt;
        while (passed < sortedFt.length && sortedFt[passed] <= middleFt) passed++;
        if (!last || last.piece !== b.piece || isAfterBreak)
          last = { piece: b.piece, conditions: conditionsAt(middleFt, b.piece) };
        const { conditions } = last;
        const open = cuts.at(-1);
        if (open?.conditions === conditions) open.line.push(to);
        else cuts.push({ conditions, line: [from, to] });
        from = to;
      }
    }
    return cuts;
  });
}

/** Some of the lines that `cutSections` gave, joined again where they meet, without the vertices that it added. */
export function rejoined(lines: readonly StationedXy[][]): StationedXy[][] {
  const byEnd = new Map<StationedXy, StationedXy[]>();
  const joined: StationedXy[][] = [];
  for (const line of lines) {
    const whole = byEnd.get(line[0]) ?? joined[joined.push([line[0]]) - 1];
    for (let i = 1; i < line.length; i++) whole.push(line[i]);
    byEnd.set(line[line.length - 1], whole);
  }
  return joined.map((line) => line.filter((vertex, i) => 'piece' in vertex || i === 0 || i === line.length - 1));
}

/** The points of a line at each whole multiple of a spacing, with the direction of the line there. */
export function stationMarks(
  line: readonly StationedXy[],
  spacingFt: number,
): (StationedXy & { bearingDeg: number })[] {
  return line.slice(1).flatMap((b, i) => {
    const a = line[i];
    const bearingDeg = (Math.atan2(b.x - a.x, b.y - a.y) * 180) / Math.PI;
    const marks = [];
    const firstFt = Math.ceil((a.stationFt - SLIVER_FT) / spacingFt) * spacingFt + 0;
    for (let stationFt = firstFt; stationFt < b.stationFt - SLIVER_FT; stationFt += spacingFt) {
      marks.push({ ...between(a, b, (stationFt - a.stationFt) / (b.stationFt - a.stationFt)), stationFt, bearingDeg });
    }
    return marks;
  });
}

/** Beyond this, a line that is straight in degrees strays from one that is straight on the ground by over 0.7 ft. */
const LONGEST_THINNED_FT = 8000;

/** Fewer of a line's vertices, such that going by station between them stays within a distance of the line. */
export function thin(line: readonly StationedXy[], toleranceFt: number): StationedXy[] {
  const kept = [line[0]];
  const ends = [line.length - 1];
  for (let from = 0, to = ends.pop(); to !== undefined; to = ends.pop()) {
    const lengthFt = line[to].stationFt - line[from].stationFt;
    let [split, worstFt] = [lengthFt > LONGEST_THINNED_FT ? (from + to) >> 1 : from, toleranceFt];
    for (let i = from + 1; i < to; i++) {
      const offFt = spanFt(
        line[i],
        between(line[from], line[to], (line[i].stationFt - line[from].stationFt) / lengthFt),
      );
      if (offFt > worstFt) [split, worstFt] = [i, offFt];
    }
    if (split > from) ends.push(to, split);
    else kept.push(line[(from = to)]);
  }
  return kept;
}
