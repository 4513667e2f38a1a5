// Ranges of stations along a line: where it passes near a shape, runs beside another line, or crosses a boundary.
import { LineIndex, type StationedXy } from './line-index.ts';
import type { Outline } from './outline.ts';
import { between, dot, heading, leftOf, spanFt, type Xy } from './plane.ts';
import { joinRanges } from './station-ranges.ts';

export type Range = [fromFt: number, toFt: number];

export const rangeOf = (line: readonly StationedXy[]): Range => [line[0].stationFt, line[line.length - 1].stationFt];

export const overlapFt = (a: Range, b: Range): number => Math.max(0, Math.min(a[1], b[1]) - Math.max(a[0], b[0]));

/** Sorted, with those that touch or overlap joined. */
export const mergeRanges = (ranges: readonly Range[]): Range[] =>
  joinRanges(ranges.map(([fromFt, toFt]) => ({ fromFt, toFt }))).map(({ fromFt, toFt }) => [fromFt, toFt]);

/** The position of the first vertex past a station, or else of the last. It is never 0. */
function vertexAfter(line: readonly StationedXy[], stationFt: number): number {
  let [low, high] = [1, line.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (line[middle].stationFt > stationFt) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function pointAtStation(line: readonly StationedXy[], stationFt: number): StationedXy {
  const i = vertexAfter(line, stationFt);
  const [a, b] = [line[i - 1], line[i]];
  return { stationFt, ...between(a, b, (stationFt - a.stationFt) / (b.stationFt - a.stationFt || 1)) };
}

/** The stations at which some lines cross the edges of an area. */
export function boundaryStationsFt(lines: readonly (readonly StationedXy[])[], areas: readonly Outline[]): number[] {
  if (areas.length === 0) return [];
  const index = new LineIndex(lines);
  const found: number[] = [];
  for (const ring of areas.flatMap(({ rings }) => rings)) {
    for (let i = 1; i < ring.length; i++) {
      const [p, q] = [ring[i - 1], ring[i]];
      for (const { a, b } of index.segmentsNear(between(p, q, 0.5), spanFt(p, q) / 2)) {
        const [aSide, bSide] = [leftOf(p, q, a), leftOf(p, q, b)];
        if (aSide === bSide || aSide * bSide > 0 || leftOf(a, b, p) * leftOf(a, b, q) > 0) continue;
        found.push(index.fromPoint(between(a, b, aSide / (aSide - bSide))).stationFt);
      }
    }
  }
  return found;
}

/** Where, in feet from `start`, a straight course lies within a radius of a wall. The ground so near is convex. */
function nearWall(start: Xy, way: Xy, p: Xy, q: Xy, radiusFt: number): Range | null {
  let [least, most] = [Infinity, -Infinity];
  for (const end of [p, q]) {
    const toEnd = { x: end.x - start.x, y: end.y - start.y };
    const alongFt = dot(toEnd, way);
    const halfSquared = radiusFt ** 2 - (dot(toEnd, toEnd) - alongFt ** 2);
    if (halfSquared < 0) continue;
    least = Math.min(least, alongFt - Math.sqrt(halfSquared));
    most = Math.max(most, alongFt + Math.sqrt(halfSquared));
  }
  const wall = heading(p, q);
  const normal = { x: -wall.y, y: wall.x };
  const offset = { x: start.x - p.x, y: start.y - p.y };
  const closing = dot(way, normal);
  // The course can also enter or leave through the two sides that are parallel to the wall.
  for (const sideFt of closing === 0 ? [] : [-radiusFt, radiusFt]) {
    const atFt = (sideFt - dot(offset, normal)) / closing;
    const onWallFt = dot(offset, wall) + atFt * dot(way, wall);
    if (onWallFt >= 0 && onWallFt <= spanFt(p, q)) [least, most] = [Math.min(least, atFt), Math.max(most, atFt)];
  }
  return least <= most ? [least, most] : null;
}

/** The ranges in which a line lies within a radius of a shape. On a straight, it runs from the first to the last. */
export function rangesNear(line: readonly StationedXy[], { rings, box }: Outline, radiusFt: number): Range[] {
  const ranges: Range[] = [];
  for (let i = 1; i < line.length; i++) {
    const a = line[i - 1];
    const b = line[i];
    if (Math.min(a.x, b.x) > box.maxX + radiusFt || Math.max(a.x, b.x) < box.minX - radiusFt) continue;
    if (Math.min(a.y, b.y) > box.maxY + radiusFt || Math.max(a.y, b.y) < box.minY - radiusFt) continue;
    const [way, lengthFt] = [heading(a, b), spanFt(a, b)];
    let [least, most] = [Infinity, -Infinity];
    for (const ring of rings) {
      for (let j = Math.min(1, ring.length - 1); j < ring.length; j++) {
        const near = nearWall(a, way, ring[j - 1] ?? ring[j], ring[j], radiusFt);
        if (near) [least, most] = [Math.min(least, near[0]), Math.max(most, near[1])];
      }
    }
    if (lengthFt === 0 || least > lengthFt || most < 0) continue;
    const stationAt = (ft: number): number =>
      ft >= lengthFt ? b.stationFt : a.stationFt + ((b.stationFt - a.stationFt) * Math.max(0, ft)) / lengthFt;
    ranges.push([stationAt(least), stationAt(most)]);
  }
  return mergeRanges(ranges);
}

const SAMPLE_FT = 50;

/** The ranges, good to 50 ft, in which a line runs beside some others. One that only carries on from it is not beside it. */
export function rangesBeside(
  line: readonly StationedXy[],
  others: { index: LineIndex; ends: readonly Xy[] },
  reachFt: number,
): Range[] {
  const [firstFt, lastFt] = rangeOf(line);
  const ranges: Range[] = [];
  for (let stepFt = Math.floor(firstFt / SAMPLE_FT) * SAMPLE_FT; stepFt < lastFt; stepFt += SAMPLE_FT) {
    // A step at an end is sampled well inside, so that lines drawn a little short of each other still pair off.
    const stationFt = Math.max(firstFt + SAMPLE_FT / 2, Math.min(lastFt - SAMPLE_FT / 2, stepFt + SAMPLE_FT / 2));
    const point = pointAtStation(line, Math.min(lastFt, stationFt));
    if (!others.index.isWithin(point, reachFt)) continue;
    const { to } = others.index.fromPoint(point);
    if (others.ends.every((end) => spanFt(end, to) > 0.01)) ranges.push([stepFt, stepFt + SAMPLE_FT]);
  }
  return mergeRanges(ranges);
}
