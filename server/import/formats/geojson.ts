import type { Geometry } from 'geojson';
import { InputError } from '../../input-error.ts';
import { warning } from '../../note.ts';
import { WGS84 } from '../crs.ts';
import { featureNotes, placeOf } from '../feature-notes.ts';
import type { Format, LoadedFile, RawLayer } from '../format.ts';
import { checkSize } from '../limits.ts';
import { allPositions, isDegrees, positionsOf } from '../positions.ts';
import { layerUtf8, startOfText } from '../text.ts';
import type { ReadOptions, Value } from '../types.ts';
import { checkedGeometry, GEOMETRY_TYPES, isObject } from './geojson-geometry.ts';
import { splitDocument, type SplitDocument } from './geojson-split.ts';
import { UnreadFormat } from './unread.ts';

type Document = Record<string, unknown>;

type Features = Pick<SplitDocument, 'featureCount' | 'feature'>;

function featuresOf(subject: string, document: Document, split: Features): Features {
  if (document.type === 'FeatureCollection' && Array.isArray(document.features)) {
    if (document.features.length === 0) return split;
    throw new InputError(`${subject}: the collection has two lists of "features". Join them into one.`);
  }
  if (document.type === 'Feature') return { featureCount: 1, feature: () => document };
  if (GEOMETRY_TYPES.includes(document.type))
    return { featureCount: 1, feature: () => ({ type: 'Feature', geometry: document }) };
  throw new InputError(
    `${subject}: this JSON is not GeoJSON. It needs a "type" of "FeatureCollection" with a list of "features", "Feature", or a geometry.`,
  );
}

/** The `crs` member of GeoJSON 2008. A link is never followed. */
function declaredCrs(member: unknown): string | null {
  if (typeof member === 'string') return member;
  const properties = isObject(member) && isObject(member.properties) ? member.properties : {};
  const name = properties.name ?? properties.code ?? properties.urn;
  return typeof name === 'string' || typeof name === 'number' ? String(name) : null;
}

function crsOf(members: unknown[], geometries: (Geometry | null)[]): Pick<RawLayer, 'crs' | 'whyNoCrs'> {
  const declared = [...new Set(members.filter((member) => member !== undefined && member !== null).map(declaredCrs))];
  if (declared.length > 1) return { crs: null, whyNoCrs: 'its "crs" members disagree' };
  if (declared.length === 1) return { crs: declared[0], whyNoCrs: 'its "crs" member gives no name or code' };
  // A few strays among degrees are mistakes, which the range check names by feature.
  const positions = allPositions(geometries);
  const beyond = positions.filter((position) => !isDegrees(position) && !isDegrees([position[1], position[0]]));
  if (beyond.length * 2 <= positions.length) return { crs: WGS84.definition };
  return {
    crs: null,
    whyNoCrs: `(${beyond[0][0]}, ${beyond[0][1]}) is out of range for longitude and latitude and there is no "crs" member`,
  };
}

/** A plain list reads as a GIS shows it, "199, 102"; anything deeper stays JSON. */
function toValue(value: unknown): Value {
  if (typeof value !== 'object' || value === null) return value as Value;
  return Array.isArray(value) && value.every((item) => typeof item !== 'object')
    ? value.join(', ')
    : JSON.stringify(value);
}

function readGeojson(file: LoadedFile, options: ReadOptions): RawLayer {
  const subject = file.name;
  const { utf8, notes } = layerUtf8(subject, file.bytes, options.encoding);
  const split = splitDocument(subject, utf8);
  const document = isObject(split.outline) ? split.outline : {};
  if (document.type === 'Topology') throw new UnreadFormat('TopoJSON');
  if (document.type === undefined && 'spatialReference' in document) throw new UnreadFormat('Esri JSON');
  const features = featuresOf(subject, document, split);

  const columns = new Map<string, number>();
  const rows: RawLayer['rows'] = [];
  const geometries: RawLayer['geometries'] = [];
  const crsMembers = [document.crs];
  const [nested, rounded] = [new Set<number>(), new Set<number>()];

  let vertices = 0;
  for (let position = 0; position < features.featureCount; position++) {
    const feature = features.feature(position);
    function refuse(problem: string): never {
      throw new InputError(`${placeOf({ subject }, position)}: ${problem}. Correct it, or export the layer again.`);
    }
    if (!isObject(feature) || feature.type !== 'Feature') refuse('it is not an object with "type": "Feature"');
    if (!('geometry' in feature)) refuse('it has no "geometry" member, which may be null but not absent');
    // PHP and some others write an empty object as an empty list.
    const given =
      Array.isArray(feature.properties) && feature.properties.length === 0 ? {} : (feature.properties ?? {});
    if (!isObject(given)) refuse('its "properties" is not an object');
    geometries.push(
      checkedGeometry(feature.geometry, (problem) => refuse(`its "geometry" is not valid GeoJSON: ${problem}`)),
    );
    if (feature.crs) crsMembers.push(feature.crs);
    if (isObject(feature.geometry) && feature.geometry.crs) crsMembers.push(feature.geometry.crs);

    const row = Array<Value | undefined>(columns.size);
    for (const [name, value] of Object.entries(withId(given, feature.id))) {
      const column = columns.get(name) ?? columns.size;
      columns.set(name, column);
      row[column] = toValue(value);
      if (typeof value === 'object' && value !== null) nested.add(position);
      if (Number.isInteger(value) && !Number.isSafeInteger(value)) rounded.add(position);
    }
    rows.push(row);
    vertices += positionsOf(geometries[position]).length;
    checkSize(subject, { features: features.featureCount, fields: columns.size, vertices });
  }

  notes.push(
    ...featureNotes(
      { subject },
      [...nested],
      { severity: 'info', code: 'value-flattened' },
      'had a list or an object as a value, which was kept as text.',
    ),
    ...featureNotes(
      { subject },
      [...rounded],
      { severity: 'warning', code: 'number-rounded' },
      'had a whole number too long to keep exactly. If it is an id, put it in quotes.',
    ),
  );
  if (
    document.exceededTransferLimit === true ||
    (isObject(document.properties) && document.properties.exceededTransferLimit === true)
  ) {
    notes.push(
      warning(
        'download-incomplete',
        `${subject}: the server that wrote this file says that it left features out. Download the whole layer.`,
      ),
    );
  }
  return { subject, ...crsOf(crsMembers, geometries), fields: [...columns.keys()], rows, geometries, notes };
}

/** Columns are matched loosely, so a property such as "ID" counts as an id too, and must not gain a rival. */
function withId(properties: Document, id: unknown): Document {
  if (typeof id !== 'string' && typeof id !== 'number') return properties;
  return Object.keys(properties).some((name) => name.trim().toLowerCase() === 'id')
    ? properties
    : { ...properties, id };
}

export const geojson: Format = {
  title: 'GeoJSON',
  extensions: ['.geojson', '.json'],
  recognises: (bytes) => /^\{\s*["}]/.test(startOfText(bytes)),
  open(file, options) {
    const layer = readGeojson(file, options);
    return { layers: [{ name: file.stem, read: () => layer }], notes: [] };
  },
};
