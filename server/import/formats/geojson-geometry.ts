import type { Geometry } from 'geojson';
import validation from 'geojson-validation';

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const GEOMETRY_TYPES: readonly unknown[] = [
  ...['Point', 'MultiPoint', 'LineString', 'MultiLineString', 'Polygon', 'MultiPolygon', 'GeometryCollection'],
];

const MAX_NESTING = 8;

const isEmpty = (value: unknown, depth = 0): boolean =>
  Array.isArray(value) && depth < 4 && value.every((item) => isEmpty(item, depth + 1));

/**
 * Checks a geometry's structure, and returns it without its empty members: RFC 7946 lets those stand for null.
 * `refuse` is given the first fault.
 */
export function checkedGeometry(value: unknown, refuse: (problem: string) => never, depth = 0): Geometry | null {
  if (value === null) return null;
  if (!isObject(value) || !GEOMETRY_TYPES.includes(value.type)) {
    return refuse(`it needs a "type" that is one of ${GEOMETRY_TYPES.join(', ')}`);
  }
  if (value.type === 'GeometryCollection' && Array.isArray(value.geometries)) {
    if (depth > MAX_NESTING) return refuse('its collections are nested too deeply');
    const geometries = value.geometries.flatMap((part) => checkedGeometry(part, refuse, depth + 1) ?? []);
    return { type: 'GeometryCollection', geometries };
  }
  if (isEmpty(value.coordinates)) return null;
  const geometry = { type: value.type, ...('coordinates' in value && { coordinates: value.coordinates }) };
  let problems: string[];
  try {
    problems = validation.isGeometryObject(geometry, true);
  } catch {
    // The validator throws on an empty ring, and on a null where a position belongs.
    problems = ['a ring or a position is empty'];
  }
  return problems.length > 0
    ? refuse(problems[0].replace(/^(at \d+: )+|\.$/g, '').slice(0, 200))
    : (geometry as Geometry);
}
