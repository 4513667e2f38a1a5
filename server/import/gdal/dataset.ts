import type { Geometry } from 'geojson';
import { checkSize, MAX_FEATURES } from '../limits.ts';
import type { Value } from '../types.ts';
import { FOLDER, GdalError, type Session } from './session.ts';
import { parseWkb } from './wkb.ts';

/** The only drivers that ever see a file. GeoJSON is for what we write ourselves, on the way to a repair. */
type Driver = 'ESRI Shapefile' | 'GPKG' | 'GeoJSON';

export interface FieldInfo {
  name: string;
  type: string;
  subType?: string;
}

export interface LayerInfo {
  name: string;
  fidColumnName?: string;
  fields: FieldInfo[];
  geometryFields: { type: string; coordinateSystem?: { wkt: string } | null }[];
  features?: { properties: Record<string, Value> }[];
}

export interface Records {
  rows: Value[][];
  geometries: (Geometry | null)[];
}

const OPEN_VECTOR_VERBOSELY = 0x04 | 0x40;
const [NEWLINE, TAB] = [10, 9];
const ESCAPES: Record<string, string | undefined> = { t: '\t', n: '\n', r: '\r' };
const GEOMETRY_COLUMN = 'wayside_shape';
const FID_COLUMN = 'wayside_fid';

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

function toValue(cell: string, { type, subType }: FieldInfo): Value {
  if (cell === '\\N') return null;
  if (subType === 'Boolean') return cell === '1' || cell === 't';
  if (type === 'Real') return Number(cell);
  // A long parcel number would lose its last digits as a number.
  if (type === 'Integer' || type === 'Integer64') return Number.isSafeInteger(Number(cell)) ? Number(cell) : cell;
  if (type === 'Date' || type === 'DateTime') return cell.replaceAll('/', '-').replace(' ', 'T');
  if (type === 'Binary') return null;
  return cell.includes('\\') ? cell.replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter) : cell;
}

function parseDump(subject: string, dump: Buffer, fields: FieldInfo[]): Records {
  const records: Records = { rows: [], geometries: [] };
  const marker = ' FROM STDIN;\n';
  const header = dump.indexOf(marker);
  if (header < 0) return records;
  let vertices = 0;
  for (let start = header + marker.length, end: number; ; start = end + 1) {
    end = dump.indexOf(NEWLINE, start);
    if (end < 0) throw new GdalError('its records end too early');
    if (dump.toString('latin1', start, start + 2) === '\\.') return records;
    const shapeEnd = fields.length > 0 ? dump.indexOf(TAB, start) : end;
    const hex = dump.toString('latin1', start, shapeEnd);
    const shape = hex === '\\N' ? null : parseWkb(Buffer.from(hex, 'hex'));
    const cells = fields.length > 0 ? dump.toString('utf8', shapeEnd + 1, end).split('\t') : [];
    if (cells.length !== fields.length) throw new GdalError('its records do not match its fields');
    records.geometries.push(shape?.geometry ?? null);
    records.rows.push(cells.map((cell, column) => toValue(cell, fields[column])));
    vertices += shape?.vertices ?? 0;
    checkSize(subject, { features: records.rows.length, fields: fields.length, vertices });
  }
}

/**
 * Runs ogr2ogr with `flags` and returns flat, linear shapes with the values of `fields`.
 * A PostgreSQL dump is the quickest text that GDAL writes, and its hexadecimal WKB loses no digits.
 */
export function readRecords(
  gdal: Session,
  subject: string,
  dataset: number,
  fields: FieldInfo[],
  flags: string[],
): Records {
  const creation = [
    ...['CREATE_TABLE=NO', 'CREATE_SCHEMA=NO', 'DROP_TABLE=NO', 'SPATIAL_INDEX=NONE', 'LAUNDER=NO', 'PRECISION=NO'],
    ...['SRID=0', `GEOMETRY_NAME=${GEOMETRY_COLUMN}`, `FID=${FID_COLUMN}`],
  ];
  const allFlags = [
    ...['-f', 'PGDUMP', '-dsco', 'LINEFORMAT=LF', '-nln', 'layer', '-nomd', '-gt', 'unlimited'],
    ...['-dim', 'XY', '-nlt', 'GEOMETRY', '-nlt', 'CONVERT_TO_LINEAR', '-a_srs', 'NONE'],
    ...['-limit', String(MAX_FEATURES + 1), '-unsetFieldWidth', '-unsetDefault', '-forceNullable'],
    ...creation.flatMap((option) => ['-lco', option]),
    ...flags,
  ];
  gdal.forgetErrors();
  const options = gdal.acquire('GDALVectorTranslateOptionsNew', 'GDALVectorTranslateOptionsFree', allFlags, 0);
  const sources = gdal.allocate(Uint32Array.of(dataset));
  const output = gdal.call('GDALVectorTranslate', `${FOLDER}/dump.sql`, 0, 1, sources, options, 0);
  if (!output) throw gdal.error();
  gdal.call('GDALClose', output);
  gdal.throwIfErrors();
  return parseDump(subject, gdal.takeFile('dump.sql'), fields);
}
