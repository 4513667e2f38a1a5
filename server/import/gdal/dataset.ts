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
const [TAB, NEWLINE, BACKSLASH] = Buffer.from('\t\n\\');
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
  // A blank date in a .dbf comes out as the year 0.
  if (type.startsWith('Date')) return cell.startsWith('0000') ? null : cell.replaceAll('/', '-').replace(' ', 'T');
  if (type === 'Binary') return null;
  return cell.includes('\\') ? cell.replace(/\\(.)/gs, '$1') : cell;
}

/** The row that begins at `start`. GDAL puts a backslash before a tab, line end or backslash that is part of a value. */
function rowAt(dump: Buffer, start: number): { cells: string[]; next: number } {
  const cells: string[] = [];
  for (let i = start, cellStart = start; i < dump.length; i++) {
    const byte = dump[i];
    if (byte === BACKSLASH) i++;
    else if (byte === TAB || byte === NEWLINE) {
      cells.push(dump.toString('utf8', cellStart, i));
      cellStart = i + 1;
      if (byte === NEWLINE) return { cells, next: cellStart };
    }
  }
  throw new GdalError('its records end too early');
}

function parseDump(subject: string, dump: Buffer, fields: FieldInfo[]): Records {
  const records: Records = { rows: [], geometries: [] };
  const marker = ' FROM STDIN;\n';
  const header = dump.indexOf(marker);
  if (header < 0) return records;
  // A preserved key comes before the shape, and so is the first of the fields.
  const shapeColumn = dump.toString('utf8', 0, header).includes(`("${FID_COLUMN}"`) ? 1 : 0;
  let vertices = 0;
  for (let row = rowAt(dump, header + marker.length); row.cells[0] !== '\\.'; row = rowAt(dump, row.next)) {
    const [hex] = row.cells.splice(shapeColumn, 1);
    if (row.cells.length !== fields.length) throw new GdalError('its records do not match its fields');
    const shape = hex === '\\N' ? null : parseWkb(Buffer.from(hex, 'hex'));
    records.geometries.push(shape?.geometry ?? null);
    records.rows.push(row.cells.map((cell, column) => toValue(cell, fields[column])));
    vertices += shape?.vertices ?? 0;
    checkSize(subject, { features: records.rows.length, fields: fields.length, vertices });
  }
  return records;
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
  gdal.forgetMessages();
  const options = gdal.acquire('GDALVectorTranslateOptionsNew', 'GDALVectorTranslateOptionsFree', allFlags, 0);
  const sources = gdal.allocate(Uint32Array.of(dataset));
  const output = gdal.call('GDALVectorTranslate', `${FOLDER}/dump.sql`, 0, 1, sources, options, 0);
  if (!output) throw gdal.error();
  gdal.call('GDALClose', output);
  gdal.throwIfErrors();
  return parseDump(subject, gdal.takeFile('dump.sql'), fields);
}
