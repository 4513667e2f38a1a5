import type { Geometry, Position } from 'geojson';

export type Box = [west: number, south: number, east: number, north: number];

/** The geometry's own position arrays, so that a change to one changes the geometry. */
export function positionsOf(geometry: Geometry | null, into: Position[] = []): Position[] {
  const addLine = (line: Position[]): void => line.forEach((position) => into.push(position));
  switch (geometry?.type) {
    case 'Point':
      into.push(geometry.coordinates);
      break;
    case 'MultiPoint':
    case 'LineString':
      addLine(geometry.coordinates);
      break;
    case 'MultiLineString':
    case 'Polygon':
      geometry.coordinates.forEach(addLine);
      break;
    case 'MultiPolygon':
      for (const polygon of geometry.coordinates) polygon.forEach(addLine);
      break;
    case 'GeometryCollection':
      for (const part of geometry.geometries) positionsOf(part, into);
  }
  return into;
}

export function allPositions(geometries: readonly (Geometry | null)[]): Position[] {
  const positions: Position[] = [];
  for (const geometry of geometries) positionsOf(geometry, positions);
  return positions;
}

export function boxOf(positions: readonly Position[]): Box | null {
  if (positions.length === 0) return null;
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const position of positions) {
    box[0] = Math.min(box[0], position[0]);
    box[1] = Math.min(box[1], position[1]);
    box[2] = Math.max(box[2], position[0]);
    box[3] = Math.max(box[3], position[1]);
  }
  return box;
}

/** The slack is for a world outline that overshoots by a rounding error. */
export const isDegrees = (position: Position): boolean =>
  Math.abs(position[0]) <= 180 + 1e-10 && Math.abs(position[1]) <= 90 + 1e-10;

/** Longitude and latitude in or near the United States. No projected system has its land at such numbers. */
export const isUsDegrees = ([x, y]: Position): boolean => x >= -180 && x <= -60 && y >= 15 && y <= 72;

/** How far apart two boxes are, along the axis where that is most. The first may span the antimeridian. */
export function gapDegrees([west, south, east, north]: Box, box: Box): number {
  const [beforeWest, pastEast] = [west - box[2], box[0] - east];
  const across = west > east ? Math.min(beforeWest, pastEast) : Math.max(beforeWest, pastEast);
  return Math.max(0, across, south - box[3], box[1] - north);
}

/** Positive for a ring that runs anticlockwise. Measured from its first vertex, so that small rings keep their digits. */
export function signedArea(ring: readonly Position[]): number {
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    const [origin, a, b] = [ring[0], ring[i - 1], ring[i]];
    twice += (a[0] - origin[0]) * (b[1] - origin[1]) - (b[0] - origin[0]) * (a[1] - origin[1]);
  }
  return twice / 2;
}
