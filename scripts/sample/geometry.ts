/** Plane geometry in feet: x east and y north of the middle of the map. */
import { Clipper, EndType, FillRule, JoinType, PointInPolygonResult } from 'clipper2-ts';

export type Point = { x: number; y: number };
export type Line = Point[];
/** Rings, anticlockwise around land and clockwise around holes. */
export type Shape = Line[];
/** Places a point given as feet along an axis and feet to the left of it. */
export type Frame = (alongFt: number, leftFt: number) => Point;
export type Box = [along0Ft: number, left0Ft: number, along1Ft: number, left1Ft: number];

export const world: Frame = (x, y) => ({ x, y });
export const distanceFt = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
export const headingRad = (a: Point, b: Point): number => Math.atan2(b.y - a.y, b.x - a.x);
export const lengthFt = (line: Line): number => line.slice(1).reduce((sum, p, i) => sum + distanceFt(line[i], p), 0);
export const areaSqFt = (shape: Shape): number => Clipper.areaPathsD(shape);
export const union = (a: Shape, b: Shape = []): Shape => Clipper.unionD(a, b, FillRule.NonZero);
export const subtract = (a: Shape, b: Shape): Shape => Clipper.differenceD(a, b, FillRule.NonZero);
export const intersect = (a: Shape, b: Shape): Shape => Clipper.intersectD(a, b, FillRule.NonZero);
export const grow = (shape: Shape, byFt: number): Shape =>
  Clipper.inflatePathsD(shape, byFt, JoinType.Miter, EndType.Polygon, 4);
export const strip = (line: Line, widthFt: number): Shape =>
  Clipper.inflatePathsD([line], widthFt / 2, JoinType.Miter, EndType.Butt);
export const rectangle = (frame: Frame, [u0, v0, u1, v1]: Box): Shape =>
  union([[frame(u0, v0), frame(u1, v0), frame(u1, v1), frame(u0, v1)]]);
export const disc = (centre: Point, radiusFt: number): Shape => [Clipper.ellipseD(centre, radiusFt, radiusFt, 20)];
export const contains = (shape: Shape, point: Point): boolean =>
  shape.filter((ring) => Clipper.pointInPolygonD(point, ring) !== PointInPolygonResult.IsOutside).length % 2 === 1;
export const steps = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
export const between = (a: Point, b: Point, share: number): Point =>
  world(a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share);

export function frameAt(origin: Point, angleRad: number): Frame {
  const [cos, sin] = [Math.cos(angleRad), Math.sin(angleRad)];
  return (u, v) => world(origin.x + u * cos - v * sin, origin.y + u * sin + v * cos);
}

/** Separate polygons, largest first, without the slivers and spikes that overlays leave. */
export function pieces(shape: Shape): Shape[] {
  const rings = Clipper.simplifyPathsD(intersect(grow(grow(shape, -4), 4), shape), 0.05, true);
  const holes = rings.filter((ring) => areaSqFt([ring]) < -100);
  return rings
    .filter((ring) => areaSqFt([ring]) > 100)
    .map((ring) => [ring, ...holes.filter((hole) => contains([ring], hole[0]))])
    .sort((a, b) => areaSqFt(b) - areaSqFt(a));
}

/** A smooth line guided by x, y pairs (Chaikin's corner cutting, which keeps both ends). */
export function curve(...xyFt: number[]): Line {
  let line = xyFt.flatMap((x, i) => (i % 2 ? [] : [world(x, xyFt[i + 1])]));
  for (let pass = 0; pass < 4 && line.length > 2; pass++) {
    const cut = line.slice(1).flatMap((p, i) => [between(line[i], p, 0.25), between(line[i], p, 0.75)]);
    line = [line[0], ...cut.slice(1, -1), line[line.length - 1]];
  }
  return line;
}
