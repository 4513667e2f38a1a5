import type { Position } from 'geojson';
import type { Session } from './session.ts';

const LONGITUDE_FIRST = 0;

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

/** Moves the positions to WGS84 in place. One that the system cannot hold becomes infinite. */
export function transformToWgs84(gdal: Session, definition: string, positions: Position[], inverse = false): void {
  const ends = [spatialReference(gdal, definition), spatialReference(gdal, 'EPSG:4326')];
  const [from, to] = inverse ? ends.reverse() : ends;
  const transform = gdal.acquire('OCTNewCoordinateTransformation', 'OCTDestroyCoordinateTransformation', from, to);
  const total = positions.length;
  const xs = gdal.allocate(new Float64Array(total).map((_, i) => positions[i][0]));
  const ys = gdal.allocate(new Float64Array(total).map((_, i) => positions[i][1]));
  gdal.call('OCTTransform', transform, total, xs, ys, 0);
  const heap = gdal.module.HEAPF64;
  positions.forEach((position, i) => {
    position[0] = heap[xs / 8 + i];
    position[1] = heap[ys / 8 + i];
  });
}
