import type { Geometry, Position } from 'geojson';
import { signedArea } from './positions.ts';
import type { Shape } from './types.ts';

export interface Tidied {
  shape: Shape | null;
  /** A part without length or area was dropped, or the lesser kinds in a collection. */
  lostParts: boolean;
  closedRing: boolean;
}

/** Nine decimals are a tenth of a millimetre. Adding zero turns -0 into 0. */
const round = (degrees: number): number => Math.round(degrees * 1e9) / 1e9 + 0;
const same = (a: Position, b: Position): boolean => a[0] === b[0] && a[1] === b[1];

function rounded(position: Position): Position {
  if (position.length > 2) return [round(position[0]), round(position[1])];
  position[0] = round(position[0]);
  position[1] = round(position[1]);
  return position;
}

function withoutRepeats(line: Position[]): Position[] {
  let kept = 0;
  for (const position of line) {
    const next = rounded(position);
    if (kept === 0 || !same(next, line[kept - 1])) line[kept++] = next;
  }
  line.length = kept;
  return line;
}

/**
 * Makes a geometry flat, rounded and of one kind, with closed rings and no empty part. Outlines run anticlockwise and
 * holes clockwise, as in RFC 7946. It reuses the geometry's arrays, as a large layer would not fit in memory twice.
 */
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
    if (rings.length === 0 || rings[0].length < 4) return;
    rings.forEach((ring, i) => signedArea(ring) * (i === 0 ? 1 : -1) < 0 && ring.reverse());
    // A slice sheds the room that an array keeps for growth, which is several times a small polygon's own.
    polygons.push(rings.filter((ring) => ring.length >= 4).slice());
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
      : { type: 'MultiPolygon', coordinates: polygons.slice() };
  } else if (lines.length > 0) {
    result.lostParts ||= points.length > 0;
    result.shape = isSingle(lines)
      ? { type: 'LineString', coordinates: lines[0] }
      : { type: 'MultiLineString', coordinates: lines.slice() };
  } else if (points.length > 0) {
    result.shape = isSingle(points)
      ? { type: 'Point', coordinates: points[0] }
      : { type: 'MultiPoint', coordinates: points };
  }
  return result;
}
