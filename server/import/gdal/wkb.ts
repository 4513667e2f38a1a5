import type { Geometry, Position } from 'geojson';
import { GdalError } from './session.ts';

const HAS_SRID = 0x20000000;
const HAS_Z = 0x80000000;

/** Reads the little-endian EWKB that GDAL writes for us. It goes straight to arrays, as this is the hot loop. */
export function parseWkb(bytes: Buffer): { geometry: Geometry; vertices: number } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let offset = 0;
  let vertices = 0;
  let hasZ = false;

  const integer = (): number => view.getUint32((offset += 4) - 4, true);
  function list<T>(item: () => T): T[] {
    // At its full length from the start, as an array that grows keeps spare room.
    const items = Array<T>(integer());
    for (let i = 0; i < items.length; i++) items[i] = item();
    return items;
  }
  function position(): Position {
    vertices++;
    const x = view.getFloat64(offset, true);
    const y = view.getFloat64(offset + 8, true);
    const z = hasZ ? view.getFloat64(offset + 16, true) : 0;
    offset += hasZ ? 24 : 16;
    return hasZ ? [x, y, z] : [x, y];
  }
  const line = (): Position[] => list(position);
  const rings = (): Position[][] => list(line);
  function header(): number {
    offset++;
    const type = integer();
    if (type & HAS_SRID) offset += 4;
    hasZ = (type & HAS_Z) !== 0;
    return type & ~(HAS_SRID | HAS_Z);
  }
  const parts = <T>(item: () => T): T[] => list(() => (header(), item()));

  function geometry(): Geometry {
    const type = header();
    switch (type) {
      case 1: {
        const coordinates = position();
        // WKB has no empty point, and writes one as NaN.
        return coordinates.every(Number.isNaN)
          ? { type: 'MultiPoint', coordinates: [] }
          : { type: 'Point', coordinates };
      }
      case 2:
        return { type: 'LineString', coordinates: line() };
      case 3:
      case 17: // Triangle
        return { type: 'Polygon', coordinates: rings() };
      case 4:
        return { type: 'MultiPoint', coordinates: parts(position) };
      case 5:
        return { type: 'MultiLineString', coordinates: parts(line) };
      case 6:
      case 15: // PolyhedralSurface
      case 16: // TIN
        return { type: 'MultiPolygon', coordinates: parts(rings) };
      case 7:
        return { type: 'GeometryCollection', geometries: list(geometry) };
      default:
        if (type > 1000) throw new GdalError('arcs with Z are read only from a layer that holds nothing but lines');
        throw new GdalError(`it holds a shape of unknown type ${type}`);
    }
  }
  return { geometry: geometry(), vertices };
}
