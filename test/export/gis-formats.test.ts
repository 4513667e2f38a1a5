import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { booleanClockwise } from '@turf/turf';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  RECEIVER_COLUMNS,
  CONTOUR_COLUMNS,
  STATION_COLUMNS,
  TRACK_COLUMNS,
  WALL_COLUMNS,
} from '../../server/export/columns.ts';
import { splitText } from '../../server/export/formats/shapefile.ts';
import { columnsOf } from '../../server/export/table.ts';
import { writeExport } from '../../server/export/write-export.ts';
import { readLayer } from '../../server/import/index.ts';
import { describeWith, ROOT, sharedPath } from '../support/needs.ts';
import {
  at,
  AWKWARD,
  byId,
  LONG_ADDRESS,
  ogrFeatures,
  ogrInfo,
  ogrLayers,
  PARCELS,
  scratchFolder,
  sourcesOf,
  writeStudy,
  zipTexts,
} from './fixtures.ts';

const folder = scratchFolder();
const EXTENSIONS = { shapefile: 'shp.zip', geopackage: 'gpkg', geojson: 'zip', kmz: 'kmz' };
const LAYERS = [
  ...['receivers', 'parcels', 'receiver_areas', 'contours', 'track', 'stations'],
  ...['feature_points', 'feature_lines', 'feature_areas'],
];
let [fast, walled, written] = [undefined, undefined, 0];
beforeAll(async () => void ([fast, walled] = await sourcesOf(writeStudy(folder))));

async function exported(format, crs, source = fast) {
  const filePath = path.join(folder, `${++written}.${EXTENSIONS[format]}`);
  await writeExport(source, { format, crs, filePath });
  return filePath;
}
const read = (format, file, layer, ...flags) =>
  ogrFeatures(format === 'geojson' ? `/vsizip/${file}/${layer}.geojson` : file, layer, ...flags);
const flat = ({ geometry }) => geometry.coordinates.flat(3);
const sortedCorners = (feature) =>
  [
    ...new Set(
      flat(feature)
        .filter(Boolean)
        .map((value) => value.toFixed(7)),
    ),
  ].sort();

describeWith('gdal', 'GIS exports, as native GDAL reads them', () => {
  describe.each(Object.keys(EXTENSIONS))('%s', (format) => {
    let file;
    beforeAll(async () => void (file = await exported(format)));

    test('has a layer for each kind of feature', () => {
      const names =
        format === 'geojson' ? LAYERS.flatMap((name) => ogrLayers(`/vsizip/${file}/${name}.geojson`)) : ogrLayers(file);
      const ofMethods = fast.alternative.tables.map(({ id }) => id.replaceAll('-', '_'));
      const tables = format === 'geopackage' ? ['inventory', 'totals', 'counts', 'about', 'fields', ...ofMethods] : [];
      expect(names.sort()).toEqual([...LAYERS, ...tables].sort());
    });

    test('has every site once, with or without a shape', () => {
      const features = read(format, file, 'receivers');
      expect(features.map(({ properties }) => properties.id)).toEqual([
        ...PARCELS.map(([{ id }]) => id),
        'school',
        'park',
      ]);
      const { shapeless, school } = byId(features);
      expect(shapeless.geometry).toBeNull();
      expect(shapeless.properties.impact).toBe('not-assessed');
      expect(shapeless.properties.projectDba ?? null).toBeNull();
      expect(school.geometry.coordinates[0]).toBeCloseTo(at(-150, 3000)[0], 6);
      expect(school.geometry.coordinates[1]).toBeCloseTo(at(-150, 3000)[1], 6);
    });

    test('gives each parcel its own outline and result', () => {
      const parcels = byId(read(format, file, 'parcels'));
      for (const [{ id }, geometry] of PARCELS.filter(([, shape]) => shape))
        expect(sortedCorners(parcels[id])).toEqual(sortedCorners({ geometry }));
      // Ldn 70.7 at 50 ft (FRA 2012, Example 4-1), less 15 log(150 / 50).
      expect(parcels.quotes.properties).toMatchObject({
        projectDba: 63.5,
        impact: 'moderate',
        units: 12,
        address: AWKWARD.quotes,
      });
      expect(parcels.quotes.properties.distanceFt).toBeCloseTo(150, 0);
      expect(Number(parcels.quotes.properties.counted)).toBe(1);
      const { type, coordinates } = parcels.courtyard.geometry;
      expect(type === 'Polygon' ? coordinates : coordinates[0]).toHaveLength(2);
    });

    test("has the track's sections, the contours and the walls", async () => {
      const sections = read(format, file, 'track').map(({ properties }) => [properties.fromFt, properties.profile]);
      expect(sections).toEqual([
        [0, 'at-grade'],
        [5280, 'aerial'],
        [8000, 'tunnel'],
      ]);
      const homes = read(format, file, 'contours').filter(({ properties }) => properties.category === 2);
      // With 57 trains a day, homes have the limits for occasional events: 75 VdB and 38 dBA (FRA 2012, Table 7-1).
      expect(homes.map(({ properties: { kind, levelDba, levelVdb } }) => [kind, levelDba ?? levelVdb])).toEqual([
        ['moderate', 60.8],
        ['severe', 66.2],
        ['vibration', 75],
        ['groundborne', 38],
      ]);
      const [wall] = read(format, await exported(format, undefined, walled), 'walls');
      expect(wall.properties).toMatchObject({ id: 'W1', heightFt: 12, status: 'proposed' });
    });
  });

  test.each([
    ['shapefile', 'EPSG:2249'],
    ['geopackage', 'EPSG:2249'],
    ['geopackage', 'EPSG:4269'],
    ['shapefile', '+proj=tmerc +lat_0=42 +lon_0=-71 +x_0=5000 +datum=WGS84 +units=us-ft'],
  ])('a %s in %s lies where ogr2ogr puts the input', async (format, crs) => {
    const file = await exported(format, crs);
    const input = path.join(folder, 'parcels.geojson');
    const expected = flat(byId(ogrFeatures(input, 'parcels', '-t_srs', crs)).markup).sort((a, b) => a - b);
    const feature = byId(read(format, file, 'parcels')).markup;
    const distinct = (values) => [...new Set(values.map((value) => value.toPrecision(9)))];
    expect(distinct(flat(feature).sort((a, b) => a - b))).toEqual(distinct(expected));
    // The declared system takes it back, too.
    const back = byId(read(format, file, 'parcels', '-t_srs', 'EPSG:4326')).markup;
    expect(sortedCorners(back)).toEqual(sortedCorners({ geometry: PARCELS[1][1] }));
  });

  test("a study's own uncoded coordinate system can be asked for by the name that its layer reports", async () => {
    const county = '+proj=lcc +lat_0=42 +lon_0=-71.2 +lat_1=42.2 +lat_2=42.6 +x_0=12345 +datum=NAD83 +units=us-ft';
    const brought = path.join(folder, 'county.shp.zip');
    execFileSync('ogr2ogr', ['-t_srs', county, '-select', 'id', brought, path.join(folder, 'parcels.geojson')]);
    const { crs } = await readLayer({ path: brought, name: 'county.zip' });
    const [ours] = flat(byId(read('shapefile', await exported('shapefile', crs), 'parcels')).markup);
    const theirs = flat(byId(ogrFeatures(brought, ogrLayers(brought)[0])).markup);
    expect(Math.min(...theirs.map((value) => Math.abs(value - ours)))).toBeLessThan(0.01);
  });

  test('a shapefile keeps all of a long text, in further fields', async () => {
    const file = await exported('shapefile');
    const { long, ...others } = byId(read('shapefile', file, 'receivers'));
    const { address, address_2, address_3 } = long.properties;
    expect(address + address_2 + address_3).toBe(LONG_ADDRESS);
    for (const id of ['formula', 'markup', 'quotes', '007']) expect(others[id].properties.address).toBe(AWKWARD[id]);
    expect(zipTexts(file)['README.txt']).toMatch(/address_2 +More of address/);
    expect(ogrInfo(file, '-so', 'receivers')).toMatch(/existDba: Real.*modDba: Real.*gbnImpact: String/s);
  });

  test('a GeoPackage keeps text as it is, and carries the inventory and the warnings', async () => {
    const file = await exported('geopackage');
    const receivers = byId(read('geopackage', file, 'receivers'));
    for (const [id, address] of Object.entries(AWKWARD)) expect(receivers[id].properties.address).toBe(address);
    expect(read('geopackage', file, 'inventory')[1].properties).toMatchObject({ severeContourFt: 184, severeMf: 1 });
    expect(ogrInfo(file, 'about')).toContain('There is no buildings layer');
  });
});

describeWith(['gdal', 'shared'], 'Cambridge', () => {
  test('its parcels return to State Plane within a millimetre, and every polygon is valid', async () => {
    const [source] = await sourcesOf(sharedPath('real/cambridge-ma/study.json'));
    const file = await exported('geopackage', 'EPSG:26986', source);
    const ours = byId(ogrFeatures(file, 'parcels'));
    const theirs = ogrFeatures(`/vsizip/${sharedPath('real/cambridge-ma/parcels_massgis_2022.zip')}`, '49_CAMBRIDGE');
    expect(Object.keys(ours)).toHaveLength(5160);
    const eastM = (feature) => Math.min(...flat(feature));
    const gapsM = theirs.map((feature) => Math.abs(eastM(feature) - eastM(ours[feature.properties.LOC_ID])));
    expect(Math.max(...gapsM)).toBeLessThan(0.001);
    for (const layer of ['parcels', 'contours'])
      expect(ogrInfo(file, '-q', '-sql', `select count(*) n from ${layer} where not st_isvalid(geom)`)).toContain(
        'n (Integer) = 0',
      );
  });
});

test.each(['shapefile', 'geopackage', 'kmz'])('Wayside reads its own %s', async (format) => {
  const { features } = await readLayer(
    { path: await exported(format), name: `export.${EXTENSIONS[format]}` },
    { layer: 'parcels' },
  );
  const { quotes } = byId(features);
  expect(quotes.properties.address).toBe(AWKWARD.quotes);
  expect(sortedCorners(quotes)).toEqual(sortedCorners({ geometry: PARCELS[2][1] }));
});

test('GeoJSON rings follow the right-hand rule', async () => {
  const { courtyard } = byId(JSON.parse(zipTexts(await exported('geojson'))['parcels.geojson']).features);
  expect(courtyard.geometry.coordinates[0].map((ring) => booleanClockwise(ring))).toEqual([false, true]);
});

test("no user's text in a KMZ opens a tag once the XML is decoded", async () => {
  const texts = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => texts.push(text.replaceAll('<br>\n', '')));
  parser.write(zipTexts(await exported('kmz'))['doc.kml']).close();
  expect(texts.filter((text) => /<[a-z/!?]|\$\[/i.test(text))).toEqual([]);
  expect(texts).toContain('＜b>Bold＜/b> & ＜img src=x> ]]> $［name] 1 < 2');
});

test.each([
  ['kmz', 'EPSG:2249', /always in WGS84/],
  ['shapefile', 'EPSG:2227', /another part of the world/],
  ['shapefile', 'EPSG:999999', /not a known coordinate system/],
  ['geopackage', 'parcels.prj', /not a known coordinate system/],
])('a %s in %s is refused', async (format, crs, message) => {
  await expect(exported(format, crs)).rejects.toThrow(message);
});

test('any text splits into pieces that fit a shapefile and join again', () => {
  const words = fc.array(
    fc.string({ unit: 'grapheme', minLength: 2 }).filter((word) => !word.includes(' ')),
    { minLength: 1, size: 'large' },
  );
  fc.assert(
    fc.property(words, (list) => {
      const pieces = splitText(list.join(' '));
      expect(pieces.map((piece) => piece.replace(/^ +| +$/g, '')).join('')).toBe(list.join(' '));
      for (const piece of pieces) expect(Buffer.byteLength(piece)).toBeLessThanOrEqual(254);
    }),
    { seed: 1 },
  );
});

test('short names fit a shapefile, differ, and are in the manual', () => {
  const manual = readFileSync(path.join(ROOT, 'docs', 'exports.md'), 'utf8');
  for (const specs of [RECEIVER_COLUMNS, CONTOUR_COLUMNS, TRACK_COLUMNS, STATION_COLUMNS, WALL_COLUMNS]) {
    const columns = columnsOf(specs);
    expect(new Set(columns.map(({ shortName }) => shortName.slice(0, 10).toLowerCase())).size).toBe(columns.length);
    for (const { name, shortName } of columns) {
      expect(shortName.length).toBeLessThanOrEqual(10);
      if (name !== shortName) expect(manual).toMatch(new RegExp(`\`${name}\` +\\| \`${shortName}\``));
    }
  }
});
