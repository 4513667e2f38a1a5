import type { Geometry, Position } from 'geojson';
import type { Shape } from './types.ts';

export interface Tidied {
  shape: Shape | null;
  /** A part without length or area was dropped, or the lesser kinds in a collection. */
  lostParts: boolean;
  closedRing: boolean;
}

/** Nine decimals are a tenth of a millimetre. Adding zero turns -0 into 0. */
const round = (degrees: number): number => Math.round(degrees * 1e9) / 1e9 + 0;
const rounded = (position: Position): Position => [round(position[0]), round(position[1])];
const same = (a: Position, b: Position): boolean => a[0] === b[0] && a[1] === b[1];

function withoutRepeats(line: Position[]): Position[] {
  const kept: Position[] = [];
  for (const position of line) {
    const next = rounded(position);
    if (kept.length === 0 || !same(next, kept[kept.length - 1])) kept.push(next);
  }
  return kept;
}

/** Makes a geometry flat, rounded and of one kind, with closed rings and no empty part. */
export function tidyShape(geometry: Geometry | null): Tidied {
  const result: Tidied = { shape: null, lostParts: false, closedRing: false };
  const points: Position[] = [];
  const lines: Position[][] = [];
  const polygons: Position[][][] = [];

  function addLine(source: Position[]): void {
    const line = withoutRepeats(source);
    if (line.length >= 2) lines.push(line);
    else result.lostParts ||= source.length > 0;
  }
  function addPolygon(source: Position[][]): void {
    const rings = source.map(withoutRepeats);
    for (const ring of rings) {
      if (ring.length < 3 || same(ring[0], ring[ring.length - 1])) continue;
      ring.push([...ring[0]]);
      result.closedRing = true;
    }
    result.lostParts ||= rings.some((ring) => ring.length > 0 && ring.length < 4);
    if (rings.length > 0 && rings[0].length >= 4) polygons.push(rings.filter((ring) => ring.length >= 4));
  }
  function add(part: Geometry): void {
    if (part.type === 'Point') points.push(rounded(part.coordinates));
    else if (part.type === 'MultiPoint') part.coordinates.forEach((position) => points.push(rounded(position)));
    else if (part.type === 'LineString') addLine(part.coordinates);
    else if (part.type === 'MultiLineString') part.coordinates.forEach(addLine);
    else if (part.type === 'Polygon') addPolygon(part.coordinates);
    else if (part.type === 'MultiPolygon') part.coordinates.forEach(addPolygon);
    else part.geometries.forEach(add);
  }

  if (!geometry) return result;
  add(geometry);
  const isSingle = (parts: unknown[]): boolean => parts.length === 1 && !geometry.type.startsWith('Multi');
  if (polygons.length > 0) {
    result.lostParts ||= lines.length + points.length > 0;
    result.shape = isSingle(polygons)
      ? { type: 'Polygon', coordinates: polygons[0] }
      : { type: 'MultiPolygon', coordinates: polygons };
  } else if (lines.length > 0) {
    result.lostParts ||= points.length > 0;
    result.shape = isSingle(lines)
      ? { type: 'LineString', coordinates: lines[0] }
      : { type: 'MultiLineString', coordinates: lines };
  } else if (points.length > 0) {
    result.shape = isSingle(points)
      ? { type: 'Point', coordinates: points[0] }
      : { type: 'MultiPoint', coordinates: points };
  }
  return result;
}
