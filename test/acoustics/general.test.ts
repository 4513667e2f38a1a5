import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exposureAt50Ft } from '../../server/acoustics/exposure.ts';
import { startleDistanceFt, wildlifeDistanceFt } from '../../server/acoustics/passby-zones.ts';
import { distanceLossDb, distanceToLevelFt, rowsLossDb } from '../../server/acoustics/propagation.ts';
import { passbyOf, TRAIN_MODEL_NAMES, TRAIN_MODELS } from '../../server/acoustics/train-models.ts';

const AT_GRADE = { profile: 'at-grade', railHeightFt: 0, trackType: 'ballast', jointed: false };
const VIADUCT = { profile: 'aerial', railHeightFt: 30, trackType: 'slab' };
const EXPRESS = { powerUnits: 2, powerUnitLengthFt: 73, cars: 10, carLengthFt: 63 };
const MAGLEV = { cars: 10, carLengthFt: 82 };

function passby(model, consist, speedMph, form = {}) {
  return passbyOf({ model, ...consist }, speedMph, { ...AT_GRADE, ...form }, 'general');
}
const sel = (...given) => passby(...given).selDba;

/** Daytime Leq, night-time Leq and Ldn. */
const levels = (selDba, dayTrains, nightTrains) =>
  exposureAt50Ft(selDba, { dayTrains, nightTrains, peakHourTrains: 0 }, 'FRA 2012').Ldn.terms.map(({ value }) => value);
const near = (...values) => values.map((value) => expect.closeTo(value, 2));

describe('FRA 2012', () => {
  it('gives Example 4-1 at grade and on a slab viaduct', () => {
    expect(sel('fra-electric', EXPRESS, 160)).toBeCloseTo(97.925, 2);
    expect(levels(sel('fra-electric', EXPRESS, 160), 45, 12)).toEqual(near(67.096, 63.574, 70.7));
    expect(levels(sel('fra-electric', EXPRESS, 160, VIADUCT), 45, 12)).toEqual(near(71.096, 67.574, 74.7));
  });

  it('gives the startle and wildlife distances of section 4.2.5 and Example 4-1', () => {
    expect([150, 160].map((mph) => startleDistanceFt(mph))).toEqual(near(31.5, 33.6));
    expect(wildlifeDistanceFt(sel('fra-electric', EXPRESS, 160))).toBeCloseTo(36.36, 2);
    expect(wildlifeDistanceFt(85)).toBe(0);
  });

  it.each([
    ['fra-electric', 60, EXPRESS, 90.624, 90.683],
    ['fra-emu', 170, EXPRESS, 98.372, 98.016],
    ['fra-electric', 170, { ...EXPRESS, carLengthFt: 116.6 }, 100.653, 98.016],
    ['fra-fossil', 60, EXPRESS, 92.578, 91.859],
    ['fra-maglev', 60, MAGLEV, 82.954, 83],
    ['fra-maglev', 120, MAGLEV, 88.118, 88],
  ])('steps %s into the upper regime of Table 4-3 at %d mph', (model, speedMph, consist, belowDba, atDba) => {
    expect([sel(model, consist, speedMph - 1e-9), sel(model, consist, speedMph)]).toEqual(near(belowDba, atDba));
  });

  it('warns until a long train regains, at 193.4 mph, the level that it had at 170', () => {
    const long = { ...EXPRESS, carLengthFt: 116.6 };
    expect(passby('fra-electric', long, 193.4).cautions).toEqual([expect.stringContaining('quieter')]);
    expect(passby('fra-electric', long, 193.5).cautions).toEqual([]);
  });

  // Appendix G prints 70, 75, 60 and 72. Its steel-wheel levels are 3 dB above its own Table 4-5.
  it.each([
    ['fra-electric', 100, EXPRESS, 67.23],
    ['fra-electric', 180, EXPRESS, 71.957],
    ['fra-maglev', 100, MAGLEV, 59.546],
    ['fra-maglev', 200, MAGLEV, 71.867],
  ])("gives Table 4-5's Ldn for Appendix G's %s at %d mph", (model, speedMph, consist, ldnDba) => {
    expect(levels(sel(model, consist, speedMph), 45, 12)[2]).toBeCloseTo(ldnDba, 2);
  });

  it('counts two power units at most in regime I', () => {
    // 86 + 3 log(40 / 20) + 10 log(146 / 70)
    expect(sel('fra-electric', { ...EXPRESS, powerUnits: 4 }, 40)).toBeCloseTo(90.096, 2);
  });

  it.each([
    ['shallow-cut', -10, [0, -10, -3]],
    ['deep-cut', -25, [-10, -15, -10]],
    ['aerial', 30, [4, 4, 2]],
    ['embankment', 8, [0, -5, 0]],
    ['deep-cut', -20, [0, -10, -3]],
    ['shallow-cut', -30, [0, -10, -3]],
    ['shallow-cut', -6, [0, 0, 0]],
    ['embankment', 3, [0, 0, 0]],
  ])('corrects %s at %d ft by Table 4-4, taking the smaller reduction between rows', (profile, railHeightFt, csDb) => {
    const change = (mph) => sel('fra-emu', EXPRESS, mph, { profile, railHeightFt }) - sel('fra-emu', EXPRESS, mph);
    expect([40, 110, 200].map(change)).toEqual(near(...csDb));
  });

  it('adds 3 dB for slab at grade, but not to maglev', () => {
    expect(sel('fra-electric', EXPRESS, 160, { trackType: 'slab' })).toBeCloseTo(100.925, 2);
    expect(sel('fra-maglev', MAGLEV, 60, { trackType: 'slab' })).toBeCloseTo(83, 2);
  });

  it('warns of a gas turbine above 125 mph, and of jointed rail', () => {
    expect(passby('fra-fossil', EXPRESS, 125).cautions).toEqual([]);
    expect(passby('fra-fossil', EXPRESS, 126).cautions[0]).toMatch(/extrapolated/);
    expect(passby('fra-emu', EXPRESS, 100, { jointed: true }).cautions[0]).toMatch(/welded/);
  });

  it('screens to the longest distances of Table 4-1', () => {
    expect([160, 170].map(TRAIN_MODELS['fra-electric'].screeningFt)).toEqual([600, 1300]);
    expect([100, 120].map(TRAIN_MODELS['fra-maglev'].screeningFt)).toEqual([150, 800]);
  });

  it('takes off the rows of section 4.2.3', () => {
    expect([0, 1, 2, 5, 6, 9].map((rows) => rowsLossDb(rows, 'FRA 2012'))).toEqual([0, 3, 4.5, 9, 10, 10]);
  });
});

describe('FTA 2006', () => {
  it('gives Example 5-1, for the locomotive, the cars and both', () => {
    const example = (model, consist) => levels(sel(model, consist, 40), 2.8 * 15, 0.7 * 9);
    expect(example('fta-diesel', { powerUnits: 1 }).slice(0, 2)).toEqual(near(61.841, 55.82));
    expect(example('fta-transit', { cars: 3 }).slice(0, 2)).toEqual(near(53.705, 47.684));
    expect(example('fta-diesel', { powerUnits: 1, cars: 3 })).toEqual(near(62.461, 56.441, 64.402));
  });

  it('gives the contours of Examples 5-1 and 5-3, open and behind a wall', () => {
    const reach = ([at50FtDba, targetDba]) => distanceToLevelFt(at50FtDba, targetDba);
    expect(
      [
        [64.4, 58],
        [64.4, 64],
        [59.4, 58],
      ].map(reach),
    ).toEqual(near(133.548, 53.166, 61.987));
    expect(
      [
        [60, 54],
        [60, 59],
      ].map(reach),
    ).toEqual(near(125.594, 58.296));
  });

  it('gives the peak and evening hours of Example 5-2, case 1', () => {
    const at125Ft = (cars, peakHourTrains) =>
      exposureAt50Ft(sel('fta-transit', { cars }, 45), { dayTrains: 0, nightTrains: 0, peakHourTrains }, 'FTA 2006').Leq
        .levelDba - distanceLossDb(125);
    expect([at125Ft(4, 24), at125Ft(2, 6)]).toEqual(near(59.338, 50.308));
  });

  it.each([
    ['commuter rail', 'fta-diesel', { powerUnits: 1, cars: 6 }, 55, 66, 12, 67.431, 726.117],
    ['rapid transit', 'fta-transit', { cars: 6 }, 50, 220, 24, 67.009, 680.627],
    ['light rail', 'fta-transit', { cars: 2 }, 35, 150, 18, 57.697, 162.978],
  ])("carries Table 4-2's %s out to 50 dBA", (_, model, consist, speedMph, day, night, ldnDba, reachFt) => {
    const at50FtDba = levels(sel(model, consist, speedMph), day, night)[2];
    expect([at50FtDba, distanceToLevelFt(at50FtDba, 50)]).toEqual(near(ldnDba, reachFt));
  });

  // Halving the speed changes a level by K log(1 / 2).
  it.each([
    ['fta-diesel', { powerUnits: 1 }, 92, 95.01],
    ['fta-electric', { powerUnits: 1 }, 90, 86.99],
    ['fta-dmu', { powerUnits: 1 }, 85, 85],
    ['fta-transit', { cars: 1 }, 82, 75.979],
    ['fta-agt-steel', { cars: 1 }, 80, 73.979],
    ['fta-agt-rubber', { cars: 1 }, 78, 71.979],
    ['fta-monorail', { cars: 1 }, 82, 75.979],
    ['fta-maglev', { cars: 1 }, 72, 65.979],
  ])('gives %s the level of Table 5-1 at 50 mph, and the speed law of Table 5-2', (model, consist, at50, at25) => {
    expect([sel(model, consist, 50), sel(model, consist, 25)]).toEqual(near(at50, at25));
  });

  it.each([
    ['fta-transit', { jointed: true }, 5],
    ['fta-transit', { trackType: 'embedded' }, 3],
    ['fta-transit', { trackType: 'embedded', jointed: true }, 8],
    ['fta-transit', VIADUCT, 4],
    ['fta-transit', { ...VIADUCT, jointed: true }, 9],
    ['fta-transit', { ...VIADUCT, trackType: 'embedded' }, 4],
    ['fta-transit', { ...VIADUCT, trackType: 'ballast' }, 0],
    ['fta-transit', { profile: 'deep-cut', railHeightFt: -25 }, 0],
    ['fta-agt-steel', VIADUCT, 0],
    ['fta-monorail', VIADUCT, 0],
    ['fta-maglev', VIADUCT, 0],
  ])('adjusts %s on %j by %d dB', (model, form, changeDb) => {
    expect(sel(model, { cars: 2 }, 40, form) - sel(model, { cars: 2 }, 40)).toBeCloseTo(changeDb, 9);
  });

  it('adjusts cars for the track, but not locomotives', () => {
    // 10 log(10^9.2 + 10^8.7)
    expect(sel('fta-diesel', { powerUnits: 1, cars: 1 }, 50, { jointed: true })).toBeCloseTo(93.193, 2);
    expect(passby('fta-dmu', { powerUnits: 2 }, 50, { jointed: true }).remarks[0]).toMatch(/cars only/);
  });

  it("counts a transit train's power units as cars", () => {
    expect(sel('fta-transit', { powerUnits: 1, cars: 1 }, 50)).toBeCloseTo(85.01, 2);
  });

  it('takes off the rows of section 5.3', () => {
    expect([0, 1, 2, 4, 5].map((rows) => rowsLossDb(rows, 'FTA 2006'))).toEqual([0, 4.5, 6, 9, 10]);
  });
});

it('drops a period without trains', () => {
  // 90 − 35.6 + 10 + 10 log(9) − 13.8
  expect(levels(90, 0, 9)).toEqual([null, ...near(54.4, 60.142)]);
  expect(levels(90, 0, 0)).toEqual([null, null, null]);
});

it('holds the distance at 10 ft', () => {
  expect([0, 10, 50, 500].map((ft) => distanceLossDb(ft))).toEqual(near(-10.485, -10.485, 0, 15));
});

it('adds 3 dB for twice the trains, of any model', () => {
  const trains = fc.integer({ min: 1, max: 300 });
  fc.assert(
    fc.property(
      fc.constantFrom(...TRAIN_MODEL_NAMES),
      fc.integer({ min: 1, max: 150 }),
      trains,
      trains,
      (model, speedMph, day, night) => {
        const selDba = sel(model, EXPRESS, speedMph);
        expect(levels(selDba, 2 * day, 2 * night)[2] - levels(selDba, day, night)[2]).toBeCloseTo(3.0103, 4);
      },
    ),
    { seed: 2 },
  );
});
