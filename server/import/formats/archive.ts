import path from 'node:path';
import { InputError } from '../../input-error.ts';
import { info, type Note } from '../../note.ts';
import { count, someOf } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import type { Contents, Format, LoadedFile } from '../format.ts';
import { openFeed } from '../gtfs/alignments.ts';
import { Feed, isFeed } from '../gtfs/feed.ts';
import { MAX_LAYERS } from '../limits.ts';
import type { ReadOptions } from '../types.ts';
import { geodatabasesIn, openGeodatabase } from './geodatabase.ts';
import { ALL_MODELS, isTiffName, openZippedModels } from './geotiff.ts';
import { openKml } from './kml.ts';
import { formatOf, SINGLE_FILE_FORMATS } from './single-files.ts';
import { foreignByName, UnreadFormat } from './unread.ts';
import { isWorkbook } from './xlsx-workbook.ts';
import { openWorkbook } from './xlsx.ts';
import { isZip, listZip, type ZipEntry } from './zip.ts';
import { openShapefiles } from './zipped-shapefile.ts';

const LAYER_FILE = /\.(gpkg|geojson|csv|dxf)$/i;
const OTHER_DATA = /\.(gpkg|geojson|csv|dxf|zip|km[lz]|xlsx|tiff?)$/i;

/** Each source is named after its file or folder too, where the zip holds several. */
function joined(parts: [name: string, contents: Contents][]): Contents {
  if (parts.length === 1) return parts[0][1];
  const prefixed = <Source extends { name: string }>(prefix: string, sources: Source[] = []): Source[] =>
    sources.map((source) => ({ ...source, name: prefix ? `${prefix}/${source.name}` : source.name }));
  return {
    layers: parts.flatMap(([name, { layers }]) => prefixed(name, layers)),
    tables: parts.flatMap(([name, { tables }]) => prefixed(name, tables)),
    notes: parts.flatMap(([, { notes }]) => notes),
  };
}

async function openInner(zip: LoadedFile, entry: ZipEntry, options: ReadOptions): Promise<Contents> {
  const { name: stem, ext } = path.posix.parse(entry.name);
  const name = `${zip.name}, ${entry.name}`;
  const file = { path: zip.path, name, stem, extension: ext.toLowerCase(), bytes: await entry.read() };
  return formatOf(file, SINGLE_FILE_FORMATS).open(file, options);
}

function nothingToRead(fileName: string, entries: ZipEntry[]): Error {
  const foreign = entries.map(({ name }) => foreignByName(name)).find(Boolean);
  if (foreign) return new UnreadFormat(foreign);
  const held = someOf(entries.map(({ name }) => quoted(name))) || 'nothing';
  return new InputError(
    `${fileName}: the zip holds no layer, and a zip inside it is not opened; it holds ${held}. Unzip it and give the layer's own file.`,
  );
}

function skippedNotes(fileName: string, skipped: ZipEntry[]): Note[] {
  const names = skipped.filter(({ name }) => OTHER_DATA.test(name)).map(({ name }) => quoted(name));
  const message = `${fileName}: other files in the zip were skipped: ${someOf(names)}. To use one, give it on its own.`;
  return names.length > 0 ? [info('files-skipped', message)] : [];
}

/** Shapefiles and geodatabases come first, as the tables and drawings beside them are mostly documentation. */
async function openLayers(file: LoadedFile, entries: ZipEntry[], options: ReadOptions): Promise<Contents> {
  const parts: Parameters<typeof joined>[0] = [];
  const shapefiles = openShapefiles(file.name, entries, options);
  if (shapefiles.length > 0) parts.push(['', { layers: shapefiles, notes: [] }]);
  for (const folder of geodatabasesIn(entries))
    parts.push([folder, await openGeodatabase(file.name, entries, folder, options.z)]);

  let used = parts.length > 0 ? [] : entries.filter(({ name }) => /\.kml$/i.test(name));
  if (used.length > 0) {
    const documents: Buffer[] = [];
    for (const entry of used) documents.push(await entry.read());
    parts.push(['', openKml(file, documents, options)]);
  } else if (parts.length === 0) {
    used = entries.filter(({ name }) => LAYER_FILE.test(name));
    if (used.length > MAX_LAYERS)
      throw new InputError(
        `${file.name}: the zip is over the limit of ${count(MAX_LAYERS, 'layer')}. Zip the one layer alone.`,
      );
    for (const entry of used) parts.push([entry.name, await openInner(file, entry, options)]);
  }
  if (parts.length === 0) throw nothingToRead(file.name, entries);
  const contents = joined(parts);
  const skipped = entries.filter((entry) => !used.includes(entry));
  return { ...contents, notes: [...contents.notes, ...skippedNotes(file.name, skipped)] };
}

/** A download of terrain often has a shapefile of its outline too. There the GeoTIFFs are read only when named. */
function isElevationZip(entries: ZipEntry[], { layer }: ReadOptions): boolean {
  const names = entries.map(({ name }) => name);
  if (!names.some(isTiffName)) return false;
  if (layer === ALL_MODELS || names.some((name) => isTiffName(name) && name === layer)) return true;
  return !names.some((name) => /\.(shp|gdbtable|kml|gpkg|geojson|dxf)$/i.test(name));
}

export const archive: Format = {
  title: 'zipped shapefile, zipped FileGDB, GTFS, XLSX',
  extensions: ['.zip', '.kmz', '.xlsx', '.xlsm'],
  recognises: isZip,

  async open(file, options) {
    const entries = await listZip(file.name, file.bytes);
    if (isWorkbook(entries)) return openWorkbook(file.name, entries, options);
    if (isFeed(entries)) return openFeed(new Feed(file.name, entries, options.encoding), options);
    if (isElevationZip(entries, options)) {
      const skipped = entries.filter(({ name }) => !isTiffName(name));
      return { layers: [openZippedModels(file, entries, options)], notes: skippedNotes(file.name, skipped) };
    }
    return openLayers(file, entries, options);
  },
};
