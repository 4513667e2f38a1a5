import type { Geometry, Position } from 'geojson';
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
    const origin = ring[0];
    const a = ring[i - 1];
    const b = ring[i];
    twice += (a.x - origin.x) * (b.y - origin.y) - (b.x - origin.x) * (a.y - origin.y);
  }
  return twice / 2;
}

export function outlineOfRings(rings: Xy[][]): Outline {
  const areaSqFt = rings.reduce((sum, ring) => sum + signedAreaSqFt(ring), 0);
  return { rings, box: boxOf(rings.length === 1 ? rings[0] : rings.flat()), areaSqFt };
}

export const outlineOfPoint = (point: Xy): Outline => outlineOfRings([[point]]);

/** It closes on its own first point, which saves a fifth of a house's memory. */
function ringOf(positions: readonly Position[], plane: Plane): Xy[] {
  const [lon, lat] = positions[0];
  const first = plane.toXy(positions[0]);
  return positions.map((at) => (at[0] === lon && at[1] === lat ? first : plane.toXy(at)));
}

/** Null for a line, which is neither a place nor an area. */
export function outlineOf(geometry: Geometry, plane: Plane): Outline | null {
  if (geometry.type === 'Point') return outlineOfPoint(plane.toXy(geometry.coordinates));
  if (geometry.type === 'MultiPoint') return outlineOfRings(geometry.coordinates.map((point) => [plane.toXy(point)]));
  if (geometry.type !== 'Polygon' && geometry.type !== 'MultiPolygon') return null;
  const ringsOf = (polygon: Position[][]): Xy[][] =>
    polygon.map((positions, index) => {
      const ring = ringOf(positions, plane);
      return signedAreaSqFt(ring) > 0 === (index === 0) ? ring : ring.reverse();
    });
  const { type, coordinates } = geometry;
  return outlineOfRings(type === 'Polygon' ? ringsOf(coordinates) : coordinates.flatMap(ringsOf));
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
  let momentX = 0;
  let momentY = 0;
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const ax = ring[i - 1].x - origin.x;
      const ay = ring[i - 1].y - origin.y;
      const bx = ring[i].x - origin.x;
      const by = ring[i].y - origin.y;
      momentX += (ax + bx) * (ax * by - bx * ay);
      momentY += (ay + by) * (ax * by - bx * ay);
    }
  }
  return { x: origin.x + momentX / (6 * areaSqFt), y: origin.y + momentY / (6 * areaSqFt) };
}
