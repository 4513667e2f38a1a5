import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { zipSync } from 'fflate';
import { expect } from 'vitest';
import { readLayer } from '../../server/import/index.ts';
import { InputError } from '../../server/input-error.ts';

export const FOLDER = mkdtempSync(path.join(tmpdir(), 'wayside import '));

let uploads = 0;

/** A file as an upload arrives: its path says nothing about it. */
export function upload(name, content) {
  const file = path.join(FOLDER, `upload-${uploads++}`);
  writeFileSync(file, content);
  return { path: file, name };
}

export const read = (name, content, options = {}) => readLayer(upload(name, content), options);

/** The message of the InputError that the promise must reject with. */
export async function refusal(promise) {
  const error = await promise.then(
    () => 'no error',
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

export const noteOf = (layer, code) => layer.notes.find((note) => note.code === code);
export const column = (layer, field) => layer.features.map(({ properties }) => properties[field]);
export const coordinates = (layer) => layer.features.map(({ geometry }) => geometry?.coordinates ?? null);

export const point = (x, y) => ({ type: 'Point', coordinates: [x, y] });
export const feature = (geometry, properties = {}) => ({ type: 'Feature', properties, geometry });
export const collection = (features, members = {}) =>
  JSON.stringify({ type: 'FeatureCollection', ...members, features });

/** A closed ring from x, y, x, y... */
export function ring(...numbers) {
  const positions = numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
  return [...positions, positions[0]];
}

/** In square degrees, by the shoelace formula. */
export function areaOf(geometry) {
  const ringArea = (r) => {
    const [x0, y0] = r[0];
    const twice = r.slice(1).reduce((sum, [x, y], i) => sum + (r[i][0] - x0) * (y - y0) - (x - x0) * (r[i][1] - y0), 0);
    return Math.abs(twice) / 2;
  };
  const polygons = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates;
  return polygons.flatMap((rings) => rings.map((r, i) => (i ? -1 : 1) * ringArea(r))).reduce((a, b) => a + b, 0);
}

export const WGS84_PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

export const STATE_PLANE_PRJ =
  'PROJCS["NAD_1983_StatePlane_Massachusetts_Mainland_FIPS_2001_Feet",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",656166.6666666665],PARAMETER["False_Northing",2460625.0],PARAMETER["Central_Meridian",-71.5],PARAMETER["Standard_Parallel_1",41.71666666666667],PARAMETER["Standard_Parallel_2",42.68333333333333],PARAMETER["Latitude_Of_Origin",41.0],UNIT["Foot_US",0.3048006096012192]]';

/** By definition the false origin of EPSG:2249, 200,000 m east and 750,000 m north, is at 71.5 W, 41 N. */
export const ORIGIN_FT = [(200_000 * 3937) / 1200, (750_000 * 3937) / 1200];
export const ORIGIN_DEGREES = [expect.closeTo(-71.5, 4), expect.closeTo(41, 4)];

const int32 = (value, order = 'LE') => {
  const bytes = Buffer.alloc(4);
  bytes[`writeInt32${order}`](value);
  return bytes;
};
const doubles = (values) => Buffer.from(Float64Array.from(values).buffer);

function shapeRecord(shape) {
  if (shape === null) return int32(0);
  if (typeof shape[0] === 'number') return Buffer.concat([int32(shape.length === 2 ? 1 : 11), doubles(shape)]);
  const starts = shape.map((_, i) => int32(shape.slice(0, i).flat().length));
  const counts = [int32(shape.length), int32(shape.flat().length)];
  return Buffer.concat([int32(5), doubles([0, 0, 0, 0]), ...counts, ...starts, doubles(shape.flat(2))]);
}

function withHeader(type, body) {
  const header = Buffer.alloc(100);
  header.writeInt32BE(9994, 0);
  header.writeInt32BE((100 + body.length) / 2, 24);
  header.writeInt32LE(1000, 28);
  header.writeInt32LE(type, 32);
  return Buffer.concat([header, body]);
}

/** Fields are [name, type, width, decimals]; a value is a string or its bytes. */
export function dbf(fields, rows) {
  const header = Buffer.alloc(32 * (fields.length + 1));
  header[0] = 3;
  header.writeUInt32LE(rows.length, 4);
  header.writeUInt16LE(header.length + 1, 8);
  header.writeUInt16LE(1 + fields.reduce((sum, field) => sum + field[2], 0), 10);
  fields.forEach(([name, type, width, decimals = 0], i) => {
    header.write(name, 32 * (i + 1));
    header.write(type, 32 * (i + 1) + 11);
    header.set([width, decimals], 32 * (i + 1) + 16);
  });
  const cell = (value, i) => Buffer.concat([Buffer.from(value), Buffer.alloc(255, ' ')], fields[i][2]);
  return Buffer.concat([header, Buffer.from('\r'), ...rows.flatMap((row) => [Buffer.from(' '), ...row.map(cell)])]);
}

/** The parts of a shapefile, written from ESRI's description. A shape is null, a position or a list of rings. */
export function shapefile(shapes, names = shapes.map((_, i) => `n${i}`)) {
  const records = shapes.map(shapeRecord);
  const type = records.map((record) => record.readInt32LE(0)).find(Boolean) ?? 1;
  const [body, index] = [[], []];
  let offset = 100;
  records.forEach((record, i) => {
    body.push(int32(i + 1, 'BE'), int32(record.length / 2, 'BE'), record);
    index.push(int32(offset / 2, 'BE'), int32(record.length / 2, 'BE'));
    offset += 8 + record.length;
  });
  return {
    shp: withHeader(type, Buffer.concat(body)),
    shx: withHeader(type, Buffer.concat(index)),
    dbf: dbf(
      [['name', 'C', 20]],
      names.map((name) => [name]),
    ),
    prj: WGS84_PRJ,
  };
}

export const entries = (stem, parts) =>
  Object.fromEntries(
    Object.entries(parts).flatMap(([ext, bytes]) => (bytes === undefined ? [] : [[`${stem}.${ext}`, bytes]])),
  );

export const zip = (files, level: 0 | 6 = 6) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes as string)])), {
      level,
    }),
  );

export const readParts = (parts, options = {}) => read('lots.zip', zip(entries('lots', parts)), options);

export const kml = (...inside) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${inside.join('')}</Document></kml>`;
export const placemark = (name, ...inside) => `<Placemark><name>${name}</name>${inside.join('')}</Placemark>`;

/** Each section is its group codes and values in turn. */
export const dxf = (sections) =>
  `${[...Object.entries(sections).flatMap(([name, pairs]) => [0, 'SECTION', 2, name, pairs, 0, 'ENDSEC']), 0, 'EOF'].flat(9).join('\r\n')}\r\n`;

/** The least that makes a workbook, by ECMA-376. Each sheet is what stands inside its worksheet element. */
export function workbook(sheets, { strings = '', styles = '', hidden = [] } = {}) {
  const names = Object.keys(sheets);
  const link = (id, kind, target) => `<Relationship Id="${id}" Type="relationships/${kind}" Target="${target}"/>`;
  const listed = names.map(
    (name, i) => `<sheet name="${name}" r:id="s${i}" state="${hidden.includes(name) ? 'hidden' : 'visible'}"/>`,
  );
  const links = [
    ...names.map((_, i) => link(`s${i}`, 'worksheet', `/xl/worksheets/${i}.xml`)),
    link('a', 'sharedStrings', 'strings.xml'),
    link('b', 'styles', 'styles.xml'),
  ];
  return {
    'xl/workbook.xml': `<workbook><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(names.map((name, i) => [`xl/worksheets/${i}.xml`, `<worksheet>${sheets[name]}</worksheet>`])),
  };
}
