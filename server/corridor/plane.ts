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

/** A conformal map of the ground around a study, in which to search. Distances are measured on the ground. */
export class Plane {
  readonly #projection: proj4.Converter;

  constructor([lon, lat]: LonLat) {
    const earth = '+ellps=WGS84 +no_defs';
    this.#projection = proj4(`+proj=longlat ${earth}`, `+proj=sterea +lon_0=${lon} +lat_0=${lat} +units=ft ${earth}`);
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
    const [x, y] = this.#projection.forward([position[0], position[1]]);
    return { x, y };
  }

  toLonLat({ x, y }: Xy): LonLat {
    const [lon, lat] = this.#projection.inverse([x, y]);
    return [lon, lat];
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
