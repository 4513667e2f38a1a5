import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildingsAlong } from '../../server/corridor/buildings-along.ts';
import { Footprints } from '../../server/corridor/footprints.ts';
import { outlineOfRings } from '../../server/corridor/outline.ts';
import { Terrain } from '../../server/corridor/terrain.ts';

const CELLS = 40;

/** Four tiles of 5 ft cells around the origin, on a grid that is turned by an angle. */
function terrainOf(elevationAt, angle = 0) {
  const place = (column, row) => ({
    x: 5 * (column * Math.cos(angle) - row * Math.sin(angle)),
    y: 5 * (column * Math.sin(angle) + row * Math.cos(angle)),
  });
  const tile = (i, j) => ({
    columns: CELLS + 1,
    rows: CELLS + 1,
    corners: [place(i, j), place(i + CELLS, j), place(i + CELLS, j + CELLS), place(i, j + CELLS)],
    elevationsFt: () =>
      Float32Array.from({ length: (CELLS + 1) ** 2 }, (_, k) =>
        elevationAt(place(i + (k % (CELLS + 1)), j + Math.floor(k / (CELLS + 1)))),
      ),
  });
  return new Terrain([tile(0, 0), tile(-CELLS, 0), tile(0, -CELLS), tile(-CELLS, -CELLS)]);
}

describe('a terrain', () => {
  it('gives a plane exactly, on any grid and along any line', () => {
    const slope = ({ x, y }) => 50 + 0.1 * x - 0.03 * y;
    const place = fc.record({ x: fc.integer({ min: -140, max: 140 }), y: fc.integer({ min: -140, max: 140 }) });
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 628 }), place, place, (hundredths, from, to) => {
        expect(terrainOf(slope, hundredths / 100).groundAlong(from, to)).toEqual([
          { atFt: 0, elevationFt: expect.closeTo(slope(from), 3) },
          {
            atFt: expect.closeTo(Math.hypot(to.x - from.x, to.y - from.y), 6),
            elevationFt: expect.closeTo(slope(to), 3),
          },
        ]);
      }),
      { seed: 2, numRuns: 40 },
    );
  });

  it('ends half a cell past its last centre', () => {
    expect([202.4, 202.6].map((x) => terrainOf(() => 7).groundAt({ x, y: 0 }))).toEqual([7, null]);
  });

  it('bridges a hole, unless it holds an end or most of the line', () => {
    const terrain = terrainOf(({ x }) => (Math.abs(x) < 22 ? NaN : 7));
    const across = (fromX, toX) => terrain.profile({ x: fromX, y: 0 }, { x: toX, y: 0 });
    expect(across(-100, 100).bridgedFt).toBeCloseTo(45, -1);
    expect([across(0, 100), across(-30, 30)]).toEqual([null, null]);
  });
});

describe('the buildings along a section', () => {
  const ring = (west, south, east, north) =>
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ].map(([x, y]) => ({ x, y }));
  const building = (heightFt, ...rings) => ({ index: heightFt, heightFt, outline: outlineOfRings(rings) });

  it('are cut wall to wall, courtyards left open, with the own house whole', () => {
    const own = building(20, ring(0, 200, 30, 240));
    const others = [
      building(30, ring(-50, 40, 50, 140), ring(-20, 70, 20, 110).reverse()),
      building(9, ring(5, 150, 40, 180)),
    ];
    expect(buildingsAlong(new Footprints([own, ...others]), { x: 0, y: 0 }, { x: 0, y: 200 }, [own])).toEqual([
      { fromFt: 40, toFt: 70, heightFt: 30, own: false },
      { fromFt: 110, toFt: 140, heightFt: 30, own: false },
      { fromFt: 200, toFt: 240, heightFt: 20, own: true },
    ]);
  });
});
