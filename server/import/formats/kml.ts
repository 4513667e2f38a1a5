import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import { count } from '../../words.ts';
import { WGS84 } from '../crs.ts';
import { featureNotes } from '../feature-notes.ts';
import { subjectOf, type Contents, type Format, type LoadedFile, type RawLayer } from '../format.ts';
import { checkSize } from '../limits.ts';
import { layerUtf8, startOfText } from '../text.ts';
import type { ReadOptions } from '../types.ts';
import { readFolders, type Folder, type Totals } from './kml-folders.ts';

/** The `layer` that takes every folder together: a drawing from CAD often has a folder for each piece. */
const ALL_FOLDERS = '*';
const MOST_LISTED = 50;

function layerOf(subject: string, folder: Folder): RawLayer {
  const { columns, rows, geometries, overlays, balloons } = folder;
  const notes = [
    ...featureNotes(
      { subject },
      overlays,
      { severity: 'warning', code: 'image-outline' },
      'gave only the outline of an image laid on the ground. What the image shows is not read.',
    ),
    ...featureNotes(
      { subject },
      balloons,
      { severity: 'info', code: 'balloon-fields' },
      'had a table as a description, which was read as fields.',
    ),
  ];
  return { subject, crs: WGS84.definition, fields: [...columns.keys()], rows, geometries, notes };
}

function merged(subject: string, folders: Folder[], names: string[]): Folder {
  const fields = [...new Set([...folders.flatMap(({ columns }) => [...columns.keys()]), 'folder'])];
  checkSize(subject, { features: folders.reduce((sum, { rows }) => sum + rows.length, 0), fields: fields.length });
  const columns = new Map(fields.map((field, column) => [field, column]));
  const all: Folder = { name: ALL_FOLDERS, columns, rows: [], geometries: [], overlays: [], balloons: [] };
  folders.forEach((folder, i) => {
    for (const position of folder.overlays) all.overlays.push(all.rows.length + position);
    for (const position of folder.balloons) all.balloons.push(all.rows.length + position);
    const sources = fields.map((field) => folder.columns.get(field) ?? -1);
    folder.rows.forEach((row, position) => {
      all.rows.push(sources.map((source, k) => (source < 0 && fields[k] === 'folder' ? names[i] : row[source])));
      all.geometries.push(folder.geometries[position]);
    });
  });
  return all;
}

/** A folder's own name, with those above it and then a number where that is needed to tell it from another. */
function namesOf(folders: Folder[], fallback: string): string[] {
  const own = (folder: Folder): string => folder.name || fallback;
  const pathOf = (folder: Folder): string => (folder.parent?.parent ? `${pathOf(folder.parent)}/` : '') + own(folder);
  const uses = new Map<string, number>();
  for (const folder of folders) uses.set(own(folder), (uses.get(own(folder)) ?? 0) + 1);
  const taken = new Map<string, number>();
  return folders.map((folder) => {
    const name = uses.get(own(folder)) === 1 ? own(folder) : pathOf(folder);
    const number = (taken.get(name) ?? 0) + 1;
    taken.set(name, number);
    return number === 1 ? name : `${name} (${number})`;
  });
}

/** A layer for each folder of the documents: the one of a .kml, or all those of a .kmz. */
export function openKml(file: LoadedFile, documents: Buffer[], options: ReadOptions): Contents {
  const totals: Totals = { features: 0, vertices: 0, folders: 0, links: 0 };
  const notes: Note[] = [];
  const folders = documents
    .flatMap((bytes) => {
      const declared = /^<\?xml[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(startOfText(bytes))?.[1];
      const text = layerUtf8(file.name, bytes, options.encoding ?? declared);
      notes.push(...text.notes);
      return readFolders(file.name, text.utf8, totals);
    })
    .filter(({ parent, rows }) => parent || rows.length > 0);

  const links = `${count(totals.links, 'network link')}, which Wayside never follows`;
  const remedy = 'Open it in Google Earth, and save the linked places themselves.';
  if (totals.features === 0) {
    throw new InputError(
      `${file.name}: the KML has no placemarks${totals.links > 0 ? `, only ${links}. ${remedy}` : '. Export it again.'}`,
    );
  }
  if (totals.links > 0)
    notes.push(
      warning('links-skipped', `${file.name}: the KML has ${links}. What is outside the file is missing. ${remedy}`),
    );

  const names = namesOf(folders, file.stem);
  const isTooMany = options.layer === undefined && folders.length > MOST_LISTED;
  if (isTooMany) {
    const message = `${file.name}: its ${count(folders.length, 'folder')} were read as one layer, with the field "folder".`;
    notes.push(info('folders-merged', message));
  }
  if (isTooMany || options.layer === ALL_FOLDERS)
    return {
      layers: [{ name: ALL_FOLDERS, read: () => layerOf(file.name, merged(file.name, folders, names)) }],
      notes,
    };
  const layers = folders.map((folder, i) => ({
    name: names[i],
    isEmpty: folder.rows.length === 0,
    read: () => layerOf(subjectOf(file.name, names[i], folders.length), folder),
  }));
  return { layers, notes };
}

export const kml: Format = {
  title: 'KML or KMZ',
  extensions: ['.kml'],
  recognises: (bytes) =>
    /^(<.*)?<(\w+:)?kml\b|^<\?xml[^>]*>\s*<(Document|Folder|Placemark)\b/s.test(startOfText(bytes)),
  open: (file, options) => openKml(file, [file.bytes], options),
};
