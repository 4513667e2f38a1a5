import type { Geometry } from 'geojson';
import { boxOf, type Box, type Plane, type Xy } from './plane.ts';

/** Points, or an area. */
export interface Outline {
  /** Closed rings, outer ones anticlockwise and holes clockwise. A point is a ring of one vertex. */
  rings: Xy[][];
  box: Box;
  /** Zero for points. */
  areaSqFt: number;
}

export function signedAreaSqFt(ring: readonly Xy[]): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    const [origin, a, b] = [ring[0], ring[i - 1], ring[i]];
    twice += (a.x - origin.x) * (b.y - origin.y) - (b.x - origin.x) * (a.y - origin.y);
  }
  return twice / 2;
}

export function outlineOfRings(rings: Xy[][]): Outline {
  const areaSqFt = rings.reduce((sum, ring) => sum + signedAreaSqFt(ring), 0);
  return { rings, box: boxOf(rings.length === 1 ? rings[0] : rings.flat()), areaSqFt };
}

export const outlineOfPoint = (point: Xy): Outline => outlineOfRings([[point]]);

/** Null for a line, which is neither a place nor an area. */
export function outlineOf(geometry: Geometry, plane: Plane): Outline | null {
  if (geometry.type === 'Point') return outlineOfPoint(plane.toXy(geometry.coordinates));
  if (geometry.type === 'MultiPoint') return outlineOfRings(geometry.coordinates.map((point) => [plane.toXy(point)]));
  if (geometry.type !== 'Polygon' && geometry.type !== 'MultiPolygon') return null;
  const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
  const rings = polygons.flatMap((polygon) =>
    polygon.map((positions, index) => {
      const ring = positions.map((position) => plane.toXy(position));
      return signedAreaSqFt(ring) > 0 === (index === 0) ? ring : ring.reverse();
    }),
  );
  return outlineOfRings(rings);
}

export function contains({ rings, box }: Outline, { x, y }: Xy): boolean {
  if (x < box.minX || x > box.maxX || y < box.minY || y > box.maxY) return false;
  let inside = false;
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const a = ring[i - 1];
      const b = ring[i];
      if (a.y > y !== b.y > y && x < a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x)) inside = !inside;
    }
  }
  return inside;
}

/** The centre of mass of an area, or the first of some points. */
export function centreOf({ rings, areaSqFt }: Outline): Xy {
  const origin = rings[0][0];
  if (areaSqFt < 1) return origin;
  const moment = { x: 0, y: 0 };
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const [ax, ay] = [ring[i - 1].x - origin.x, ring[i - 1].y - origin.y];
      const [bx, by] = [ring[i].x - origin.x, ring[i].y - origin.y];
      moment.x += (ax + bx) * (ax * by - bx * ay);
      moment.y += (ay + by) * (ax * by - bx * ay);
    }
  }
  return { x: origin.x + moment.x / (6 * areaSqFt), y: origin.y + moment.y / (6 * areaSqFt) };
}
