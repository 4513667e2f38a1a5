// Shapes are flat, but an alignment's Z may be its top of rail. A line's Z travels in a property that is not listed
// among the layer's fields. Each Z has its own position, so it holds when vertices are merged or the line is turned.
import type { Geometry } from 'geojson';
import { positionsOf } from './positions.ts';
import type { ImportedFeature } from './types.ts';

export const LINE_Z = 'wayside_z';

/** Esri's "no data" is far beyond this. */
const LARGEST_Z = 1e6;

/** "lon lat z,lon lat z" for a line in WGS84, or null. A Z of exactly 0 is how programs write that there is none. */
export function packLineZ(geometry: Geometry | null): string | null {
  if (geometry?.type !== 'LineString' && geometry?.type !== 'MultiLineString') return null;
  const known = positionsOf(geometry).filter(([, , z]) => z !== 0 && Math.abs(z) < LARGEST_Z);
  if (known.length === 0) return null;
  return known.map(([lon, lat, z]) => `${lon.toFixed(8)} ${lat.toFixed(8)} ${Number(z.toFixed(3))}`).join();
}

export function lineZOf({ properties }: ImportedFeature): [lon: number, lat: number, z: number][] {
  const text = properties[LINE_Z];
  if (typeof text !== 'string') return [];
  return text
    .split(',')
    .map((vertex) => vertex.split(' ').map(Number))
    .filter((at): at is [number, number, number] => at.length === 3 && at.every(Number.isFinite));
}
