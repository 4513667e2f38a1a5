import { InputError } from '../../input-error.ts';
import { info, warning } from '../../note.ts';
import { someOf } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import type { Format, LoadedFile } from '../format.ts';
import { contentsOfDatabase, type Database } from '../gdal/database.ts';
import { describeLayers, openDataset } from '../gdal/dataset.ts';
import { withGdal, type Session } from '../gdal/session.ts';

// Offsets in the header of an SQLite database.
const HEADER_BYTES = 100;
const OFFSET_PAGE_BYTES = 16;
const OFFSET_JOURNAL_MODE = 18;
const OFFSET_PAGES = 28;

/** A view or a virtual table is a program that the file brings along, and may never end. Neither has pages of its own. */
const IS_PROGRAM = "type IN ('table', 'view') AND coalesce(rootpage, 0) = 0";

const isSqlite = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 16) === 'SQLite format 3\0';

const damaged = (subject: string, reason: string): string =>
  `${subject}: the GeoPackage cannot be read (${reason}). Copy or export it again.`;

function checkWhole({ name, bytes }: LoadedFile): void {
  if (!isSqlite(bytes) || bytes.length < HEADER_BYTES) throw new InputError(damaged(name, 'it is not a GeoPackage'));
  const pageBytes = bytes.readUInt16BE(OFFSET_PAGE_BYTES);
  if ((pageBytes === 1 ? 65_536 : pageBytes) * bytes.readUInt32BE(OFFSET_PAGES) > bytes.length) {
    throw new InputError(damaged(name, 'it is truncated'));
  }
}

const query = (gdal: Session, dataset: number, sql: string): unknown[] =>
  describeLayers(gdal, dataset, ['-features', '-sql', sql])[0].features?.map(({ properties }) => properties.value) ??
  [];

const sqlName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

const databaseOf = (file: LoadedFile): Database => ({
  fileName: file.name,
  kind: 'GeoPackage',
  withDataset: (work) =>
    withGdal(
      (gdal) => {
        gdal.writeFile('file.gpkg', file.bytes);
        return work(gdal, openDataset(gdal, 'file.gpkg', 'GPKG'));
      },
      (reason) => damaged(file.name, reason),
    ),
  countRows: (gdal, dataset, table) =>
    Number(query(gdal, dataset, `SELECT count(*) AS value FROM ${sqlName(table)}`)[0]),
});

export const geopackage: Format = {
  title: 'GeoPackage',
  extensions: ['.gpkg'],
  recognises: isSqlite,

  async open(file, options) {
    checkWhole(file);
    const usesLog = file.bytes[OFFSET_JOURNAL_MODE] === 2;
    // SQLite cannot open a database in write-ahead mode without shared memory. This changes only our copy.
    file.bytes.fill(1, OFFSET_JOURNAL_MODE, OFFSET_JOURNAL_MODE + 2);
    const database = databaseOf(file);
    const { all, views } = await database.withDataset((gdal, dataset) => ({
      views: query(gdal, dataset, `SELECT lower(name) AS value FROM sqlite_master WHERE ${IS_PROGRAM}`),
      all: describeLayers(gdal, dataset),
    }));
    const stored = all.filter(({ name }) => !views.includes(name.toLowerCase()));
    const { layers, tables = [] } = contentsOfDatabase(database, stored, options.z);
    if (layers.length + tables.length === 0) {
      throw new InputError(
        `${file.name}: the GeoPackage has no table with geometry, and views are not read. Export the layer with its shapes.`,
      );
    }
    const listed = [...layers, ...tables].map(({ name }) => name);
    const skipped = all.filter(({ name }) => !listed.includes(name)).map(({ name }) => quoted(name));
    const notes = [];
    if (skipped.length > 0)
      notes.push(info('tables-skipped', `${file.name}: views and the like were skipped: ${someOf(skipped)}.`));
    if (usesLog) {
      notes.push(
        warning(
          'open-elsewhere',
          `${file.name}: the GeoPackage may be open in a GIS, and its latest edits not yet in the file. If so, close it there and read it again.`,
        ),
      );
    }
    return { layers, tables, notes };
  },
};
