import { describe, expect, it } from 'vitest';
import { inspectFile, readTable } from '../../server/import/index.ts';
import {
  areaOf,
  collection,
  column,
  coordinates,
  feature,
  noteOf,
  ORIGIN_DEGREES,
  ORIGIN_FT,
  point,
  read,
  refusal,
  upload,
  zip,
} from './fixtures.ts';
import { geodatabase, geopackage } from './write-with-gdal.ts';

const SITES = collection([
  feature(point(...ORIGIN_FT), { name: 'Peña', open: true, ht: 0.1 }),
  feature(null, { name: 'b', open: false }),
]);
const sites = (...flags) => ['geojson', SITES, '-nln', 'my sites', '-a_srs', 'EPSG:2249', ...flags];

describe('a GeoPackage', () => {
  it('is read in its own coordinate system, with typed values and null shapes', async () => {
    const layer = await read('a.gpkg', await geopackage([sites()]));
    expect(layer).toMatchObject({ name: 'my sites', crs: 'EPSG:2249' });
    expect(coordinates(layer)).toEqual([ORIGIN_DEGREES, null]);
    expect(layer.features.map(({ properties }) => properties)).toEqual([
      { name: 'Peña', open: true, ht: 0.1 },
      { name: 'b', open: false, ht: null },
    ]);
  });

  it('offers a named key as a field', async () => {
    const layer = await read('a.gpkg', await geopackage([sites('-lco', 'FID=OBJECTID')]));
    expect([column(layer, 'OBJECTID'), column(layer, 'name')]).toEqual([
      [1, 2],
      ['Peña', 'b'],
    ]);
  });

  it('lists layers and plain tables, and no view', async () => {
    const bytes = await geopackage(
      [sites(), ['csv', 'a,b\n1,2\n', '-nln', 'taxes'], sites('-nln', 'more')],
      [
        'CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i AS fid, geom FROM n, more',
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES ('endless', 'features', 'endless', 2249)",
        "INSERT INTO gpkg_geometry_columns VALUES ('endless', 'geom', 'POINT', 2249, 0, 0)",
      ],
    );
    const inspection = await inspectFile(upload('a.gpkg', bytes));
    expect(inspection.layers.map(({ name }) => name).sort()).toEqual(['more', 'my sites']);
    expect(inspection.tables).toEqual([{ name: 'taxes', fields: ['a', 'b'] }]);
    expect((await readTable(upload('a.gpkg', bytes))).rows).toEqual([{ a: '1', b: '2' }]);
    expect(noteOf(inspection, 'tables-skipped').message).toMatch(/skipped: "endless"\./);
    expect(await refusal(read('a.gpkg', bytes))).toMatch(/2 layers.*"layer"/);
  });

  it('turns curves into straight pieces', async () => {
    const circle = 'WKT,n\n"CURVEPOLYGON (CIRCULARSTRING (0 0,2 0,0 0))",1\n';
    const layer = await read('a.gpkg', await geopackage([['csv', circle, '-a_srs', 'EPSG:4326']]));
    expect(areaOf(layer.features[0].geometry)).toBeCloseTo(Math.PI, 1);
  });

  it('needs "crs" when its own is undefined', async () => {
    const bytes = await geopackage([['csv', 'WKT,n\nPOINT (10 20),1\n']]);
    expect(await refusal(read('a.gpkg', bytes))).toMatch(/undefined.*"crs"/);
  });

  it('is read when a GIS left it in write-ahead mode', async () => {
    const layer = await read('a.gpkg', (await geopackage([sites()])).fill(2, 18, 20));
    expect([layer.features.length, noteOf(layer, 'open-elsewhere').severity]).toEqual([2, 'warning']);
  });

  it('is refused when truncated or overwritten, and the next file is still read', async () => {
    const bytes = await geopackage([sites()]);
    expect(await refusal(read('a.gpkg', bytes.subarray(0, -4096)))).toMatch(/^a.gpkg: .*truncated/);
    expect(await refusal(read('a.gpkg', Buffer.from(bytes).fill(7, 100)))).toMatch(
      /^a.gpkg: the GeoPackage cannot be read/,
    );
    expect((await read('a.gpkg', bytes)).features).toHaveLength(2);
  });
});

describe('a zipped file geodatabase', () => {
  const folder = async (layers = [sites('-nln', 'sites', '-nlt', 'POINT')]) =>
    geodatabase('County Data/gis.gdb', layers);

  it('is read in its own coordinate system, with its key and null shapes', async () => {
    const layer = await read('a.zip', zip(await folder()));
    expect(layer).toMatchObject({ name: 'sites', crs: 'EPSG:2249' });
    expect(coordinates(layer)).toEqual([ORIGIN_DEGREES, null]);
    expect([column(layer, 'OBJECTID'), column(layer, 'name'), column(layer, 'ht')]).toEqual([
      [1, 2],
      ['Peña', 'b'],
      [0.1, null],
    ]);
  });

  it('may have another coordinate system in each layer, and plain tables', async () => {
    const metres = [
      'csv',
      'WKT,n\nPOINT (200000 750000),1\n',
      '-nln',
      'metric',
      '-nlt',
      'POINT',
      '-a_srs',
      'EPSG:26986',
    ];
    const files = await folder([
      sites('-nln', 'sites', '-nlt', 'POINT'),
      metres,
      ['csv', 'a,b\n1,2\n', '-nln', 'taxes'],
    ]);
    const { layers, tables } = await inspectFile(upload('a.zip', zip(files)));
    expect(layers.map(({ name, crs, bbox }) => [name, crs, bbox.slice(0, 2)])).toEqual([
      ['sites', 'EPSG:2249', ORIGIN_DEGREES],
      ['metric', 'EPSG:26986', ORIGIN_DEGREES],
    ]);
    expect(tables).toEqual([{ name: 'taxes', fields: ['a', 'b'] }]);
  });

  it('is refused when a table is cut short or missing', async () => {
    const files = await folder();
    const last = Object.keys(files)
      .filter((name) => name.endsWith('.gdbtable'))
      .sort()
      .at(-1);
    const { [last]: table, ...rest } = files;
    expect(await refusal(read('a.zip', zip({ ...rest, [last]: table.subarray(0, -9) })))).toMatch(
      /^a.zip: .*truncated/,
    );
    expect(await refusal(read('a.zip', zip(rest)))).toMatch(/^a.zip: the file geodatabase cannot be read/);
  });
});
