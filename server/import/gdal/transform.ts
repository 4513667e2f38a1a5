import type { Position } from 'geojson';
import type { Box } from '../positions.ts';
import type { Session } from './session.ts';

const LONGITUDE_FIRST = 0;
/** GDAL's memory never shrinks, so it is given a layer in batches. */
const BATCH_POSITIONS = 65_536;

function spatialReference(gdal: Session, definition: string): number {
  const reference = gdal.acquire('OSRNewSpatialReference', 'OSRDestroySpatialReference', 0);
  if (gdal.call('OSRSetFromUserInput', reference, definition) !== 0) throw gdal.error();
  gdal.call('OSRSetAxisMappingStrategy', reference, LONGITUDE_FIRST);
  return reference;
}

export function toWkt(gdal: Session, definition: string): string {
  const result = gdal.allocate(Uint32Array.of(0));
  gdal.call('OSRExportToWkt', spatialReference(gdal, definition), result);
  return gdal.takeString(gdal.module.HEAPU32[result / 4]);
}

export function transform(gdal: Session, source: string, target: string, positions: Position[]): void {
  const [from, to] = [spatialReference(gdal, source), spatialReference(gdal, target)];
  const operation = gdal.acquire('OCTNewCoordinateTransformation', 'OCTDestroyCoordinateTransformation', from, to);
  const size = Math.min(positions.length, BATCH_POSITIONS);
  const [xs, ys] = [gdal.allocate(new Float64Array(size)), gdal.allocate(new Float64Array(size))];
  for (let start = 0; start < positions.length; start += size) {
    const batch = positions.slice(start, start + size);
    batch.forEach((position, i) => {
      gdal.module.HEAPF64[xs / 8 + i] = position[0];
      gdal.module.HEAPF64[ys / 8 + i] = position[1];
    });
    gdal.call('OCTTransform', operation, batch.length, xs, ys, 0);
    batch.forEach((position, i) => {
      position[0] = gdal.module.HEAPF64[xs / 8 + i];
      position[1] = gdal.module.HEAPF64[ys / 8 + i];
    });
  }
}

/** Moves the positions to WGS84 in place. One that the system cannot hold becomes infinite. */
export function transformToWgs84(gdal: Session, definition: string, positions: Position[], inverse = false): void {
  if (inverse) transform(gdal, 'EPSG:4326', definition, positions);
  else transform(gdal, definition, 'EPSG:4326', positions);
}

/** Whether two definitions give the same numbers, to eight digits, at two places in an area. Feet differ in the sixth. */
export function isSameSystem(gdal: Session, first: string, second: string, [west, south, east, north]: Box): boolean {
  const width = east > west ? east - west : 0;
  const [a, b] = [first, second].map((definition) => {
    const places = [0.4, 0.7].map((share) => [west + share * width, south + share * (north - south)]);
    transform(gdal, 'EPSG:4326', definition, places);
    return places.flat();
  });
  return a.every((value, i) => Math.abs(value - b[i]) <= 1e-8 * Math.max(...a.map(Math.abs)));
}
