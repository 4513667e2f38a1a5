import { createRequire } from 'node:module';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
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
} from './fixtures.ts';

const require = createRequire(import.meta.url);
let gdal;
let files = 0;

beforeAll(async () => {
  const folder = path.dirname(require.resolve('gdal3.js/dist/package/gdal3.node.js'));
  gdal = await require('gdal3.js/node.js')({ path: path.relative(process.cwd(), folder), errorHandler() {} });
});

/** Writes each [extension, text, ...flags] as a layer of one GeoPackage, then runs any SQL on it. */
async function geopackage(layers, statements = []) {
  const name = `out${files++}`;
  for (const [i, [extension, text, ...flags]] of layers.entries()) {
    const source = `/input/in${files++}.${extension}`;
    gdal.Module.FS.writeFile(source, text);
    const [dataset] = (await gdal.open(source)).datasets;
    await gdal.ogr2ogr(dataset, ['-f', 'GPKG', ...(i > 0 ? ['-update'] : []), ...flags], name);
  }
  const file = `/output/${name}.gpkg`;
  const call = (fn, ...values) =>
    gdal.Module.ccall(
      fn,
      'number',
      values.map((value) => typeof value),
      values,
    );
  const OPEN_VECTOR_FOR_UPDATE = 5;
  const pointer = call('GDALOpenEx', file, OPEN_VECTOR_FOR_UPDATE, 0, 0, 0);
  for (const sql of statements) await gdal.ogrinfo({ pointer }, ['-sql', sql]);
  call('GDALClose', pointer);
  return Buffer.from(gdal.Module.FS.readFile(file));
}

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
