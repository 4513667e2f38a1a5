import { InputError } from '../../input-error.ts';
import { info, warning } from '../../note.ts';
import { someOf } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import { subjectOf, type Format, type LoadedFile, type RawLayer } from '../format.ts';
import { declaredTypeOf, describeLayers, openDataset, readRecords, type LayerInfo } from '../gdal/dataset.ts';
import { withGdal, type Session } from '../gdal/session.ts';
import { checkSize } from '../limits.ts';

// Offsets in the header of an SQLite database.
const HEADER_BYTES = 100;
const OFFSET_PAGE_BYTES = 16;
const OFFSET_JOURNAL_MODE = 18;
const OFFSET_PAGES = 28;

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

function withDataset<T>(file: LoadedFile, work: (gdal: Session, dataset: number) => T): Promise<T> {
  return withGdal(
    (gdal) => {
      gdal.writeFile('file.gpkg', file.bytes);
      return work(gdal, openDataset(gdal, 'file.gpkg', 'GPKG'));
    },
    (reason) => damaged(file.name, reason),
  );
}

const query = (gdal: Session, dataset: number, sql: string): unknown[] =>
  describeLayers(gdal, dataset, ['-features', '-sql', sql])[0].features?.map(({ properties }) => properties.value) ??
  [];

const sqlName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

function readTable(gdal: Session, dataset: number, subject: string, layer: LayerInfo): RawLayer {
  const [features] = query(gdal, dataset, `SELECT count(*) AS value FROM ${sqlName(layer.name)}`);
  checkSize(subject, { features: Number(features), fields: layer.fields.length });

  // A key with a name of its own, such as OBJECTID, is a field to the analyst.
  const key = layer.fidColumnName && layer.fidColumnName.toLowerCase() !== 'fid' ? layer.fidColumnName : undefined;
  const fields = key ? [{ name: key, type: 'Integer64' }, ...layer.fields] : layer.fields;
  const wkt = layer.geometryFields[0].coordinateSystem?.wkt;
  const binary = fields.filter(({ type }) => type === 'Binary').map(({ name }) => quoted(name));
  return {
    subject,
    crs: wkt === undefined || /^\w+\["Undefined /i.test(wkt) ? null : wkt,
    whyNoCrs: 'the GeoPackage leaves it undefined',
    declaredType: declaredTypeOf(layer),
    fields: fields.map(({ name }) => name),
    ...readRecords(gdal, subject, dataset, fields, [key ? '-preserve_fid' : '-unsetFid', layer.name]),
    notes:
      binary.length > 0
        ? [info('binary-skipped', `${subject}: binary fields were left blank: ${someOf(binary)}.`)]
        : [],
  };
}

export const geopackage: Format = {
  title: 'GeoPackage',
  extensions: ['.gpkg'],
  recognises: isSqlite,

  async open(file) {
    checkWhole(file);
    const usesLog = file.bytes[OFFSET_JOURNAL_MODE] === 2;
    // SQLite cannot open a database in write-ahead mode without shared memory. This changes only our copy.
    file.bytes.fill(1, OFFSET_JOURNAL_MODE, OFFSET_JOURNAL_MODE + 2);
    const { all, views } = await withDataset(file, (gdal, dataset) => ({
      views: query(gdal, dataset, "SELECT lower(name) AS value FROM sqlite_master WHERE type = 'view'"),
      all: describeLayers(gdal, dataset),
    }));
    // A view is a program that the file brings along, and may never end.
    const tables = all.filter(
      ({ name, geometryFields }) => geometryFields.length > 0 && !views.includes(name.toLowerCase()),
    );
    if (tables.length === 0) {
      throw new InputError(
        `${file.name}: the GeoPackage has no table with geometry, and views are not read. Export the layer with its shapes.`,
      );
    }
    const skipped = all.filter((layer) => !tables.includes(layer)).map(({ name }) => quoted(name));
    const notes = [];
    if (skipped.length > 0)
      notes.push(
        info('tables-skipped', `${file.name}: views and tables without geometry were skipped: ${someOf(skipped)}.`),
      );
    if (usesLog) {
      notes.push(
        warning(
          'open-elsewhere',
          `${file.name}: the GeoPackage may be open in a GIS, and its latest edits not yet in the file. If so, close it there and read it again.`,
        ),
      );
    }
    const layers = tables.map((layer) => ({
      name: layer.name,
      read: () =>
        withDataset(file, (gdal, dataset) =>
          readTable(gdal, dataset, subjectOf(file.name, layer.name, tables.length), layer),
        ),
    }));
    return { layers, notes };
  },
};
