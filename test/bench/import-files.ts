// Writes large layers for the import benchmark. Each is a grid of lots in Massachusetts.
import { closeSync, openSync, readdirSync, readFileSync, writeSync } from 'node:fs';
import path from 'node:path';
import { Zip, ZipDeflate } from 'fflate';

export interface Size {
  features: number;
  /** Of each polygon, with the closing one. */
  vertices: number;
  fields: number;
}

const fieldNames = ({ fields }: Size) => Array.from({ length: fields }, (_, k) => `field${k}`);
/** Three columns differ in every row, as an id, an address and an owner do. The rest are codes. */
const values = ({ fields }: Size, i) =>
  Array.from({ length: fields }, (_, k) => (k < 3 ? `${k}-${i} Elm St` : `c${(i + k) % 97}`));

function outline({ vertices }: Size, i, [x0, y0, step] = [-72.5, 42, 0.0003]) {
  const [x, y] = [x0 + (i % 2000) * step, y0 + Math.floor(i / 2000) * step];
  return Array.from({ length: vertices }, (_, k) => {
    const angle = (-2 * Math.PI * (k % (vertices - 1))) / (vertices - 1);
    return [x + 0.4 * step * Math.cos(angle), y + 0.4 * step * Math.sin(angle)].map((v) => Math.round(v * 1e7) / 1e7);
  });
}
const inFeet = (size, i) => outline(size, i, [500_000, 2_800_000, 100]);

function* text(head, size: Size, item, tail = '') {
  yield Buffer.from(head);
  for (let start = 0; start < size.features; start += 1000) {
    const length = Math.min(1000, size.features - start);
    yield Buffer.from(Array.from({ length }, (_, k) => item(start + k)).join(''));
  }
  yield Buffer.from(tail);
}

function save(file, chunks) {
  const output = openSync(file, 'w');
  for (const chunk of chunks) writeSync(output, chunk);
  closeSync(output);
}

function saveZip(file, parts: Record<string, Iterable<Buffer>>) {
  const output = openSync(file, 'w');
  const zip = new Zip((_, chunk) => writeSync(output, chunk));
  for (const [name, chunks] of Object.entries(parts)) {
    const entry = new ZipDeflate(name, { level: 1 });
    zip.add(entry);
    for (const chunk of chunks) entry.push(chunk);
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  closeSync(output);
}

function* pieces(file) {
  const bytes = readFileSync(file);
  for (let start = 0; start < bytes.length; start += 2 ** 20) yield bytes.subarray(start, start + 2 ** 20);
}

export function zipFolder(file, folder) {
  const entry = (name) => [`${path.basename(folder)}/${name}`, pieces(path.join(folder, name))];
  saveZip(file, Object.fromEntries(readdirSync(folder).map(entry)));
}

const once = (content) => [Buffer.from(content)];
const cells = (row) => `<row>${row.map((cell) => `<c t="str"><v>${cell}</v></c>`).join('')}</row>`;
const pointRow = (size, i) => [...outline({ ...size, vertices: 2 }, i)[0], ...values(size, i)];

/** By extension. */
export const WRITERS: Record<string, (file: string, size: Size) => void> = {
  csv: (file, size) =>
    save(
      file,
      text(`lon,lat,${fieldNames(size)}\n`, size, (i) => `${pointRow(size, i)}\n`),
    ),

  geojson(file, size) {
    const names = fieldNames(size);
    const feature = (i) => ({
      type: 'Feature',
      properties: Object.fromEntries(values(size, i).map((value, k) => [names[k], value])),
      geometry: { type: 'Polygon', coordinates: [outline(size, i)] },
    });
    const item = (i) => `${i ? ',' : ''}${JSON.stringify(feature(i))}\n`;
    save(file, text('{"type":"FeatureCollection","features":[', size, item, ']}'));
  },

  kml(file, size) {
    const data = (i) => values(size, i).map((value, k) => `<SimpleData name="field${k}">${value}</SimpleData>`);
    const item = (i) =>
      `<Placemark><ExtendedData><SchemaData>${data(i).join('')}</SchemaData></ExtendedData><Polygon><outerBoundaryIs>` +
      `<LinearRing><coordinates>${outline(size, i).join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>\n`;
    save(file, text('<kml><Document>', size, item, '</Document></kml>'));
  },

  dxf(file, size) {
    const corners = (i) =>
      inFeet(size, i)
        .slice(1)
        .map(([x, y]) => `10\n${x}\n20\n${y}\n`);
    const item = (i) => `0\nLWPOLYLINE\n8\nLOTS\n90\n${size.vertices - 1}\n70\n1\n${corners(i).join('')}`;
    save(file, text('0\nSECTION\n2\nHEADER\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n', size, item, '0\nENDSEC\n0\nEOF\n'));
  },

  xlsx(file, size) {
    const head = `<worksheet><sheetData>${cells(['lon', 'lat', ...fieldNames(size)])}`;
    saveZip(file, {
      'xl/workbook.xml': once('<workbook><sheets><sheet name="a" r:id="a"/></sheets></workbook>'),
      'xl/_rels/workbook.xml.rels': once(
        '<Relationships><Relationship Id="a" Type="/worksheet" Target="a.xml"/></Relationships>',
      ),
      'xl/a.xml': text(head, size, (i) => cells(pointRow(size, i)), '</sheetData></worksheet>'),
    });
  },

  /** A feature is a trip of 25 stops, and every hundredth is on the rail route. */
  'gtfs.zip'(file, size) {
    const calls = (i) =>
      Array.from({ length: 25 }, (_, k) => `t${i},${5 + (i % 19)}:${10 + k}:00,stop${k},${k}\n`).join('');
    saveZip(file, {
      'routes.txt': once('route_id,route_type\nrail,2\nbus,3\n'),
      'calendar_dates.txt': once('service_id,date,exception_type\ns,20270315,1\n'),
      'trips.txt': text('route_id,trip_id,service_id\n', size, (i) => `${i % 100 ? 'bus' : 'rail'},t${i},s\n`),
      'stop_times.txt': text('trip_id,departure_time,stop_id,stop_sequence\n', size, calls),
    });
  },

  /** The source from which native GDAL writes the formats that it knows best. */
  'wkt.csv'(file, size) {
    const item = (i) => `"POLYGON ((${inFeet(size, i).map((at) => at.join(' '))}))",${values(size, i)}\n`;
    save(file, text(`WKT,${fieldNames(size)}\n`, size, item));
  },
};
