import type { Geometry } from 'geojson';
import { InputError } from '../../input-error.ts';
import { checkSize, MAX_FIELDS } from '../limits.ts';
import type { Value } from '../types.ts';
import { detached, walkXml } from '../xml.ts';
import { balloonFields } from './kml-balloon.ts';
import { KmlShape } from './kml-shapes.ts';

/** A folder or document, with the features that stand directly in it. */
export interface Folder {
  name: string;
  parent?: Folder;
  columns: Map<string, number>;
  rows: (Value | undefined)[][];
  geometries: (Geometry | null)[];
  /** Positions of the features that are images, and of those whose fields came from their balloons. */
  overlays: number[];
  balloons: number[];
}

interface Feature {
  kind: string;
  shape: KmlShape;
  name: string;
  description: string;
  data: [string, Value][];
}

/** What all the documents of a file have come to, as the limits are on their sum. */
export interface Totals {
  features: number;
  vertices: number;
  folders: number;
  links: number;
}

const CONTAINERS = ['Document', 'Folder'];
const FEATURES = ['Placemark', 'GroundOverlay'];
const MAX_FOLDERS = 100_000;

function addFeature(folder: Folder, { kind, shape, name, description, data }: Feature): void {
  const balloon = data.length === 0 ? balloonFields(description) : [];
  const given = [...data, ...balloon];
  // Columns are matched in any letter case, so a field of the data must not gain a rival.
  const own = Object.entries({ name, description: balloon.length > 0 ? '' : description }).filter(
    ([key, text]) => text !== '' && !given.some(([field]) => field.toLowerCase() === key),
  );
  const row: (Value | undefined)[] = [];
  for (const [field, value] of [...own, ...given].slice(0, MAX_FIELDS + 1)) {
    if (!folder.columns.has(field)) folder.columns.set(field, folder.columns.size);
    row[folder.columns.get(field) as number] = typeof value === 'string' ? detached(value) : value;
  }
  if (kind !== 'Placemark') folder.overlays.push(folder.rows.length);
  if (balloon.length > 0) folder.balloons.push(folder.rows.length);
  folder.rows.push(row.slice());
  folder.geometries.push(shape.geometry());
}

/** A search of the bytes, so that a refusal need not wait for the parser. */
function countPlacemarks(utf8: Buffer): number {
  const tag = Buffer.from('</Placemark>');
  let found = 0;
  for (let at = utf8.indexOf(tag); at >= 0; at = utf8.indexOf(tag, at + tag.length)) found++;
  return found;
}

/** The folders of one KML document in their order, its root first. */
export function readFolders(subject: string, utf8: Buffer, totals: Totals): Folder[] {
  checkSize(subject, { features: totals.features + countPlacemarks(utf8) });
  const folders: Folder[] = [];
  function newFolder(parent?: Folder): Folder {
    if (++totals.folders > MAX_FOLDERS)
      throw new InputError(`${subject}: the file is over the limit of 100,000 folders. Save the one folder alone.`);
    folders.push({ name: '', parent, columns: new Map(), rows: [], geometries: [], overlays: [], balloons: [] });
    return folders[folders.length - 1];
  }
  let folder = newFolder();
  let feature: Feature | undefined;
  let dataName = '';

  walkXml(subject, utf8, {
    open(name, attributes, parents, line) {
      if (name === 'NetworkLink') totals.links++;
      else if (name === 'Data' || name === 'SimpleData') dataName = attributes.name ?? '';
      else if (CONTAINERS.includes(name)) {
        if (name === 'Folder' || parents.length > 1) folder = newFolder(folder);
      } else if (FEATURES.includes(name)) {
        const shape = new KmlShape((problem) => {
          throw new InputError(`${subject}, line ${line}: ${problem}. Correct it, or export the file again.`);
        });
        feature = { kind: name, shape, name: '', description: '', data: [] };
      }
    },
    close(name, text, parents) {
      const parent = parents[parents.length - 1];
      if (!feature) {
        if (name === 'name' && CONTAINERS.includes(parent)) folder.name = detached(text.trim());
        else if (CONTAINERS.includes(name)) folder = folder.parent ?? folder;
      } else if (name === feature.kind) {
        addFeature(folder, feature);
        totals.vertices += feature.shape.vertices;
        checkSize(subject, { features: ++totals.features, vertices: totals.vertices });
        checkSize(subject, { features: folder.rows.length, fields: folder.columns.size });
        feature = undefined;
      } else if ((name === 'name' || name === 'description') && parent === feature.kind) feature[name] = text.trim();
      else if (name === 'SimpleData' || (name === 'value' && parent === 'Data')) feature.data.push([dataName, text]);
      else feature.shape.close(name, text, parents);
    },
  });
  return folders;
}
