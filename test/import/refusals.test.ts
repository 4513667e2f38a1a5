import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { MAX_FEATURES, MAX_FILE_BYTES, MAX_UNPACKED_BYTES, readLayer } from '../../server/import/index.ts';
import { wayside } from '../support/cli.ts';
import { ROOT } from '../support/needs.ts';
import {
  collection,
  entries,
  feature,
  FOLDER,
  kml,
  placemark,
  read,
  readParts,
  refusal,
  ring,
  shapefile,
  upload,
  zip,
} from './fixtures.ts';

const PARTS = shapefile([[-71, 42]]);

describe('a file that is not read', () => {
  it.each([
    ['a.dwg', 'AC1032\0\0\0', 'DWG'],
    ['a.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'older format than XLSX'],
    ['a.xml', '<?xml version="1.0"?><LandXML/>', 'LandXML'],
    ['a.zip', zip({ 'a.mdb': 'x' }), 'MDB'],
    ['a.geojson', '<!DOCTYPE html><p>Sign in', 'web page'],
    ['a.json', '{"type":"Topology"}', 'TopoJSON'],
    ['a.dbf', PARTS.dbf, 'without its .shp'],
  ])('is refused by kind, with what is read: %s', async (name, content, kind) => {
    expect(await refusal(read(name, content))).toMatch(
      new RegExp(`^${name}: .*${kind}.*shapefile.*GeoPackage, GeoJSON.*CSV`),
    );
  });

  it.each(['a.zip', 'a.gpkg', 'a.geojson', 'a.csv', 'a'])('is named when it is junk: %s', async (name) => {
    for (const junk of ['', ' \n', 'hello', Buffer.alloc(300), Buffer.from([...Array(256).keys()])]) {
      expect(await refusal(read(name, junk))).toMatch(new RegExp(`^${name}[:,] .{15}`));
    }
  });

  it('is named when it is absent or a folder', async () => {
    expect(await refusal(readLayer({ path: path.join(FOLDER, 'absent'), name: 'a.zip' }))).toMatch(
      /^a.zip: there is no such file/,
    );
    expect(await refusal(readLayer({ path: FOLDER, name: 'data' }))).toMatch(/^data: this is a folder/);
  });
});

describe('limits', () => {
  const declaring = (size) => {
    const bytes = zip(entries('a', PARTS));
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
    return bytes;
  };

  it('refuse a large file unread', async () => {
    const file = upload('a.csv', '');
    truncateSync(file.path, MAX_FILE_BYTES + 1);
    expect(await refusal(readLayer(file))).toMatch(/over the limit of 1 GB/);
  });

  it('refuse a zip that unpacks to too much, or to more than it says', async () => {
    expect(await refusal(read('a.zip', declaring(MAX_UNPACKED_BYTES + 1)))).toMatch(/unpacks to over the limit/);
    expect(await refusal(read('a.zip', declaring(10)))).toMatch(/damaged/);
  });

  it('refuse a zip of one byte repeated, before unpacking it', async () => {
    expect(await refusal(read('a.zip', declaring(MAX_UNPACKED_BYTES / 2)))).toMatch(/500 times its size/);
  });

  it.each([
    ['a.geojson', `{"features":${'['.repeat(100_000)}`],
    ['a.kml', kml('<Folder>'.repeat(100_000))],
    ['a.csv', `wkt\n${'GEOMETRYCOLLECTION('.repeat(20_000)}POINT(1 2)${')'.repeat(20_000)}`],
  ])('refuse deep nesting in %s', async (name, text) => {
    expect(await refusal(read(name, text))).toMatch(/nested|not valid WKT/);
  });

  it.each([
    ['a.geojson', (long) => collection([feature(null, { long })])],
    ['a.kml', (long) => kml(placemark(long))],
    ['a.csv', (long) => `name,lon,lat\n${long},1,2`],
  ])('refuse one vast record in %s', async (name, make) => {
    expect(await refusal(read(name, make('a'.repeat(33 * 2 ** 20))))).toMatch(/over the limit of 32 MB/);
  });

  it('refuse a row of endless delimiters, and endless empty rows', async () => {
    expect(await refusal(read('a.csv', `lon,lat\n1,2\n${','.repeat(1e6)}`))).toMatch(/2,000 fields/);
    expect(await refusal(read('a.csv', `lon,lat\n1,2\n${',\n'.repeat(5e6)}`))).toMatch(/2,000,000 features/);
  });

  it('refuse too many features', async () => {
    expect(await refusal(read('a.kml', kml('<Placemark></Placemark>'.repeat(MAX_FEATURES + 1))))).toMatch(
      /2,000,000 features/,
    );
    expect(await refusal(read('a.geojson', collection(Array(MAX_FEATURES + 1).fill(0))))).toMatch(/2,000,000 features/);
    expect(await refusal(read('a.csv', `lon,lat\n${'1,2\n'.repeat(MAX_FEATURES + 1)}`))).toMatch(/2,000,000 features/);
  });

  it('refuse a layer that would fill the memory of a small machine', async () => {
    const lot = feature({ type: 'LineString', coordinates: Array.from({ length: 100 }, (_, i) => [i, 1]) });
    const file = upload('a.geojson', collection(Array(30_000).fill(lot)));
    const { code, stderr } = await wayside(['inspect', file.path], { NODE_OPTIONS: '--max-old-space-size=128' });
    expect([code, stderr]).toEqual([2, expect.stringMatching(/does not fit in the \d+ MB of memory/)]);
  });

  it('refuse too many vertices, counting a record each time that the index lists it', async () => {
    const { shp, shx } = shapefile([[Array(10_000).fill([1, 1])]]);
    const index = Buffer.concat([shx, ...Array(2000).fill(shx.subarray(100))]);
    index.writeInt32BE(index.length / 2, 24);
    expect(await refusal(readParts({ shp, shx: index }))).toMatch(/20,000,000 vertices/);
  });
});

describe('in another process and folder', () => {
  it('prints nothing, and starts GDAL only when it is needed', () => {
    const plain = [
      upload('a.csv', 'lon,lat\n1,2'),
      upload(
        'a.geojson',
        collection([feature({ type: 'Polygon', coordinates: [ring(0, 0, 4, 0, 4, 4), ring(2, 1, 3, 1, 3, 2)] })]),
      ),
    ];
    const bowTie = upload('a.zip', zip(entries('a', shapefile([[ring(0, 0, 2, 2, 2, 0, 0, 2)]]))));
    const script = `
      const { readLayer } = await import(${JSON.stringify(pathToFileURL(path.join(ROOT, 'server/import/index.ts')))});
      for (const file of ${JSON.stringify(plain)}) await readLayer(file);
      if (globalThis.location) throw new Error('gdal3.js was loaded');
      await readLayer(${JSON.stringify(bowTie)});
      await readLayer(${JSON.stringify(bowTie)}, { crs: 'EPSG:999999' }).catch(() => {});`;
    const loader = pathToFileURL(path.join(ROOT, 'node_modules/tsx/dist/loader.mjs')).href;
    const run = spawnSync(process.execPath, ['--import', loader, '--input-type=module'], {
      cwd: FOLDER,
      input: script,
      encoding: 'utf8',
    });
    expect(run).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });
});
