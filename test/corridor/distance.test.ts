import { destination } from '@turf/turf';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { run } from '../assessment/scene.ts';
import { usePostgis } from './postgis.ts';

const postgis = usePostgis();

const step = (from, ft, degrees) => destination(from, ft, degrees, { units: 'feet' }).geometry.coordinates;
const whole = (min, max) => fc.integer({ min, max });

it.each([
  ['Honolulu', [-157.9, 21.3], 2000],
  ['Boston', [-71.1, 42.36], 300],
  ['Fairbanks', [-147.7, 64.8], 2000],
  ['a 400-mile line in California', [-121.9, 37.3], 270_000],
])("is within 0.05%% + 0.1 ft of PostGIS's geography distance: %s", async (_, origin, legFt) => {
  const site = fc.record({
    leg: whole(0, 7),
    along: whole(0, 100),
    outFt: fc.oneof(whole(0, 100), whole(0, 5000)),
    degrees: whole(0, 359),
    sizeFt: fc.oneof(fc.constant(0), whole(20, 400)),
  });
  await fc.assert(
    fc.asyncProperty(
      whole(0, 359),
      fc.array(whole(-20, 20), { minLength: 8, maxLength: 8 }),
      fc.array(site, { minLength: 25, maxLength: 25 }),
      async (headingDeg, bends, sites) => {
        const coordinates = [origin];
        for (const bend of bends) coordinates.push(step(coordinates.at(-1), legFt, headingDeg + bend));
        const alignment = { type: 'LineString', coordinates };
        const shapes = sites.map(({ leg, along, outFt, degrees, sizeFt }) => {
          const at = step(step(coordinates[leg], (legFt * along) / 100, headingDeg + bends[leg]), outFt, degrees);
          const ring = [0, 100, 170, 260, 0].map((turn) => step(at, sizeFt, degrees - turn));
          return sizeFt ? { type: 'Polygon', coordinates: [ring] } : { type: 'Point', coordinates: at };
        });
        const { rows, summary } = run({
          parcels: shapes.map((geometry) => ({ geometry, properties: {} })),
          track: { pieces: [{ geometry: alignment, properties: {} }] },
        });
        for (const [i, shape] of shapes.entries()) {
          const expectedFt = await postgis('ST_Distance($1::geography, $2::geography) / 0.3048', shape, alignment);
          expect(Math.abs(rows[i].distanceFt - expectedFt)).toBeLessThanOrEqual(0.0005 * expectedFt + 0.1);
        }
        expect(
          summary.tracks[0].lengthFt / (await postgis('ST_Length($1::geography) / 0.3048', alignment)),
        ).toBeCloseTo(1, 4);
      },
    ),
    { seed: 5, numRuns: 4, endOnFailure: true, unbiased: true },
  );
});
