import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { zipSync } from 'fflate';
import { afterAll, describe, expect, it } from 'vitest';
import { InputError } from '../../server/input-error.ts';
import {
  collection,
  dxf,
  entries,
  feature,
  kml,
  placemark,
  point,
  read,
  shapefile,
  upload,
  WGS84_PRJ,
  workbook,
  zip,
} from './fixtures.ts';
import { geopackage } from './write-with-gdal.ts';

// Each file points at something that would load if it were followed: a file of ours, or a server of ours.
const SECRET = 'not-for-upload';
const POINT = '<Point><coordinates>-71,42</coordinates></Point>';
const TARGETS = {
  'layer.geojson': collection([feature(point(-71, 42), { name: SECRET })]),
  'layer.kml': kml(placemark(SECRET, POINT)),
  'layer.dxf': dxf({ ENTITIES: [0, 'POINT', 8, SECRET, 10, -71, 20, 42] }),
  'sheet.xml': `<worksheet><row><c t="str"><v>wkt</v></c><c t="str"><v>${SECRET}</v></c></row></worksheet>`,
  'crs.prj': WGS84_PRJ.replace('GCS_WGS_1984', SECRET).replace('6378137.0', '6378000'),
  'text.txt': SECRET,
};
const requests = [];
const server = createServer((request, response) => {
  requests.push(request.url);
  response.end(TARGETS[request.url.slice(1)]);
});
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
afterAll(() => server.close());

const served = (name) => `http://127.0.0.1:${server.address().port}/${name}`;
const onDisk = (name) => upload(name, TARGETS[name]).path;

const PARTS = shapefile([[-71, 42]]);
const vrt = (source) =>
  `<OGRVRTDataSource><OGRVRTLayer name="layer"><SrcDataSource>${source}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>`;
const withDoctype = (doctype, name) => kml(placemark(name, POINT)).replace('\n', `<!DOCTYPE kml ${doctype}>`);
const link = (href) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`;

/** Each gives a name, its content, any options, and what the refusal or the notes must say. */
const FILES = {
  'a virtual layer': (to) => ['a.geojson', vrt(to('layer.geojson')), {}, /VRT/],
  'a virtual layer named .shp': (to) => ['a.zip', zip({ 'a.shp': vrt(to('layer.geojson')) }), {}, /not a shapefile/],
  'a virtual layer in a zip': (to) => ['a.zip', zip({ 'a.gpkg': vrt(to('layer.geojson')) }), {}, /VRT/],
  'a file that is only an address': (to) => ['a.geojson', to('layer.geojson'), {}, /not valid JSON/],
  'a .prj': (to) => ['a.zip', zip(entries('a', { ...PARTS, prj: to('crs.prj') })), {}, /cannot be understood/],
  'the "crs" option': (to) => ['a.csv', 'x,y\n-71,42', { crs: to('crs.prj') }, /not an EPSG code/],
  'a PROJ string': (to) => [
    'a.csv',
    'x,y\n-71,42',
    { crs: `+proj=longlat +nadgrids=${to('text.txt')}` },
    /not an EPSG code/,
  ],
  'a "crs" link': (to) => {
    const crs = { type: 'link', properties: { href: to('crs.prj'), type: 'ogcwkt' } };
    return ['a.geojson', collection([feature(point(-71, 42))], { crs }), {}, /gives no name or code/];
  },
  'an XML entity': (to) => [
    'a.kml',
    withDoctype(`[<!ENTITY e SYSTEM "${to('text.txt')}">]`, '&e;'),
    {},
    /defines entities/,
  ],
  'an external DTD': (to) => ['a.kml', withDoctype(`SYSTEM "${to('text.txt')}"`, '&e;'), {}, /undefined entity/],
  'a network link': (to) => ['a.kml', kml(placemark('a', POINT), link(to('layer.kml'))), {}, /never follows/],
  'a network link in a KMZ': (to) => ['a.kmz', zip({ 'doc.kml': kml(link(to('layer.kml'))) }), {}, /never follows/],
  "a workbook's sheet": (to) => {
    const files = workbook({ a: '' });
    const links = 'xl/_rels/workbook.xml.rels';
    files[links] = files[links].replace('/xl/worksheets/0.xml"', `${to('sheet.xml')}" TargetMode="External"`);
    return ['a.xlsx', zip(files), {}, /lacks its part/];
  },
  "a drawing's external reference": (to) => {
    const BLOCKS = [0, 'BLOCK', 2, 'X', 70, 4, 1, to('layer.dxf'), 0, 'ENDBLK'];
    return [
      'a.dxf',
      dxf({ BLOCKS, ENTITIES: [0, 'INSERT', 2, 'X', 10, -71, 20, 42] }),
      { crs: 'WGS84' },
      /other drawings/,
    ];
  },
  'a symbolic link in a zip': (to) => {
    const bytes = zipSync({ 'a.geojson': [Buffer.from(to('layer.geojson')), { os: 3, attrs: 0o120777 * 0x10000 }] });
    return ['a.zip', bytes, {}, /is a link/];
  },
  "a GeoPackage's virtual table": async (to) => {
    const sql = `CREATE VIRTUAL TABLE linked USING VirtualOGR(''${to('layer.geojson')}'')`;
    const bytes = await geopackage(
      [['geojson', collection([feature(point(-71, 42))]), '-nln', 'own']],
      [
        "INSERT INTO gpkg_contents (table_name, data_type, identifier) VALUES ('linked', 'attributes', 'linked')",
        'PRAGMA writable_schema = ON',
        `INSERT INTO sqlite_master VALUES ('table', 'linked', 'linked', 0, '${sql}')`,
      ],
    );
    return ['a.gpkg', bytes, { layer: 'linked' }, /no layer "linked"|cannot be read/];
  },
};

describe.each([
  ['a path', onDisk],
  ['a file URL', (name) => pathToFileURL(onDisk(name)).href],
  ['a URL', served],
])('%s is not followed from', (_, to) => {
  it.each(Object.entries(FILES))('%s', async (_, make) => {
    const [name, content, options, said] = await make(to);
    const outcome = await read(name, content, options).then(JSON.stringify, (error) => {
      expect(error).toBeInstanceOf(InputError);
      return error.message;
    });
    expect(outcome).toMatch(said);
    expect(outcome).not.toContain(SECRET);
    expect(requests).toEqual([]);
  });
});

it('has a server that would have answered', async () => {
  expect(await (await fetch(served('text.txt'))).text()).toBe(SECRET);
  expect(requests.splice(0)).toEqual(['/text.txt']);
});

it.each(['../a', '/tmp/a', 'C:\\a', 'b/../../a'])('refuses a zip with the entry %s.shp', async (stem) => {
  await expect(read('a.zip', zip(entries(stem, PARTS)))).rejects.toThrow(/points outside the zip/);
});
