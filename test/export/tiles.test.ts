import { point, polygon } from '@turf/turf';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { roundedTo } from '../../server/export/table.ts';
import { tileBounds } from '../../server/export/tile-grid.ts';
import { fittedTile } from '../../server/export/tiles.ts';
import { seededRandom } from '../support/random.ts';
import { layersOf } from '../support/tiles.ts';

function crowd(address, shapeAt) {
  const random = seededRandom(8_000_000);
  const [west, south, east, north] = tileBounds(address);
  const within = (from, to) => from + (to - from) * (0.1 + 0.8 * random());
  return Array.from({ length: 21_000 }, (_, i) => {
    const noise = ['severe', 'moderate', 'none'][i % 3];
    const properties = { id: `a-long-parcel-number-${i}`, noise, landUse: 'single-family' };
    return shapeAt(within(west, east), within(south, north), properties);
  });
}

it.each([
  ['dots', { z: 10, x: 230, y: 420 }, (x, y, properties) => point([x, y], properties)],
  [
    'sites',
    { z: 13, x: 1840, y: 3360 },
    (x, y, p) =>
      polygon(
        [
          [
            [x, y],
            [x + 2e-4, y],
            [x, y + 2e-4],
            [x, y],
          ],
        ],
        p,
      ),
  ],
])('a tile of too many %s stays under 500 kB, and counts every site', (layer, address, shapeAt) => {
  const bytes = fittedTile({}, { [layer]: crowd(address, shapeAt) }, address);
  expect(bytes.length).toBeLessThan(500_000);
  const { dots } = layersOf(bytes);
  const sitesOf = (verdict) => dots.filter(({ noise }) => noise === verdict).reduce((sum, { sites }) => sum + sites, 0);
  expect(['severe', 'moderate', 'none'].map(sitesOf)).toEqual([7000, 7000, 7000]);
});

it('rounds as toFixed does, ties included', () => {
  const value = fc.oneof(
    fc.double({ noNaN: true, min: -1e15, max: 1e15 }),
    fc.integer().map((n) => n / 2000),
  );
  const property = fc.property(value, fc.nat(7), (each, decimals) =>
    Object.is(roundedTo(each, decimals), Number(each.toFixed(decimals)) + 0),
  );
  fc.assert(property, { seed: 8, numRuns: 20_000 });
});
