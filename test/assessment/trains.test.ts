import { describe, expect, it } from 'vitest';
import { probe } from '../../server/assessment/probe.ts';
import { box, COMMUTER, EXPRESS, line, lonLat, point, prepared, refusal, run, SERVICE } from './scene.ts';

const near = (value) => expect.closeTo(value, 2);
const sceneOf = (train, speedMph, { track, method, ...rest } = {}) => ({
  receivers: [point(0, 100)],
  trains: { own: train },
  track: { speedMph, services: [{ ...SERVICE, train: 'own' }], ...track },
  alternative: { method },
  ...rest,
});
const traceAt = (settings, y, x = 0) => probe(prepared(settings), 'build', lonLat([x, y])).trace;
const heardAt = (...given) => traceAt(...given).receiver;
const notesOf = (settings) => prepared(settings).alternatives[0].notes.map(({ message }) => message);
/** 45 trains by day and 12 by night. */
const TIMETABLE_DB = 10 * Math.log10(165) - 49.4;
const WALLS = [
  line(
    [
      [-5000, 20],
      [5000, 20],
    ],
    { heightFt: 14 },
  ),
];

describe('Lmax', () => {
  it("is Table C-1's in FRA's General Assessment, less the shielding", () => {
    // 97.925 − 15 log 2 − 10 log(776 / 160) + 10 log(2α + sin 2α) − 3.3, with α = atan 3.88.
    expect(heardAt(sceneOf(EXPRESS, 160), 100).lmaxDba).toBeCloseTo(88.194, 2);
    expect(heardAt(sceneOf(EXPRESS, 160, { walls: WALLS }), 100).lmaxDba).toBeCloseTo(83.194, 2);
  });

  it("is Table E-1's for the train of FTA's Example F-1, and follows the throttle in the Detailed Analysis", () => {
    const commuter = { ...COMMUTER, cars: 6 };
    expect(heardAt(sceneOf(commuter, 43), 125).lmaxDba).toBeCloseTo(80.631, 2);
    expect(heardAt(sceneOf(commuter, 43, { method: 'detailed' }), 125).lmaxDba).toBeCloseTo(86.631, 2);
  });

  it('is the loudest train, and not a sum or the most frequent', () => {
    const services = [
      { ...SERVICE, train: 'lrt', dayTrains: 900, maxSpeedMph: 50 },
      { ...SERVICE, dayTrains: 1, nightTrains: 0 },
    ];
    const trains = { express: EXPRESS, lrt: { model: 'fta-transit', cars: 2 } };
    const trace = traceAt({ receivers: [point(0, 100)], trains, track: { services } }, 100);
    expect(trace.receiver.lmaxDba).toBeCloseTo(88.194, 2);
    expect(trace.blocks.find(({ title }) => title.includes('Lmax')).text).toMatch(/"express" at 160 mph/);
  });

  it('may come from a nearer section than the exposure does', () => {
    // One locomotive: 1.5 dB more exposure at 10 mph and 200 ft than at 40 mph and 100 ft, but 6 dB less Lmax.
    const track = { sections: [{ fromFt: 5000 + Math.sqrt(200 ** 2 - 100 ** 2), toFt: 10_000, speedMph: 10 }] };
    const trace = traceAt(sceneOf({ ...COMMUTER, cars: 0 }, 40, { track }), 100);
    expect(trace.paths[0].section.speedMph).toBe(10);
    // 92 − 10 log 1.4 − 10 log 2 + 10 log(2 atan 0.35) − 3.3
    expect(trace.receiver.lmaxDba).toBeCloseTo(82.511, 2);
  });
});

describe('a measured train', () => {
  const at82Ft = { distanceFt: 82, speedMph: 100 };

  it.each(['general', 'detailed'])('gives its own level back where it was measured, by FRA %s', (method) => {
    const heard = (level) => heardAt(sceneOf({ ...EXPRESS, measured: [{ ...at82Ft, ...level }] }, 100, { method }), 82);
    expect(heard({ lmaxDba: 86 }).lmaxDba).toBeCloseTo(86, 2);
    expect(heard({ selDba: 91 }).projectDba).toBeCloseTo(91 + TIMETABLE_DB, 2);
    // 776 ft at 100 mph takes 5.291 s.
    expect(heard({ passbyDba: 84 }).projectDba).toBeCloseTo(84 + 7.235 + 1 + TIMETABLE_DB, 2);
  });

  it("carries Example 4-2's reference level to another speed and length", () => {
    const train = { ...EXPRESS, cars: 5, measured: [{ ...at82Ft, lmaxDba: 86, cars: 10 }] };
    const selDba = 95.0115 + 17 * Math.log10(160 / 90) + 10 * Math.log10(461 / 664);
    expect(heardAt(sceneOf(train, 160), 50).projectDba).toBeCloseTo(selDba + TIMETABLE_DB, 2);
  });

  it("leaves the manual's level, with a warning, in a regime that was not measured", () => {
    const settings = sceneOf({ ...EXPRESS, measured: [{ ...at82Ft, lmaxDba: 70 }] }, 200);
    expect(heardAt(settings, 100).projectDba).toBe(heardAt(sceneOf(EXPRESS, 200), 100).projectDba);
    expect(notesOf(settings)).toContainEqual(expect.stringMatching(/None of its measurements covers its aerodynamic/));
  });

  it('interpolates between speeds, holds beyond them, and takes the mean of repeats', () => {
    // One car gives 82 + 20 log(S / 50): these lie 0, 2 and 5 dB over that.
    const measured = [
      [50, 82],
      [50, 84],
      [70, 89.9226],
    ].map(([speedMph, selDba]) => ({ speedMph, selDba, distanceFt: 50 }));
    const changeDb = (mph) => {
      const levelDba = (more) => heardAt(sceneOf({ model: 'fta-transit', cars: 1, ...more }, mph), 50).projectDba;
      return levelDba({ measured }) - levelDba({});
    };
    expect([30, 60, 80].map(changeDb)).toEqual([1, 3, 5].map(near));
  });

  it("moves only the locomotives when they were measured alone, as in FTA's Example E-1", () => {
    const measured = [{ selDba: 90, distanceFt: 65, speedMph: 55, powerUnits: 2, cars: 0, throttle: 6 }];
    const { terms } = traceAt(sceneOf({ ...COMMUTER, cars: 1, measured }, 50), 50).paths[0].services[0];
    expect(terms.filter(({ label }) => label.startsWith('SEL of the')).map(({ value }) => value)).toEqual(
      [86.543, 82].map(near),
    );
  });

  it('does not count twice the slab on which it was measured', () => {
    const train = { ...EXPRESS, measured: [{ ...at82Ft, lmaxDba: 86, trackType: 'slab' }] };
    const on = (trackType) => heardAt(sceneOf(train, 100, { track: { trackType } }), 82).lmaxDba;
    expect([on('slab'), on('ballast')]).toEqual([86, 83].map(near));
  });

  it.each([
    [EXPRESS, {}, /It has no level/],
    [EXPRESS, { lmaxDba: 86, selDba: 93 }, /It has lmaxDba and selDba/],
    [EXPRESS, { lmaxDba: 86, powerUnits: 0 }, /powerUnits.*1 or more/],
    [EXPRESS, { lmaxDba: 86, speedMph: 300 }, /only to 250 mph/],
    [COMMUTER, { lmaxDba: 86 }, /throttle.*Must be given/],
    [COMMUTER, { lmaxDba: 86, powerUnits: 0, cars: 0 }, /needs a vehicle/],
    [{ model: 'fta-transit', cars: 2 }, { passbyDba: 80 }, /carLengthFt.*to time a pass-by level/],
  ])('is refused with the cause: %j, %j', (train, given, message) => {
    expect(refusal(sceneOf({ ...train, measured: [{ ...at82Ft, ...given }] }, 50))).toMatch(message);
  });
});

describe('freight', () => {
  const STB = { model: 'stb-freight', powerUnits: 2, cars: 100, carLengthFt: 50 };
  const track = { services: [{ train: 'own', dayTrains: 5, nightTrains: 3, peakHourTrains: 1 }] };

  it("follows the STB's equations, and cites them", () => {
    const result = run(sceneOf(STB, 20, { track, receivers: [point(0, 100), point(0, 400)] }));
    expect(result.rows.map(({ projectDba }) => projectDba)).toEqual([68.089, 59.058].map(near));
    expect(result.summary.manuals).toEqual(['STB']);
    expect(result.trace().paths[0].services[0].terms.filter(({ source }) => !source.startsWith('STB'))).toEqual([]);
  });

  it.each(['general', 'detailed'])('is not shielded by the STB model, which says so (%s)', (method) => {
    const settings = sceneOf(STB, 20, { track, method, walls: WALLS, buildings: [box(-900, 200, 900, 230)] });
    expect(heardAt(settings, 400).projectDba).toBeCloseTo(59.058, 2);
    expect(notesOf(settings)).toContainEqual(expect.stringMatching(/no wall, building, tree or hill shields it/));
  });

  it("has an Lmax that is the level of the STB's passing cars", () => {
    const long = { ...STB, powerUnits: 1, cars: 200 };
    expect(heardAt(sceneOf(long, 70, { track }), 100).lmaxDba).toBeCloseTo(82 + 30 * Math.log10(70 / 40), 1);
  });

  it("follows FRA's Table E-1 in either method", () => {
    const train = { model: 'fra-freight', powerUnits: 2, powerUnitLengthFt: 90, cars: 80, carLengthFt: 60 };
    const at500Ft = (method) => heardAt(sceneOf(train, 50, { method }), 500).projectDba - TIMETABLE_DB;
    expect(at500Ft('general')).toBeCloseTo(107.113 - 15, 2);
    // Locomotives: 100.979 − 10 − 6.161 log(500 / 29). Cars: 105.9 − 10 − 6.6 log(500 / 42).
    expect(at500Ft('detailed')).toBeCloseTo(10 * Math.log10(10 ** 8.3361 + 10 ** 8.88), 2);
  });
});

it("replaces FTA's distance law, and no other", () => {
  const constants = { ftaDistanceSlopeDb: 20 };
  const changeDb = (train) =>
    heardAt(sceneOf(train, 50, { constants }), 500).projectDba - heardAt(sceneOf(train, 50), 500).projectDba;
  expect([changeDb(COMMUTER), changeDb(EXPRESS)]).toEqual([-5, 0].map(near));
  const { terms } = traceAt(sceneOf(COMMUTER, 50, { constants }), 500).paths[0].services[0];
  expect(terms.find(({ label }) => label === 'Distance').source).toMatch(/ftaDistanceSlopeDb/);
});
