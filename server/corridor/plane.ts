import proj4 from 'proj4';

/** Feet east and north in a study's plane. */
export interface Xy {
  x: number;
  y: number;
}

export type LonLat = [lon: number, lat: number];

export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

/** The plane stretches lengths by 0.6% this far from its centre, which moves a contour by 0.04 dB. */
export const PLANE_RADIUS_MI = 600;

const M_PER_FT = 0.3048;
const RADIANS = Math.PI / 180;
const DEGREES = 180 / Math.PI;

/** A conformal map of the ground around a study, in which to search. Distances are measured on the ground. */
export class Plane {
  readonly centre: LonLat;
  /** From radians to metres and back. A converter around it would only spend time on datums and units. */
  readonly #projection: Record<'forward' | 'inverse', (point: Xy) => Xy>;

  constructor(centre: LonLat) {
    this.centre = centre;
    this.#projection = new proj4.Proj(`+proj=sterea +lon_0=${centre[0]} +lat_0=${centre[1]} +ellps=WGS84 +no_defs`);
  }

  /** Centred near some points. The centre is rounded so that a small edit does not move it. */
  static around(points: readonly (readonly number[])[]): Plane {
    const box = boxOf(points.map(([x, y]) => ({ x, y })));
    const middle = (a: number, b: number): number => Math.round((a + b) * 2) / 4;
    return new Plane([middle(box.minX, box.maxX), middle(box.minY, box.maxY)]);
  }

  /** Whether a place is near enough to the centre for the plane to be true. */
  covers(position: readonly number[]): boolean {
    return spanFt(this.toXy(position), { x: 0, y: 0 }) < PLANE_RADIUS_MI * 5280;
  }

  toXy(position: readonly number[]): Xy {
    const point = this.#projection.forward({ x: position[0] * RADIANS, y: position[1] * RADIANS });
    point.x /= M_PER_FT;
    point.y /= M_PER_FT;
    return point;
  }

  toLonLat({ x, y }: Xy): LonLat {
    const point = this.#projection.inverse({ x: x * M_PER_FT, y: y * M_PER_FT });
    return [point.x * DEGREES, point.y * DEGREES];
  }

  /** West, south, east and north of all that reaches into a box. Its sides curve in degrees, hence the margin. */
  boundsOf(box: Box): number[] {
    const { minX, minY, maxX, maxY } = widened(box, 200 + (box.maxX - box.minX + box.maxY - box.minY) / 200);
    const steps = Array.from({ length: 9 }, (_, i) => i / 8);
    const places = steps.flatMap((a) =>
      steps.map((b) => this.toLonLat({ x: minX + a * (maxX - minX), y: minY + b * (maxY - minY) })),
    );
    const bounds = boxOf(places.map(([x, y]) => ({ x, y })));
    return [bounds.minX, bounds.minY, bounds.maxX, bounds.maxY];
  }
}

export function boxOf(points: Iterable<Xy>): Box {
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const { x, y } of points) {
    if (x < box.minX) box.minX = x;
    if (x > box.maxX) box.maxX = x;
    if (y < box.minY) box.minY = y;
    if (y > box.maxY) box.maxY = y;
  }
  return box;
}

export const boxAt = ({ x, y }: Xy): Box => ({ minX: x, minY: y, maxX: x, maxY: y });

export const widened = ({ minX, minY, maxX, maxY }: Box, marginFt: number): Box => ({
  minX: minX - marginFt,
  minY: minY - marginFt,
  maxX: maxX + marginFt,
  maxY: maxY + marginFt,
});

export const boxAround = (a: Box, b: Box): Box => ({
  minX: Math.min(a.minX, b.minX),
  minY: Math.min(a.minY, b.minY),
  maxX: Math.max(a.maxX, b.maxX),
  maxY: Math.max(a.maxY, b.maxY),
});

export const spanFt = (a: Xy, b: Xy): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export const between = (a: Xy, b: Xy, share: number): Xy => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

/** The unit vector from one point toward another; zero where they coincide. */
export function heading(from: Xy, to: Xy): Xy {
  const lengthFt = spanFt(from, to) || 1;
  return { x: (to.x - from.x) / lengthFt, y: (to.y - from.y) / lengthFt };
}

export const dot = (a: Xy, b: Xy): number => a.x * b.x + a.y * b.y;

/** Positive when `p` lies to the left of the line from `a` to `b`. */
export const leftOf = (a: Xy, b: Xy, p: Xy): number => (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
