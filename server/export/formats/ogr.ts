import { geoJSONToWkt } from 'betterknown';
import { stringify } from 'csv-stringify/sync';
import type { Crs } from '../../import/crs.ts';
import { FOLDER, GdalError, type Session } from '../../import/gdal/session.ts';
import type { Cell, Column, Table } from '../table.ts';

const OPEN_VECTOR_VERBOSELY = 0x04 | 0x40;
const ROWS_PER_CHUNK = 5000;
const SHAPE_COLUMN = 'wayside_shape';

export interface OgrTarget {
  driver: 'ESRI Shapefile' | 'GPKG';
  /** In the session's folder. */
  file: string;
  crs: Crs;
  flags: string[];
  /** The column's type in GDAL's .csvt notation, if it needs a width. */
  sizedType?: (column: Column, position: number) => string | undefined;
}

const TYPES: Record<Column['type'], string> = {
  text: 'String',
  integer: 'Integer',
  real: 'Real',
  boolean: 'Integer(Boolean)',
};

const textOf = (cell: Cell): string => (typeof cell === 'boolean' ? String(Number(cell)) : String(cell ?? ''));

/** CSV is the quickest input that GDAL reads with exact types: its GeoJSON reader takes several times as long. */
function asCsv({ columns, rows }: Table): Buffer {
  const chunks = [Buffer.from(stringify([[...columns.map(({ name }) => name), SHAPE_COLUMN]]))];
  for (let first = 0; first < rows.length; first += ROWS_PER_CHUNK) {
    const lines = rows
      .slice(first, first + ROWS_PER_CHUNK)
      .map(({ cells, shape }) => [...cells.map(textOf), shape ? geoJSONToWkt(shape) : '']);
    chunks.push(Buffer.from(stringify(lines)));
  }
  return Buffer.concat(chunks);
}

/** Runs ogr2ogr on one table. GDAL only warns when it cuts a value or a name, so a warning stops the export too. */
export function writeOgrLayer(gdal: Session, table: Table, { driver, file, crs, flags, sizedType }: OgrTarget): void {
  const types = table.columns.map((column, i) => sizedType?.(column, i) ?? TYPES[column.type]);
  gdal.writeFile('table.csv', asCsv(table));
  gdal.writeFile('table.csvt', Buffer.from([...types, 'WKT'].join()));
  const shapeFlags = table.shapeType ? ['-nlt', table.shapeType, '-a_srs', crs.definition] : ['-nlt', 'NONE'];
  const allFlags = ['-f', driver, '-nln', table.name, '-gt', 'unlimited', ...shapeFlags, ...flags];
  const options = gdal.acquire('GDALVectorTranslateOptionsNew', 'GDALVectorTranslateOptionsFree', allFlags, 0);

  const reading = [
    'HEADERS=YES',
    'SEPARATOR=COMMA',
    'EMPTY_STRING_AS_NULL=YES',
    'KEEP_GEOM_COLUMNS=NO',
    'MAX_LINE_SIZE=-1',
  ];
  const input = gdal.call('GDALOpenEx', `${FOLDER}/table.csv`, OPEN_VECTOR_VERBOSELY, ['CSV'], reading, 0);
  if (!input) throw gdal.error();
  const sources = gdal.allocate(Uint32Array.of(input));
  const output = gdal.call('GDALVectorTranslate', `${FOLDER}/${file}`, 0, 1, sources, options, 0);
  if (output) gdal.call('GDALClose', output);
  gdal.call('GDALClose', input);
  if (!output) throw gdal.error();
  gdal.throwIfErrors();
  if (gdal.warnings.length > 0) throw new GdalError(gdal.warnings[0]);
}
