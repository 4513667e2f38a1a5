import { describe, expect, it } from 'vitest';
import { readSpectrumTable } from '../../server/assessment/bands/spectrum-table.ts';
import { traceSchema } from '../../server/assessment/trace.ts';
import { point, refusal, run, SERVICE } from './scene.ts';

const BANDS_HZ = [8, 10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80, 100, 125, 160];
/** 20 dB, but 40 at 31.5 Hz, and nothing to speak of over 80 Hz. */
const FORCE = BANDS_HZ.map((hz) => (hz === 31.5 ? 40 : hz > 80 ? -20 : 20));

/** A table as it is imported, from each heading's levels. One number stands for every band. */
function table(spectra, bandsHz = BANDS_HZ) {
  const columns = Object.values(spectra);
  const rows = [
    ['Hz', ...Object.keys(spectra)],
    ...bandsHz.map((hz, b) => [hz, ...columns.map((each) => each[b] ?? each)]),
  ];
  return rows.map((row) => ({
    geometry: null,
    properties: Object.fromEntries(row.map((cell, c) => [`c${c}`, String(cell)])),
  }));
}

const force = (train, more) => ({ train, table: { file: 'force.csv' }, speedMph: 50, ...more });
const mobility = (more) => ({ table: { file: 'ground.csv' }, kind: 'line', ...more });
const COMMUTERS = { ...SERVICE, train: 'commuter' };

/** An FTA train at the measured speed, over ground that gives 36 dB at 25 ft and 24 at 100. */
const study = ({ bands, files, track, ...rest } = {}) => ({
  receivers: [point(0, 50, { id: 'a' })],
  track: { speedMph: 50, services: [COMMUTERS], ...track },
  alternative: { vibrationBands: { forceDensities: [force('commuter')], mobilities: [mobility()], ...bands } },
  files: { 'force.csv': table({ dB: FORCE }), 'ground.csv': table({ '25 ft': 36, '100 ft': 24 }), ...files },
  ...rest,
});
const levelAt = (result, bandHz, position = 0) =>
  result.trace(position).spectra.passbys[0].levelsVdb[BANDS_HZ.indexOf(bandHz)];

describe('the Detailed vibration Analysis', () => {
  it('replaces the General result with the worst band and the A-weighted sum', () => {
    const result = run(study());
    // 40 + 30 at 31.5 Hz. With the tabulated weighting, the bands' sounds are 30.6 there and 27.5, 23.8, 19.8, 15.4 and less.
    expect(result.rows[0]).toMatchObject({
      vibrationVdb: expect.closeTo(70),
      vibrationLimitVdb: 72,
      vibrationImpact: 'none',
      groundborneDba: expect.closeTo(33.2, 1),
      groundborneLimitDba: 38,
      groundborneImpact: 'none',
    });
    expect(run({ ...study(), alternative: {} }).rows[0].vibrationImpact).toBe('impact');
    expect([16, 20, 25].map((hz) => levelAt(result, hz))).toEqual([56, 56, 50].map((vdb) => expect.closeTo(vdb)));
    expect(result.tables.find(({ id }) => id === 'vibration-spectra').rows).toMatchObject([
      {
        id: 'a',
        bandHz: 31.5,
        excessDb: expect.closeTo(-2),
        strictestMet: 'Residential night',
        at31_5HzVdb: expect.closeTo(70),
      },
    ]);
  });

  it('traces terms that add to its level', () => {
    const trace = traceSchema.parse(run(study({ track: { speedMph: 70 } })).trace());
    const { terms } = trace.blocks.find(({ title }) => title === 'Detailed Analysis: vibration');
    const sum = terms
      .filter(({ role }) => role === 'start' || role === 'adjust')
      .reduce((all, { value }) => all + value, 0);
    expect(sum).toBeCloseTo(70 + 20 * Math.log10(70 / 50));
    expect(trace.receiver).toMatchObject({ vibrationVdb: expect.closeTo(sum), vibrationImpact: 'impact' });
    expect(trace.spectra.curvesVdb['VC-E']).toEqual(BANDS_HZ.map((hz) => (hz > 80 ? null : 42)));
  });

  it("follows FRA for FRA's trains: the coupling of a wood frame, and 5 dB less sound", () => {
    const { rows } = run(study({ track: { services: [SERVICE] }, bands: { forceDensities: [force('express')] } }));
    expect(rows[0]).toMatchObject({ vibrationVdb: expect.closeTo(65), groundborneDba: expect.closeTo(23.2, 1) });
  });

  it('picks the curve by use, or as the site says', () => {
    const sites = [
      { landUse: 'laboratory' },
      { landUse: 'office' },
      { landUse: 'school' },
      { landUse: 'laboratory', vibrationCurve: 'vc-d' },
      { landUse: 'industrial', vibrationCurve: 'workshop' },
      { landUse: 'industrial' },
    ];
    const { rows } = run(study({ receivers: sites.map((fields) => point(0, 50, fields)) }));
    expect(rows.map(({ vibrationLimitVdb }) => vibrationLimitVdb)).toEqual([66, 84, 78, 48, 90, null]);
    expect(rows[0]).toMatchObject({ vibrationImpact: 'impact', groundborneImpact: 'not-assessed' });
    expect(run(study({ track: { services: [{ ...COMMUTERS, nightTrains: 0 }] } })).rows[0].vibrationLimitVdb).toBe(78);
  });

  it('sums a point mobility along the train', () => {
    const ground = table(Object.fromEntries([25, 50, 100, 200].map((ft) => [`${ft} ft`, 50 - 20 * Math.log10(ft)])));
    const settings = (more) =>
      study({
        files: { 'ground.csv': ground },
        bands: { forceDensities: [force('commuter', more)], mobilities: [mobility({ kind: 'point' })] },
      });
    // A train of 100 ft at 50 ft: the integral of 1 / r² is (2 / 50) atan(1).
    expect(run(settings({ trainLengthFt: 100 })).rows[0].vibrationVdb).toBeCloseTo(
      40 + 50 + 10 * Math.log10(Math.PI / 100),
    );
    expect(run(settings({ pointSource: true })).rows[0].vibrationVdb).toBeCloseTo(40 + 50 - 20 * Math.log10(50));
    expect(refusal(settings())).toMatch(/needs the train's length. Give "trainLengthFt"/);
  });

  it('gives a receiver its own line of impacts, measured indoors', () => {
    const own = { table: { file: 'lab.csv' }, kind: 'impact-line', sites: ['b'], indoors: true };
    const settings = study({
      receivers: [point(0, 50, { id: 'a' }), point(0, 300, { id: 'b' })],
      files: { 'lab.csv': table({ '-20 ft': 20, '0 ft': 20, '20 ft': 20 }) },
      bands: { mobilities: [mobility(), own] },
    });
    const result = run(settings);
    expect([levelAt(result, 16, 0), levelAt(result, 16, 1)]).toEqual([expect.closeTo(56), expect.closeTo(56.02)]);
    own.sites = ['c'];
    expect(refusal(settings)).toMatch(/no receiver has the id "c"/);
  });

  it('keeps to the measured distances and stations unless told otherwise', () => {
    const receivers = [point(0, 200), point(0, 12.5), point(2000, 50)];
    const settings = (extrapolate) =>
      study({ receivers, bands: { mobilities: [mobility({ toFt: 6000, extrapolate })] } });
    const general = run({ ...settings(), alternative: {} }).rows.map(({ vibrationVdb }) => vibrationVdb);
    const kept = run(settings());
    expect(kept.rows.map(({ vibrationVdb }) => vibrationVdb)).toEqual(general);
    expect(kept.rows[1].vibrationNote).toMatch(/outside the measured 25 to 100 ft/);
    expect(kept.note('bands-unused')).toBeDefined();
    const carried = run(settings(true));
    expect(carried.rows.map(({ vibrationVdb }) => vibrationVdb)).toEqual([
      expect.closeTo(58),
      expect.closeTo(82),
      general[2],
    ]);
    expect(carried.note('bands-extrapolated').message).toMatch(/2 sites/);
  });

  it('takes a building and a treatment band by band, and feels the untreated track past its end', () => {
    const treated = { vibration: { treatments: [{ fromFt: 4000, toFt: 6000, treatment: 'floating-slab' }] } };
    const settings = (bands) =>
      study({
        receivers: [point(0, 50, { floor: 3 }), point(1000 - Math.sqrt(7500), 50)],
        track: treated,
        files: { 'changes.csv': table({ slab: BANDS_HZ.map((hz) => (hz < 16 ? -4 : 20)), house: -3 }) },
        bands,
      });
    const changes = { table: { file: 'changes.csv' } };
    const result = run(
      settings({
        treatments: [{ ...changes, treatment: 'floating-slab', spectrum: 'slab', isLoss: true }],
        buildings: [{ ...changes, buildingType: 'wood-frame', spectrum: 'house' }],
      }),
    );
    expect([levelAt(result, 10), levelAt(result, 31.5)]).toEqual(
      [50 + 4 - 3 - 2, 70 - 20 - 3 - 2].map((vdb) => expect.closeTo(vdb)),
    );
    expect(result.rows[1].vibrationVdb).toBeCloseTo(40 + 24 - 3);
    const bare = run(settings({}));
    expect(bare.rows[0].vibrationVdb).toBeCloseTo(68);
    expect(bare.note('bands-no-treatment').message).toMatch(/"Floating slab" no credit/);
  });

  it('adds for joints unless they were measured, and always for a crossover', () => {
    const level = (track, includesWear) =>
      run(study({ track, bands: { forceDensities: [force('commuter', { includesWear })] } })).rows[0].vibrationVdb;
    const crossover = { vibration: { crossovers: [{ fromFt: 4950, toFt: 5050 }] } };
    expect([level({ jointed: true }), level({ jointed: true }, true), level(crossover, true)]).toEqual(
      [75, 70, 80].map((vdb) => expect.closeTo(vdb)),
    );
  });

  it('does not clear a site that an unmeasured train may shake', () => {
    const result = run(
      study({
        track: { speedMph: 60, services: [{ ...COMMUTERS, maxSpeedMph: 50 }, SERVICE], jointed: true },
        bands: { forceDensities: [force('commuter', { includesWear: true })] },
      }),
    );
    expect(result.rows[0]).toMatchObject({ vibrationImpact: 'impact', vibrationLimitVdb: 75 });
    expect(result.rows[0].vibrationNote).toMatch(/"express" on track 1 has no force density/);
    expect(result.note('bands-partial')).toBeDefined();
  });

  it('refuses mismatched bands, and uses those in common when asked', () => {
    const files = { 'ground.csv': table({ '25 ft': 36, '100 ft': 24 }, [6.3, ...BANDS_HZ.slice(0, -3)]) };
    expect(refusal(study({ files }))).toMatch(
      /force.csv has 8 to 160 Hz, but ground.csv has 6.3 to 80 Hz.*"fromHz" to 8 and "toHz" to 80/,
    );
    const result = run(study({ files, bands: { fromHz: 8, toHz: 80 } }));
    expect(result.rows[0].vibrationVdb).toBeCloseTo(70);
  });

  it('does not clear noise from spectra that end while it is still rising', () => {
    const result = run(study({ files: { 'force.csv': table({ dB: 15 }) }, bands: { toHz: 63 } }));
    const general = run({ ...study(), alternative: {} }).rows[0];
    expect(result.rows[0]).toMatchObject({ vibrationVdb: expect.closeTo(51), groundborneDba: general.groundborneDba });
    expect(['bands-short', 'bands-open-top'].map((code) => result.note(code)?.severity)).toEqual([
      'warning',
      'warning',
    ]);
  });

  it('warns of one mobility for both surface track and a tunnel', () => {
    const track = { sections: [{ fromFt: 6000, toFt: 7000, profile: 'tunnel' }] };
    expect(run(study({ track })).note('bands-structures').message).toContain('ground.csv');
    const mobilities = [mobility(), mobility({ fromFt: 6000, toFt: 7000 })];
    expect(run(study({ track, bands: { mobilities } })).note('bands-structures')).toBeUndefined();
  });

  it('suggests no treatment for a site whose only General impact the bands have cleared', () => {
    const settings = study({ files: { 'force.csv': table({ dB: 15 }) }, bands: { toHz: 63 }, track: { speedMph: 40 } });
    const tables = (result) => result.tables.map(({ id }) => id);
    expect(tables(run({ ...settings, alternative: {} }))).toContain('vibration-suggestions');
    const result = run(settings);
    expect(result.rows[0]).toMatchObject({ vibrationImpact: 'none', groundborneImpact: 'none' });
    expect(result.note('bands-partial')).toBeDefined();
    expect(tables(result)).not.toContain('vibration-suggestions');
  });

  it.each([
    [{ mobilities: [] }, /needs a transfer mobility/],
    [{ mobilities: [mobility(), mobility()] }, /Another transfer mobility holds for the same place/],
    [{ mobilities: [mobility({ indoors: true })] }, /one building alone/],
    [{ forceDensities: [force('comuter')] }, /Did you mean "commuter"/],
    [{ forceDensities: [force('commuter', { pointSource: true })] }, /a mobility of kind "point"/],
  ])('refuses %j', (bands, message) => {
    expect(refusal(study({ bands }))).toMatch(message);
  });
});

it('reads bands that an analyzer wrote with exponents', () => {
  const grid = ['Hz,Level', '8.00E+00,3.1E+01', '1.00E+01,32', '1.25e1,33'].map((line) => line.split(','));
  expect(readSpectrumTable('a.csv', grid)).toMatchObject({
    bandsHz: [8, 10, 12.5],
    series: [{ levelsDb: [31, 32, 33] }],
  });
});
