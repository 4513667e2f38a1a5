import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { aWeightingDb, bandIndexOf, BANDS_HZ } from '../../server/acoustics/bands/bands.ts';
import { curveLimitVdb, judgeBands, strictestMet } from '../../server/acoustics/bands/curves.ts';
import {
  byDistance,
  fitPointMobility,
  interpolateMobility,
  lineMobilityFromFit,
  sumImpactLine,
} from '../../server/acoustics/bands/mobility.ts';

const SEEDED = { seed: 5, numRuns: 100 };
const [FRA, FTA] = ['FRA 2012', 'FTA 2006'].map((manual) => ({ manual, relaxBelow8Hz: false }));
const at = (distanceFt, ...levelsDb) => ({ distanceFt, levelsDb });

describe('bands', () => {
  it('have the A-weighting that IEC 61672-1 tabulates', () => {
    const tabulated = { 10: -70.4, 12.5: -63.4, 20: -50.5, 50: -30.2, 100: -19.1, 250: -8.6, 400: -4.8, 1000: 0 };
    for (const [bandHz, weightingDb] of Object.entries(tabulated))
      expect(Math.abs(aWeightingDb(Number(bandHz)) - weightingDb)).toBeLessThan(0.055);
  });

  it('are known by the labels that analyzers give them, and by no others', () => {
    expect([31.5, 31.6228, 31.25, 32, 6, 12, 13].map((hz) => BANDS_HZ[bandIndexOf(hz)])).toEqual([
      31.5, 31.5, 31.5, 31.5, 6.3, 12.5, 12.5,
    ]);
    expect([0, 9, 35, 70, 1250, NaN].map(bandIndexOf)).toEqual(Array(6).fill(null));
  });
});

describe('transfer mobility', () => {
  it('sums a fit along a train as the closed forms do', () => {
    const feet = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(feet(5, 600), feet(10, 20_000), (d, length) => {
        const fits = [0, -10, -20].map((slopeDb) => ({ atOneFtDb: 0, slopeDb }));
        const integrals = [length, 2 * Math.asinh(length / 2 / d), (2 / d) * Math.atan(length / 2 / d)];
        expect(lineMobilityFromFit(fits, d, length)).toEqual(
          integrals.map((sum) => expect.closeTo(10 * Math.log10(sum), 3)),
        );
      }),
      SEEDED,
    );
  });

  it('fits by least squares', () => {
    // Through (1, 30), (2, 13) and (3, -10) the line is 51 - 20 x, and misses by 1, 2 and 1.
    const [fit] = fitPointMobility([at(10, 30), at(100, 13), at(1000, -10)]);
    expect(fit).toEqual({
      atOneFtDb: expect.closeTo(51),
      slopeDb: expect.closeTo(-20),
      scatterDb: expect.closeTo(Math.SQRT2),
    });
  });

  it('gives equal impacts the length that they span, however they are spaced or ordered', () => {
    expect(sumImpactLine([at(70, 10), at(-30, 10), at(0, 10), at(5, 10)])[0]).toBeCloseTo(30);
  });

  it('interpolates in log distance, and never carries a rise outward or a fall inward', () => {
    const sorted = byDistance([at(100, 20, 26), at(25, 29, 20), at(25, 31, 20)]);
    const found = [12.5, 50, 200].map((distanceFt) => interpolateMobility(sorted, distanceFt));
    expect(found.flat()).toEqual([35, 20, 25, 23, 15, 26].map((levelDb) => expect.closeTo(levelDb)));
  });
});

describe('the criterion curves', () => {
  it('end at 80 Hz for FTA, and go on for FRA', () => {
    expect([FRA, FTA].map((rules) => judgeBands([63, 80, 100], [60, 61, 75], 'residential-night', rules))).toEqual([
      { bandHz: 100, levelVdb: 75, limitVdb: 72, overHz: [100] },
      { bandHz: 80, levelVdb: 61, limitVdb: 72, overHz: [] },
    ]);
  });

  it('count a level on the curve for FRA alone', () => {
    expect([FRA, FTA].map((rules) => strictestMet([8], [54], rules))).toEqual(['VC-B', 'VC-C']);
    expect(strictestMet([8], [91], FTA)).toBeNull();
  });

  it('relax by 6 dB from 8 Hz to 4 Hz only when asked', () => {
    const limits = (rules) => [2, 4, 8].map((bandHz) => curveLimitVdb('VC-A', bandHz, rules));
    expect(limits(FTA)).toEqual([66, 66, 66]);
    expect(limits({ ...FTA, relaxBelow8Hz: true })).toEqual([72.02, 72.02, 66].map((vdb) => expect.closeTo(vdb)));
  });
});
