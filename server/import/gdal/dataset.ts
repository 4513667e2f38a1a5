import { MAX_FEATURES } from '../limits.ts';
import type { Value } from '../types.ts';
import { DumpReader, FID_COLUMN, GEOMETRY_COLUMN, type FieldInfo, type Records } from './dump.ts';
import { FOLDER, type Session } from './session.ts';

/** The only drivers that ever see a file. GeoJSON is for what we write ourselves, on the way to a repair. */
type Driver = 'ESRI Shapefile' | 'GPKG' | 'OpenFileGDB' | 'DXF' | 'GeoJSON';

export interface LayerInfo {
  name: string;
  fidColumnName?: string;
  fields: FieldInfo[];
  geometryFields: { type: string; coordinateSystem?: { wkt: string } | null }[];
  features?: { properties: Record<string, Value> }[];
}

/** GDAL's usual step of 4 degrees would cut 6 ft inside a track curve of 10,000 ft radius. This one cuts 0.1 ft. */
export const FINE_ARCS = { OGR_ARC_STEPSIZE: '0.5' };

const OPEN_VECTOR_VERBOSELY = 0x04 | 0x40;

export function openDataset(gdal: Session, name: string, driver: Driver, options: string[] = []): number {
  return gdal.acquire('GDALOpenEx', 'GDALClose', `${FOLDER}/${name}`, OPEN_VECTOR_VERBOSELY, [driver], options, 0);
}

/** What `ogrinfo -json` says, without a pass over the features. */
export function describeLayers(gdal: Session, dataset: number, extra: string[] = []): LayerInfo[] {
  const flags = ['-json', '-nocount', '-noextent', '-nomd', ...extra];
  const options = gdal.acquire('GDALVectorInfoOptionsNew', 'GDALVectorInfoOptionsFree', flags, 0);
  return (JSON.parse(gdal.takeString(gdal.call('GDALVectorInfo', dataset, options))) as { layers: LayerInfo[] }).layers;
}

export const declaredTypeOf = (layer: LayerInfo): string | undefined =>
  /^(Multi)?(Point|LineString|Polygon)/.exec(layer.geometryFields[0]?.type ?? '')?.[0];

const FLAT = ['-dim', 'XY', '-nlt', 'GEOMETRY', '-nlt', 'CONVERT_TO_LINEAR'];

/** With Z, GDAL 3.8 straightens arcs only when it is told what they are to become. */
export function shapeFlagsFor({ geometryFields }: LayerInfo, keepZ = false): string[] {
  const type = geometryFields.at(0)?.type ?? '';
  if (!keepZ || /Point|Polygon|Surface/.test(type)) return FLAT;
  return ['-dim', 'XYZ', '-nlt', /Curve|String/.test(type) ? 'MULTILINESTRING' : 'GEOMETRY'];
}

/**
 * Runs ogr2ogr with `flags` and returns linear shapes with the values of `fields`.
 * A PostgreSQL dump is the quickest text that GDAL writes, and its hexadecimal WKB loses no digits.
 */
export function readRecords(
  gdal: Session,
  subject: string,
  dataset: number,
  fields: FieldInfo[],
  flags: string[],
  shapeFlags = FLAT,
): Records {
  const creation = [
    ...['CREATE_TABLE=NO', 'CREATE_SCHEMA=NO', 'DROP_TABLE=NO', 'SPATIAL_INDEX=NONE', 'LAUNDER=NO', 'PRECISION=NO'],
    ...['SRID=0', `GEOMETRY_NAME=${GEOMETRY_COLUMN}`, `FID=${FID_COLUMN}`],
  ];
  const allFlags = [
    ...['-f', 'PGDUMP', '-dsco', 'LINEFORMAT=LF', '-nln', 'layer', '-nomd', '-gt', 'unlimited'],
    ...shapeFlags,
    ...['-limit', String(MAX_FEATURES + 1), '-unsetFieldWidth', '-unsetDefault', '-forceNullable'],
    ...creation.flatMap((option) => ['-lco', option]),
    ...flags,
  ];
  const reader = new DumpReader(subject, fields);
  gdal.pipeFile('dump.sql', (bytes) => reader.write(bytes));
  gdal.forgetMessages();
  const options = gdal.acquire('GDALVectorTranslateOptionsNew', 'GDALVectorTranslateOptionsFree', allFlags, 0);
  const sources = gdal.allocate(Uint32Array.of(dataset));
  const output = gdal.call('GDALVectorTranslate', `${FOLDER}/dump.sql`, 0, 1, sources, options, 0);
  if (!output) throw gdal.error();
  gdal.call('GDALClose', output);
  gdal.throwIfErrors();
  return reader.end();
}
