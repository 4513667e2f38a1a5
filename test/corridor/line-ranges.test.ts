import fc from 'fast-check';
import { expect, it } from 'vitest';
import { spanToOutlineFt } from '../../server/corridor/line-index.ts';
import { pointAtStation, rangesNear } from '../../server/corridor/line-ranges.ts';
import { outlineOfRings } from '../../server/corridor/outline.ts';

it('finds the stations within a radius of a triangle, as sampling does', () => {
  const line = [
    [0, 0, 0],
    [300, 0, 300],
    [300, 400, 700],
    [0, 0, 1200],
  ].map(([x, y, stationFt]) => ({ x, y, stationFt }));
  const corner = fc.record({ x: fc.integer({ min: -100, max: 400 }), y: fc.integer({ min: -100, max: 500 }) });
  fc.assert(
    fc.property(corner, corner, corner, fc.integer({ min: 5, max: 200 }), (a, b, c, radiusFt) => {
      const outline = outlineOfRings([[a, b, c, a]]);
      const ranges = rangesNear(line, outline, radiusFt);
      for (let ft = 0.5; ft < 1200; ft += 13) {
        const overFt = spanToOutlineFt(pointAtStation(line, ft), outline) - radiusFt;
        if (Math.abs(overFt) > 1e-6) expect(ranges.some(([from, to]) => from <= ft && ft <= to)).toBe(overFt < 0);
      }
    }),
    { seed: 5, numRuns: 60 },
  );
});
