import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isValid } from '../../server/import/jsts.ts';
import { areaOf, collection, column, feature, noteOf, point, read, ring } from './fixtures.ts';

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
