import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { totalOf } from '../../server/acoustics/term.ts';
import { InputError } from '../../server/input-error.ts';
import { analyzePassby } from '../../server/passby/analyze.ts';
import { historyPlot, speedPlots } from '../../server/passby/plots.ts';
import { point, run, SERVICE } from '../assessment/scene.ts';
import { LEVELS_DBA, RECORD, SEL_DBA, TEST, TO_25_M_DB, TO_30_M_DB } from './flat-record.ts';

const log = Math.log10;
const near = (value) => expect.closeTo(value, 6);
function analyze(settings = {}, record = {}) {
  const found = analyzePassby({ ...RECORD, ...record }, { ...TEST, ...settings });
  const verdict = (id) => found.verdicts.find(({ limit }) => limit === id);
  return { ...found, verdict, codes: found.notes.map(({ code }) => code) };
}
const TRAFFIC = { dayTrains: 100, nightTrains: 200, peakHourTrains: 10 };

describe('the metrics', () => {
  test('are those of a hand calculation', () => {
    expect(analyze(TRAFFIC).metrics).toEqual({
      ...Object.fromEntries(
        ['leqTp', 'lpMax', 'lMaxSlow', 'lMaxFast', 'tel', 'l10', 'lAmax'].map((key) => [`${key}Dba`, near(90)]),
      ),
      leqTp80Dba: near(90 - 30 * log(300 / 80)),
      leqTp250Dba: near(90 - 50 * log(300 / 250)),
      leqRecordDba: near(SEL_DBA - 10),
      selDba: near(SEL_DBA),
      l50Dba: 60,
      l90Dba: 60,
      ldDba: near(SEL_DBA + 10 * log(100 / 57_600)),
      lnDba: near(SEL_DBA + 10 * log(200 / 28_800)),
      leqHourDba: near(SEL_DBA + 10 * log(10 / 3600)),
    });
  });

  test("have the report's faults in its mode, which says so", () => {
    const { metrics, corrected, codes } = analyze({ ...TRAFFIC, mode: 'report' });
    expect(metrics).toMatchObject({
      selDba: near(91 + 10 * log(2.4)),
      l10Dba: 60,
      l90Dba: 90,
      ldDba: near(SEL_DBA - 10 + 10 * log((100 * 2.4) / 57_600)),
    });
    expect(corrected[2].metrics.leqTpDba).toEqual(near((90 * 82) / 93.2));
    expect(codes).toContain('report-mode');
  });

  test('move to another position and then another speed, and an SEL gains the longer time', () => {
    const { metrics, estimate } = analyze({ serviceSpeedKmh: 200 }).corrected[3];
    const speedDb = 37.5 * log(200 / 300);
    expect(metrics.lMaxFastDba).toEqual(near(90 + TO_30_M_DB + speedDb));
    expect(metrics.selDba).toEqual(near(SEL_DBA + TO_30_M_DB + speedDb + 10 * log(1.5)));
    expect(estimate).toBe(true);
  });

  test("take a given nose, part samples pro rata, and a meter's own fast maximum", () => {
    expect(analyze({ noseS: 3.95 }).metrics.leqTpDba).toEqual(near(10 * log((2.35e9 + 0.05e6) / 2.4)));
    const levelsDba = LEVELS_DBA.with(50, 100);
    expect(analyze({}, { levelsDba }).metrics.lMaxFastDba).toEqual(near(10 * log((0.1e10 + 0.025e9) / 0.125)));
    expect(analyze({ weighting: 'fast' }, { levelsDba }).metrics.lMaxFastDba).toBe(100);
  });

  test('follow a shift of the whole record, and each verdict is the sum of its lines', () => {
    const levels = fc.array(fc.integer({ min: 50, max: 110 }), { minLength: 30, maxLength: 80 });
    const holds = (levelsDba, position) => {
      const settings = { ...TRAFFIC, position, serviceSpeedKmh: 250 };
      const [quiet, loud] = [0, 7].map((db) => analyze(settings, { levelsDba: levelsDba.map((dba) => dba + db) }));
      for (const [i, { levelDba, terms }] of loud.verdicts.entries()) {
        expect(levelDba).toEqual(near(quiet.verdicts[i].levelDba + 7));
        expect(totalOf(terms.slice(0, -1))).toEqual(near(levelDba));
      }
      const { lpMaxDba, lMaxFastDba, lMaxSlowDba } = loud.metrics;
      expect(Math.min(lpMaxDba - lMaxFastDba, lMaxFastDba - lMaxSlowDba)).toBeGreaterThan(-1e-9);
    };
    fc.assert(fc.property(levels, fc.constantFrom(1, 2, 3, 4), holds), { seed: 4, numRuns: 15 });
  });
});

describe('the verdicts', () => {
  test('give the margin, the uncertainty and the most trains', () => {
    const { verdict } = analyze(TRAFFIC);
    expect(verdict('us-locomotive')).toMatchObject({
      outcome: 'pass',
      marginDb: near(-TO_30_M_DB),
      uncertaintyDb: 5,
      estimate: true,
    });
    expect(verdict('eu-emu-250')).toMatchObject({ outcome: 'pass', estimate: false, indicative: false });
    expect(verdict('eu-emu-80').indicative).toBe(true);
    // One train gives 81.907 − 44.594 = 37.313 dBA over the night, so 60 dBA is 185.6 trains.
    expect(verdict('china-night-new')).toMatchObject({
      outcome: 'fail',
      withinUncertainty: true,
      uncertaintyDb: 3,
      mostTrains: 185,
    });
    expect(analyze({ nightTrains: 185 }).verdict('china-night-new').outcome).toBe('pass');
    expect(analyze({ ...TRAFFIC, line: 'existing' }).verdict('china-night-existing').mostTrains).toBe(1856);
    expect(verdict('japan-residential')).toMatchObject({
      outcome: 'fail',
      levelDba: near(90 + TO_25_M_DB),
      indicative: true,
    });
  });

  test('pass a level that equals its limit', () => {
    expect(analyze({ position: 4 }).verdict('us-locomotive')).toMatchObject({
      outcome: 'pass',
      estimate: false,
      fastestKmh: expect.closeTo(300, 2),
    });
  });

  test('are not given without trains, or on a recalled limit until it is confirmed', () => {
    expect(analyze().verdict('china-day')).toMatchObject({ outcome: 'not-assessed', levelDba: null });
    const outcomes = (vehicle, more) =>
      analyze({ vehicle, ...more })
        .verdicts.filter(({ outcome }) => outcome === 'unconfirmed')
        .map(({ limit }) => limit);
    expect(['emu', 'dmu', 'electric-locomotive'].flatMap((vehicle) => outcomes(vehicle))).toEqual([]);
    expect(outcomes('diesel-locomotive')).toEqual(['eu-diesel-locomotive-80']);
    expect(outcomes('wagon')).toEqual(['eu-wagon-80']);
    expect(outcomes('coach')).toEqual(['eu-coach-80']);
    expect(outcomes('coach', { speedKmh: 45 * 1.609344, trainLengthM: 48 })).toEqual(['us-car-slow']);
    expect(analyze({ vehicle: 'coach', limitsDba: { 'eu-coach-80': 70 } }).verdict('eu-coach-80')).toMatchObject({
      outcome: 'fail',
      basis: 'given',
    });
  });

  test("take Japan's louder ten of twenty", () => {
    const otherMaximaDba = [...Array(9).fill(70), ...Array(10).fill(50)];
    expect(analyze({ position: 3, otherMaximaDba }).verdict('japan-residential')).toMatchObject({
      levelDba: near(10 * log((1e9 + 9e7) / 10)),
      indicative: false,
    });
  });
});

test.each([
  ['cut-short', { toS: 6.4 }],
  ['nose-misplaced', { noseS: 2 }],
  ['duration-mismatch', { trainLengthM: 600 }],
  ['speed-range', { speedKmh: 60, trainLengthM: 40 }],
  ['slow-weighting', { weighting: 'slow' }],
  ['other-sound', {}, { levelsDba: [...LEVELS_DBA, ...LEVELS_DBA] }],
])('warns of %s', (code, settings, record?) => {
  expect(analyze(settings, record).codes).toContain(code);
  expect(analyze().codes).not.toContain(code);
});

test.each([
  [{ trainLengthM: 1000 }, {}, /too short: it lasts 10 s.*takes 12 s/],
  [{ trainLengthM: 20, fromS: 4, toS: 4.5 }, {}, /a slow maximum needs 1 s/],
  [{}, { stepS: 0.2 }, /the step is 0.2 s/],
  [{ noseS: 9 }, {}, /Give a time from 0 to 7.6 s/],
  [{ fromS: 20 }, {}, /No sample lies between/],
  [{ speedKmh: 50, trainLengthM: 30, serviceSpeedKmh: 100 }, {}, /holds from 80 to 400/],
  [{}, { fastDba: [90] }, /differ in length/],
])('refuses %j %j', (settings, record, message) => {
  expect(() => analyze(settings, record)).toThrow(InputError);
  expect(() => analyze(settings, record)).toThrow(message);
});

test('the plots hold the record and each limit', () => {
  const analysis = analyze(TRAFFIC);
  const plots = [historyPlot(RECORD, analysis), ...speedPlots(analysis)];
  expect(plots.map(({ fileName }) => fileName)).toEqual([
    'history.svg',
    'speed-us.svg',
    'speed-eu.svg',
    'speed-china.svg',
    'speed-japan.svg',
  ]);
  expect(plots[3].svg).toContain('Night, new line: 60');
  for (const { svg } of plots) expect(svg).not.toMatch(/NaN|undefined|Infinity/);
});

test.each(['recommended', 'report'])('a study gives the measured SEL back at the microphone, from %s mode', (mode) => {
  const { train } = analyze({ position: 4, mode });
  const track = { speedMph: 300 / 1.609344, services: [{ ...SERVICE, dayTrains: 100, nightTrains: 0 }] };
  const { rows } = run({ receivers: [point(0, 30 / 0.3048)], trains: { express: train }, track });
  // The manuals round 10 log(3,600) to 35.6 and 10 log(24) to 13.8.
  expect(rows[0].projectDba).toBeCloseTo(SEL_DBA + 10 * log(100) - 49.4, 1);
});
