import { writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inspectFile, readLayer } from '../../server/import/index.ts';
import {
  areaOf,
  column,
  coordinates,
  dbf,
  entries,
  FOLDER,
  noteOf,
  ORIGIN_DEGREES,
  ORIGIN_FT,
  read,
  readParts,
  refusal,
  ring,
  shapefile,
  STATE_PLANE_PRJ,
  upload,
  zip,
} from './fixtures.ts';

const POINTS = [[-71.1, 42.3], null, [-71.2, 42.4]];
const ONE = [[-71.1, 42.3]];

describe('a zipped shapefile', () => {
  it('keeps the row of a null shape, so that attributes do not shift', async () => {
    const layer = await readParts(shapefile(POINTS));
    expect(layer).toMatchObject({ name: 'lots', crs: 'EPSG:4326', fields: ['name'] });
    expect(coordinates(layer)).toEqual(POINTS);
    expect(column(layer, 'name')).toEqual(['n0', 'n1', 'n2']);
    expect(noteOf(layer, 'no-shape').features).toEqual([1]);
  });

  it('reads State Plane feet by its .prj', async () => {
    expect(coordinates(await readParts({ ...shapefile([ORIGIN_FT]), prj: STATE_PLANE_PRJ }))).toEqual([ORIGIN_DEGREES]);
  });

  it('drops Z and M', async () => {
    expect(coordinates(await readParts(shapefile([[-71, 42, 30, 5]])))).toEqual([[-71, 42]]);
  });

  it('keeps a hole', async () => {
    const layer = await readParts(shapefile([[ring(0, 0, 0, 4, 4, 4, 4, 0), ring(1, 1, 2, 1, 2, 2, 1, 2)]]));
    expect(areaOf(layer.features[0].geometry)).toBe(15);
    expect(layer.notes).toEqual([]);
  });

  it('gives each type of field its value', async () => {
    const fields = [
      ['code', 'C', 8],
      ['units', 'N', 4],
      ['ht', 'N', 8, 2],
      ['apn', 'N', 18],
      ['built', 'D', 8],
      ['odd', 'C', 9],
    ];
    const rows = [
      [' 013', '3', '12.50', '123456789012345678', '19991231', 'a\tb\\N\nc'],
      ['', '', '', '7', '', '\\N'],
    ];
    const layer = await readParts({ ...shapefile([...ONE, ...ONE]), dbf: dbf(fields, rows) });
    expect(layer.features.map(({ properties }) => properties)).toEqual([
      { code: '013', units: 3, ht: 12.5, apn: '123456789012345678', built: '1999-12-31', odd: 'a\tb\\N\nc' },
      { code: null, units: null, ht: null, apn: 7, built: null, odd: '\\N' },
    ]);
  });

  it('warns of text in a numeric field', async () => {
    const layer = await readParts({ ...shapefile(ONE), dbf: dbf([['ht', 'N', 8, 2]], [['n/a']]) });
    expect(noteOf(layer, 'number-unreadable').message).toMatch(/"ht".*"n\/a" was read as 0/);
  });

  it('keeps two fields of one name apart', async () => {
    const table = dbf(
      [
        ['USE', 'C', 3],
        ['USE', 'C', 3],
        ['a"b', 'C', 3],
      ],
      [['101', '102', 'x']],
    );
    expect((await readParts({ ...shapefile(ONE), dbf: table })).features[0].properties).toEqual({
      USE: '101',
      USE_2: '102',
      'a"b': 'x',
    });
  });

  it('is found in a folder, in mixed case, among the leavings of macOS', async () => {
    const { shp, shx, dbf: table, prj } = shapefile(ONE);
    const files = {
      'a b/Peña.SHP': shp,
      'a b/peña.shx': shx,
      'a b/PEÑA.Dbf': table,
      'a b/Peña.prj': prj,
      '__MACOSX/a b/._Peña.shp': 'x',
    };
    const layer = await read('x.zip', zip(files));
    expect([layer.name, column(layer, 'name'), layer.notes]).toEqual(['Peña', ['n0'], []]);
  });

  it('needs "layer" when it holds several', async () => {
    const bytes = zip({
      ...entries('2020/lots', shapefile(ONE)),
      ...entries('2024/lots', shapefile(POINTS)),
      ...entries('roads', shapefile(ONE)),
    });
    expect(await refusal(read('x.zip', bytes))).toMatch(/x.zip.*"layer".*"2020\/lots", "2024\/lots", "roads"/);
    expect(await refusal(read('x.zip', bytes, { layer: 'raods' }))).toMatch(/no layer "raods"/);
    expect((await read('x.zip', bytes, { layer: '2024/Lots' })).features).toHaveLength(3);
    expect((await inspectFile(upload('x.zip', bytes))).layers.map((layer) => layer.featureCount)).toEqual([1, 3, 1]);
  });

  it('is read without its .shx or .dbf, and says so', async () => {
    const layer = await readParts({ ...shapefile(POINTS), shx: undefined, dbf: undefined });
    expect(coordinates(layer)).toEqual(POINTS);
    expect(layer.notes.map(({ code }) => code)).toEqual(['index-rebuilt', 'no-attributes', 'no-shape']);
  });

  it('skips a deleted row together with its shape', async () => {
    const parts = shapefile(POINTS);
    parts.dbf.write('*', 65);
    const layer = await readParts(parts);
    expect([column(layer, 'name'), coordinates(layer)]).toEqual([['n1', 'n2'], POINTS.slice(1)]);
    expect(noteOf(layer, 'rows-deleted')).toBeDefined();
  });

  it('may be empty', async () => {
    expect(noteOf(await readParts(shapefile([])), 'empty-layer')).toBeDefined();
  });

  it.each([undefined, 'not a projection', ''])('needs "crs" when its .prj is %j', async (prj) => {
    const parts = { ...shapefile([ORIGIN_FT]), prj };
    expect(await refusal(readParts(parts))).toMatch(/^lots.zip: .*\.prj.*"crs".*EPSG:2249.*--crs/);
    expect(coordinates(await readParts(parts, { crs: 'EPSG:2249' }))).toEqual([ORIGIN_DEGREES]);
    const { layers, notes } = await inspectFile(upload('lots.zip', zip(entries('lots', parts))));
    expect(layers).toEqual([
      { name: 'lots', featureCount: 1, geometryType: 'Point', crs: null, needs: 'crs', bbox: null, fields: ['name'] },
    ]);
    expect(notes).toMatchObject([{ severity: 'warning', code: 'crs-missing' }]);
  });

  it('refuses feet under a .prj that says degrees', async () => {
    expect(await refusal(readParts(shapefile([ORIGIN_FT])))).toMatch(/feature 1: .*out of range/);
  });

  it('gives the same answer when many are read at once', async () => {
    const layers = await Promise.all([1, 2, 3, 4].map((x) => readParts(shapefile([[x, 1]]))));
    expect(layers.map(coordinates)).toEqual([1, 2, 3, 4].map((x) => [[x, 1]]));
  });
});

describe("a shapefile's text", () => {
  const windows = Buffer.from([0x4f, 0x92, 0x50, 0x65, 0xf1, 0x61]);
  it.each([
    ['UTF-8', Buffer.from('O’Peña'), 'O’Peña', []],
    [undefined, Buffer.from('O’Peña'), 'O’Peña', []],
    ['1252', windows, 'O’Peña', []],
    ['ANSI 1252\r\n', windows, 'O’Peña', []],
    ['1250', windows, 'O’Peńa', []],
    [undefined, windows, 'O’Peña', ['encoding-assumed']],
  ])('is decoded with a .cpg of %j', async (cpg, bytes, text, codes) => {
    const layer = await readParts({ ...shapefile(ONE, [bytes]), cpg });
    expect([column(layer, 'name'), layer.notes.map(({ code }) => code)]).toEqual([[text], codes]);
  });

  it('follows "encoding" when the .cpg is wrong', async () => {
    const parts = { ...shapefile(ONE, [windows]), cpg: 'UTF-8' };
    expect(await refusal(readParts(parts))).toMatch(/\.cpg says UTF-8.*"encoding"/);
    expect(column(await readParts(parts, { encoding: 'windows-1252' }), 'name')).toEqual(['O’Peña']);
    expect(await refusal(readParts(parts, { encoding: 'klingon' }))).toMatch(/"klingon" is not known/);
  });
});

describe('a damaged shapefile', () => {
  const parts = shapefile(POINTS);

  it.each(['shp', 'dbf'])('is refused wherever its .%s is cut', async (part) => {
    for (let length = 0; length < parts[part].length; length++) {
      const message = await refusal(readParts({ ...parts, [part]: parts[part].subarray(0, length) }));
      expect(message).toMatch(new RegExp(`^lots.zip: the .${part} is (truncated|damaged)`));
    }
  });

  it('is refused when the zip is cut or altered', async () => {
    const bytes = zip(entries('lots', parts), 0);
    expect(await refusal(read('lots.zip', bytes.subarray(0, -30)))).toMatch(/^lots.zip: the zip is damaged/);
    bytes[bytes.indexOf('n2')] ^= 1;
    expect(await refusal(read('lots.zip', bytes))).toMatch(/^lots.zip: the zip is damaged/);
  });

  it('is refused when the table belongs to other shapes', async () => {
    expect(await refusal(readParts({ ...parts, dbf: shapefile(ONE).dbf }))).toMatch(/3 shapes but the .dbf has 1 row/);
  });

  it('is refused when the parts of a shape do not add up', async () => {
    const polygons = shapefile([[ring(0, 0, 0, 4, 4, 4), ring(5, 5, 5, 6, 6, 6)]]);
    polygons.shp.writeInt32LE(99, 100 + 8 + 48);
    expect(await refusal(readParts(polygons))).toMatch(/^lots.zip: the shapefile is damaged/);
  });

  it('is read whole or refused by name, whichever byte is changed', async () => {
    const sound = shapefile([[ring(0, 0, 0, 4, 4, 4)], [ring(5, 5, 5, 6, 6, 6)]]);
    const change = fc.tuple(fc.constantFrom('shp', 'shx', 'dbf'), fc.nat(), fc.integer({ min: 1, max: 255 }));
    await fc.assert(
      fc.asyncProperty(change, async ([part, offset, bits]) => {
        const bytes = Buffer.from(sound[part]);
        bytes[offset % bytes.length] ^= bits;
        const outcome = await readParts({ ...sound, [part]: bytes }).catch((error) => error);
        if (outcome instanceof Error) expect(`${outcome.name} ${outcome.message}`).toMatch(/^InputError lots.zip/);
        else expect(outcome.features.length + (noteOf(outcome, 'rows-deleted') ? 1 : 0)).toBe(2);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('a loose shapefile', () => {
  const parts = shapefile(POINTS);
  for (const [name, bytes] of Object.entries(entries('My Lots', parts))) {
    writeFileSync(path.join(FOLDER, name.replace('.dbf', '.DBF')), bytes as Buffer);
  }

  it('is read with the parts beside it', async () => {
    const layer = await readLayer({ path: path.join(FOLDER, 'My Lots.shp'), name: 'data\\My Lots.shp' });
    expect([layer.name, column(layer, 'name')]).toEqual(['My Lots', ['n0', 'n1', 'n2']]);
  });

  it('has no neighbours when it is an upload', async () => {
    expect(await refusal(read('My Lots.shp', parts.shp))).toMatch(/Zip it with its .shx, .dbf and .prj/);
  });
});
