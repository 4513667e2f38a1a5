import fc from 'fast-check';
import { expect, it } from 'vitest';
import { collection, dxf, feature, kml, placemark, point, read, workbook, zip } from './fixtures.ts';
import { geodatabase } from './write-with-gdal.ts';

const SITES = collection([feature(point(-71, 42), { name: 'a' }), feature(point(-72, 43), { name: 'b' })]);
const RING =
  '<outerBoundaryIs><LinearRing><coordinates>-71,42 -70,42 -70,43 -71,42</coordinates></LinearRing></outerBoundaryIs>';
const cells = (line, ...values) =>
  `<row r="${line}">${values.map((value, i) => `<c r="${'AB'[i]}${line}" t="str"><v>${value}</v></c>`).join('')}</row>`;

/** The files of a zip for each format. */
const SOUND = {
  GeoJSON: { 'a.geojson': SITES },
  CSV: { 'a.csv': 'name;wkt\n"a";POINT (-71 42)\nb;LINESTRING (-71 42, -72 43)\n' },
  KML: { 'a.kml': kml('<Folder><name>f</name>', placemark('a', `<Polygon>${RING}</Polygon>`), '</Folder>') },
  DXF: {
    'a.dxf': dxf({
      BLOCKS: [0, 'BLOCK', 2, 'B', 0, 'ARC', 10, 0, 20, 0, 40, 1, 50, 0, 51, 90, 0, 'ENDBLK'],
      ENTITIES: [
        0,
        'INSERT',
        2,
        'B',
        10,
        -71,
        20,
        42,
        0,
        'LWPOLYLINE',
        90,
        2,
        10,
        -71,
        20,
        42,
        42,
        0.5,
        10,
        -72,
        20,
        43,
      ],
    }),
  },
  XLSX: workbook({ a: `<sheetData>${cells(1, 'lon', 'lat')}${cells(2, -71, 42)}</sheetData>` }),
  FileGDB: await geodatabase('a.gdb', [['geojson', SITES, '-nln', 'sites']]),
  GTFS: {
    'routes.txt': 'route_id,route_type\nr,2\n',
    'trips.txt': 'route_id,trip_id,service_id,shape_id\nr,t,s,a\nr,u,s,b\n',
    'calendar_dates.txt': 'service_id,date,exception_type\ns,20270315,1\n',
    'shapes.txt':
      'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\na,42,-71,1\na,42.01,-71,2\nb,42,-71,1\nb,42,-71.01,2\n',
  },
};
const CRS = { crs: 'WGS84' };

it.each(Object.entries(SOUND))('%s with a byte changed, or cut short, is read or refused by name', async (_, files) => {
  expect((await read('a.zip', zip(files), CRS)).features[0].geometry).not.toBeNull();
  const names = Object.keys(files).filter((name) => !name.startsWith('a.gdb') || /[19]\.gdbtabl/.test(name));
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('09-,"<> \n')));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...names), fc.nat(), fc.option(byte), async (name, place, value) => {
      const bytes = Buffer.from(files[name]);
      const at = place % bytes.length;
      const changed = value === null ? bytes.subarray(0, at) : bytes.fill(value, at, at + 1);
      const outcome = await read('a.zip', zip({ ...files, [name]: changed }), CRS).catch((error) => error);
      if (outcome instanceof Error) expect(`${outcome.name} ${outcome.message}`).toMatch(/^InputError a.zip/);
      else
        expect(JSON.stringify(outcome.features.map(({ geometry }) => geometry?.coordinates ?? []))).not.toContain(
          'null',
        );
    }),
    { seed: 7, numRuns: 60 },
  );
});
