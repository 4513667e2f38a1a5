import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isValid } from '../../server/import/jsts.ts';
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
  readParts,
  ring,
  shapefile,
  STATE_PLANE_PRJ,
} from './fixtures.ts';

const polygon = (...rings) => ({ type: 'Polygon', coordinates: rings });
const square = (x, y, side) => ring(x, y, x + side, y, x + side, y + side, x, y + side);
const readShapes = (shapes) => read('a.geojson', collection(shapes.map((shape, n) => feature(shape, { n }))));

describe('an invalid polygon', () => {
  it.each([
    ['a bow-tie keeps both triangles', polygon(ring(0, 0, 2, 2, 2, 0, 0, 2)), 2],
    ['a spike is cut off', polygon(ring(0, 0, 2, 0, 2, 2, 5, 5, 2, 2, 0, 2)), 4],
    ['overlapping parts are united', { type: 'MultiPolygon', coordinates: [[square(0, 0, 2)], [square(1, 1, 2)]] }, 7],
    [
      'a part drawn twice is kept once',
      { type: 'MultiPolygon', coordinates: [[square(0, 0, 2)], [square(0, 0, 2)]] },
      4,
    ],
    ['a hole outside its shell becomes a part', polygon(square(0, 0, 2), square(5, 5, 1)), 5],
  ])('is repaired: %s', async (_, shape, area) => {
    const layer = await readShapes([polygon(square(0, 0, 1)), shape]);
    expect(layer.features[1].geometry.type).toMatch(/Polygon$/);
    expect(areaOf(layer.features[1].geometry)).toBe(area);
    expect(layer.notes).toMatchObject([{ code: 'polygon-repaired', features: [1] }]);
  });

  it('without area loses its shape and keeps its row', async () => {
    const layer = await readShapes([
      polygon(ring(0, 0, 1, 1, 2, 2)),
      polygon(square(0, 0, 1e-11)),
      polygon(ring(0, 0, 2, 2, 2, 0, 0, 2)),
    ]);
    expect(layer.features.map(({ geometry }) => geometry?.type)).toEqual([undefined, undefined, 'MultiPolygon']);
    expect([column(layer, 'n'), noteOf(layer, 'shape-collapsed').features]).toEqual([
      [0, 1, 2],
      [0, 1],
    ]);
  });

  it.each([1e-4, 1e-8])('never comes out, on a grid of %d degrees', async (step) => {
    // A small grid makes touching, doubled and collinear edges common.
    const corner = fc.tuple(fc.nat(6), fc.nat(6)).map(([x, y]) => [-71.1 + x * step, 42.3 + y * step]);
    const outline = fc.array(corner, { minLength: 3, maxLength: 9 }).map((corners) => ring(...corners.flat()));
    const shapes = fc.sample(fc.array(outline, { minLength: 1, maxLength: 2 }), { seed: 2, numRuns: 400 });
    const layer = await readShapes(shapes.map((rings) => polygon(...rings)));
    expect(column(layer, 'n')).toEqual([...shapes.keys()]);
    expect(layer.features.filter(({ geometry }) => geometry && !isValid(geometry as never))).toEqual([]);
    const isFlat = ([first, ...rest]) =>
      rest.every((a) => rest.every((b) => areaOf(polygon([first, a, b, first])) < step ** 2 / 4));
    const lost = shapes.filter((rings, i) => !layer.features[i].geometry && !isFlat(rings[0] as never));
    expect(lost.length).toBeLessThan(8);
  });
});

describe('a collection', () => {
  it('keeps its polygons, and says what it lost', async () => {
    const layer = await readShapes([
      { type: 'GeometryCollection', geometries: [point(1, 1), polygon(square(0, 0, 2))] },
    ]);
    expect(layer.features[0].geometry).toEqual(polygon(square(0, 0, 2)));
    expect(noteOf(layer, 'parts-dropped').features).toEqual([0]);
  });
});

describe('a stray at 0, 0', () => {
  const LINE = [
    [-71, 42],
    [-71, 42.1],
  ];

  it('is dropped from points, lines and outlines, and the attributes stay', async () => {
    const shapes = [
      point(0, 0),
      point(-71, 42),
      { type: 'LineString', coordinates: LINE.toSpliced(1, 0, [0, 0]) },
      { type: 'Polygon', coordinates: [ring(0, 0, -71, 42, -70, 42, -70, 43)] },
    ];
    const layer = await read('a.geojson', collection(shapes.map((shape, id) => feature(shape, { id }))));
    expect(coordinates(layer)).toEqual([null, [-71, 42], LINE, [ring(-71, 42, -70, 42, -70, 43)]]);
    expect([column(layer, 'id'), noteOf(layer, 'zero-coordinates').features]).toEqual([
      [0, 1, 2, 3],
      [0, 2, 3],
    ]);
  });

  it("is dropped before State Plane feet are converted, as is Esri's point without a place", async () => {
    const points = [[0, 0], ORIGIN_FT, [-Number.MAX_VALUE, -Number.MAX_VALUE]];
    const layer = await readParts({ ...shapefile(points), prj: STATE_PLANE_PRJ });
    expect(coordinates(layer)).toEqual([null, ORIGIN_DEGREES, null]);
  });

  it('stays in a layer that really is there', async () => {
    expect(
      coordinates(
        await readParts(
          shapefile([
            [0, 0],
            [1, 1],
          ]),
        ),
      ),
    ).toEqual([
      [0, 0],
      [1, 1],
    ]);
  });
});

describe('rings wound the wrong way', () => {
  const outline = ring(0, 0, 0, 9, 9, 9, 9, 0);
  const holes = [ring(1, 1, 2, 1, 2, 2, 1, 2), ring(4, 4, 6, 4, 6, 6, 4, 6)];
  const reversed = (rings) => rings.map((each) => each.toReversed());

  it.each([
    [[outline], 81],
    [[outline, holes[0]], 80],
    [[outline, ...holes], 76],
    [[outline, holes[1], ring(10, 0, 10, 1, 11, 1, 11, 0)], 78],
  ])('keep the holes of a shapefile: %#', async (rings, area) => {
    const layer = await readParts(shapefile([rings, reversed(rings)]));
    expect(layer.features.map(({ geometry }) => areaOf(geometry))).toEqual([area, area]);
    expect(layer.notes.map(({ code, features }) => [code, features])).toEqual(
      rings.length > 1 ? [['rings-reversed', [1]]] : [],
    );
  });

  it('come out as RFC 7946 winds them', async () => {
    const both = [[outline, ...holes], reversed([outline, ...holes])];
    const layer = await read(
      'a.geojson',
      collection(both.map((rings) => feature({ type: 'Polygon', coordinates: rings }))),
    );
    expect(coordinates(layer)).toEqual([both[1], both[1]]);
  });
});

it('gives up an outline whose vertices are joined in the wrong order, and keeps its row', async () => {
  const star = Array.from({ length: 401 }, (_, i) =>
    [Math.cos, Math.sin].map((f) => 40 + f((i * 400 * Math.PI) / 401)),
  );
  const layer = await read(
    'a.geojson',
    collection([feature({ type: 'Polygon', coordinates: [ring(...star.flat())] }, { id: 7 })]),
  );
  expect(layer.features).toEqual([{ properties: { id: 7 }, geometry: null }]);
  expect(layer.notes).toMatchObject([{ code: 'shape-tangled', features: [0] }]);
});
