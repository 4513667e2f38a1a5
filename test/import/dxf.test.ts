import { distance } from '@turf/turf';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { column, coordinates, dxf, noteOf, ORIGIN_DEGREES, ORIGIN_FT, read, refusal } from './fixtures.ts';

const [X, Y] = ORIGIN_FT;
const IN_FEET = { crs: 'EPSG:2249' };
const at = (dx, dy, code = 10) => [code, X + dx, code + 10, Y + dy];
const line = (layer) => [0, 'LINE', 8, layer, at(0, 0), at(1000, 0, 11)];
const outline = (layer, dx) => [
  0,
  'LWPOLYLINE',
  8,
  layer,
  90,
  4,
  70,
  1,
  at(dx, 0),
  at(dx + 50, 0),
  at(dx + 50, 50),
  at(dx, 50),
];
const draw = (...ENTITIES) => read('a.dxf', dxf({ ENTITIES }), IN_FEET);
const block = (name, ...entities) => [0, 'BLOCK', 2, name, 10, 0, 20, 0, entities, 0, 'ENDBLK'];
const insert = (name) => [0, 'INSERT', 2, name, at(0, 0)];

describe('a DXF', () => {
  it('needs "crs", and says what unit its header gives', async () => {
    const text = dxf({ HEADER: [9, '$INSUNITS', 70, 21], ENTITIES: line('C-RAIL') });
    expect(await refusal(read('a.dxf', text))).toMatch(/a DXF has none \(its header says US survey feet\)/);
    const layer = await read('a.dxf', text, IN_FEET);
    expect([column(layer, 'Layer'), coordinates(layer)[0][0]]).toEqual([['C-RAIL'], ORIGIN_DEGREES]);
  });

  it.each([
    ['an arc', [0, 'ARC', at(0, 0), 40, 10_000, 50, 0, 51, 90]],
    ['a bulge', [0, 'LWPOLYLINE', 90, 2, at(10_000, 0), 42, Math.tan(Math.PI / 8), at(0, 10_000)]],
  ])('follows %s of 10,000 ft radius to within a few inches', async (_, curve) => {
    const [points] = coordinates(await draw(curve));
    const chordsFt = points.slice(1).map((next, i) => distance(points[i], next, { units: 'feet' }));
    expect(chordsFt.reduce((a, b) => a + b) / (5000 * Math.PI)).toBeCloseTo(1, 2);
    // A chord c lies c² / 8R inside its arc.
    expect(Math.max(...chordsFt) ** 2 / 80_000).toBeLessThan(0.25);
  });

  it('makes polygons of footprints, but not of a loop of track', async () => {
    const layer = await draw(outline('BLDG', 0), outline('BLDG', 100), outline('RAIL', 200), line('RAIL'));
    expect(layer.features.map(({ geometry }) => geometry.type)).toEqual([
      'Polygon',
      'Polygon',
      'LineString',
      'LineString',
    ]);
    expect(noteOf(layer, 'outlines-closed').features).toEqual([0, 1]);
  });

  it('places a block where it is inserted', async () => {
    const BLOCKS = block('TIE', [0, 'LINE', 10, 0, 20, 0, 11, 9, 21, 0]);
    const [shape] = coordinates(await read('a.dxf', dxf({ BLOCKS, ENTITIES: insert('TIE') }), IN_FEET));
    expect(shape.flat(2).slice(0, 2)).toEqual(ORIGIN_DEGREES);
  });

  it("leaves out a sheet's frame", async () => {
    const layer = await draw([0, 'LINE', 67, 1, 10, 1, 20, 1, 11, 35, 21, 1], line('RAIL'));
    expect([coordinates(layer)[0], noteOf(layer, 'paper-space').features]).toEqual([null, [0]]);
  });

  it('says when it holds objects that only their own program can draw', async () => {
    const proxy = [0, 'ACAD_PROXY_ENTITY', 8, 'C-RAIL'];
    expect(noteOf(await draw(proxy, line('ROAD')), 'entities-skipped').message).toMatch(/1 ACAD_PROXY_ENTITY.*explode/);
    expect(await refusal(draw(proxy))).toMatch(/explode/);
  });

  it.each(['utf-8', 'windows-1252'])('reads names in %s', async (encoding) => {
    const text = dxf({ HEADER: [9, '$DWGCODEPAGE', 3, 'ANSI_1252'], ENTITIES: line('Vía') });
    expect(column(await read('a.dxf', iconv.encode(text, encoding), IN_FEET), 'Layer')).toEqual(['Vía']);
  });

  const tenfold = Array.from({ length: 12 }, (_, i) =>
    block(`B${i}`, Array(10).fill(i ? insert(`B${i - 1}`) : line('0'))),
  );
  it.each([
    ['cut short', dxf({ ENTITIES: line('0') }).slice(0, -30), /cut short/],
    ['binary', 'AutoCAD Binary DXF\r\n\x1a\0', /binary DXF.*ASCII/],
    ['blocks that multiply', dxf({ BLOCKS: tenfold, ENTITIES: insert('B11') }), /2,000,000 features/],
    ['a vast array', dxf({ BLOCKS: tenfold, ENTITIES: [insert('B0'), 70, 30_000, 71, 30_000] }), /2,000,000 features/],
    ['a block within itself', dxf({ BLOCKS: block('A', insert('A')), ENTITIES: insert('A') }), /contain themselves/],
  ])('is refused when it is %s', async (_, text, cause) => {
    expect(await refusal(read('a.dxf', text, IN_FEET))).toMatch(cause);
  });
});
