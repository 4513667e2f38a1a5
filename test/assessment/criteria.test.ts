import { describe, expect, it } from 'vitest';
import { assess } from '../../server/assessment/assess.ts';
import { probe } from '../../server/assessment/probe.ts';
import { eastWest, SHORT, withLayers } from './existing-scene.ts';
import { box, exampleLdnAt, lonLat, point, prepared, refusal, run, SERVICE } from './scene.ts';

const near = (dba) => expect.closeTo(dba, 2);
const sum = (...levels) => 10 * Math.log10(levels.reduce((energy, dba) => energy + 10 ** (dba / 10), 0));
const less = (aDba, bDba) => 10 * Math.log10(10 ** (aDba / 10) - 10 ** (bDba / 10));
/** Where the trains of FRA 2012, Example 4-1, give an Ldn. */
const ftAt = (dba) => 50 * 10 ** ((exampleLdnAt(50) - dba) / 15);
/** Their peak-hour Leq lies this far under their Ldn: 3 trains an hour, against 45 + 10 × 12 in a day. */
const LEQ_UNDER_LDN_DB = 10 * Math.log10(165 / 3) - 13.8;
const HOME = [point(0, 100)];
const traceAt = (ready, y, id = 'build') => probe(ready, id, lonLat([0, y])).trace;

/** Today's service is that of the example. The project runs so many times its trains. */
function change(times, criteria = {}, settings = {}, layers = {}) {
  const alternative = (name, factor) => ({
    name,
    tracks: [
      {
        name: 'main',
        alignment: { file: 'track-1.geojson' },
        speedMph: 160,
        services: [{ ...SERVICE, dayTrains: 45 * factor, nightTrains: 12 * factor }],
      },
    ],
  });
  const alternatives = [
    { ...alternative('build', times), criteria: { replaces: 'Today', ...criteria } },
    alternative('Today', 1),
  ];
  return withLayers(layers, { receivers: HOME, existingNoise: { ldnDba: 63, leqDba: 60 }, alternatives, ...settings });
}

it('judges by Table 3-1 where the study asks', () => {
  // Over 55.4 the curve begins at 55.47, and the row for 55 at 55.3.
  const settings = { track: SHORT, receivers: HOME, existingNoise: { ldnDba: 55.4 } };
  const [curves, table] = [{}, { form: 'table' }].map((criteria) =>
    traceAt(prepared({ ...settings, alternative: { criteria } }), ftAt(55.35)),
  );
  expect([curves.receiver.impact, table.receiver.impact]).toEqual(['none', 'moderate']);
  expect(table.verdict[2]).toMatchObject({
    value: 55.25,
    source: 'FRA 2012, Table 3-1',
    detail: expect.stringContaining('55.3 to 61.1'),
  });
});

describe('a project that changes a line', () => {
  it('is judged as in FTA 2006, section 3.2.3: from 63 to 65 is moderate', () => {
    const { receiver, verdict } = traceAt(prepared(change(10 ** 0.2)), ftAt(63));
    expect(receiver).toMatchObject({
      existingDba: near(63),
      totalDba: near(65),
      increaseDb: near(2),
      impact: 'moderate',
    });
    expect(verdict.slice(-3).map(({ value }) => value)).toEqual([near(2), near(1.6193), near(4.1323)]);
  });

  it('keeps the rest of the existing noise, and counts the line once', () => {
    const { receiver, verdict } = traceAt(prepared(change(2)), ftAt(60));
    expect(receiver).toMatchObject({
      existingDba: 63,
      totalDba: near(sum(63, 60)),
      moderateDba: near(sum(59.5501, 60)),
    });
    expect(verdict.find(({ label }) => label === 'Existing noise that stays').value).toEqual(near(less(63, 60)));
  });

  it("has no impact if nothing changes, nor has today's service, whatever the existing level", () => {
    const receivers = [
      point(0, 30),
      point(0, 40, { existingLdnDba: 50 }),
      point(0, 600),
      point(0, 50, { landUse: 'school' }),
    ];
    const { alternatives } = assess(prepared(change(1, {}, { receivers })));
    for (const { receivers } of alternatives)
      expect(receivers.map(({ receiver }) => [receiver.increaseDb, receiver.impact])).toEqual(
        Array(4).fill([near(0), 'none']),
      );
    const [{ receivers: rows, summary }] = alternatives;
    expect(rows.slice(0, 3).map(({ receiver }) => receiver.existingDba)).toEqual([near(exampleLdnAt(30)), 50, 63]);
    expect(summary.notes.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['cumulative', 'existing-raised', 'today-over-measured']),
    );
  });

  it('adds the line to a level that was found without it', () => {
    const { receiver } = traceAt(prepared(change(2, { existingIncludesLine: false })), ftAt(60));
    expect(receiver).toMatchObject({ existingDba: near(sum(63, 60)), totalDba: near(sum(63, 60, 60)) });
  });

  it("leaves the modelled line out of the railroads' estimate, but not another railroad", () => {
    const ready = prepared(change(2, {}, {}, { railroads: [eastWest(10), eastWest(-500)] }));
    expect([35, -510].map((y) => traceAt(ready, y).receiver.existingDba)).toEqual([near(exampleLdnAt(35)), 75]);
  });

  it.each([
    [{ replaces: 'todya' }, /unknown alternative.*today/],
    [{ replaces: 'build' }, /itself/],
    [{ form: 'table' }, /Only the cumulative form/],
  ])('is refused with %j', (criteria, message) => {
    expect(refusal(change(2, criteria))).toMatch(message);
  });
});

describe("STB's tests", () => {
  const receivers = [
    point(0, ftAt(66), { existingLdnDba: 70, units: 2 }),
    point(0, ftAt(61), { existingLdnDba: 60, units: 4 }),
    point(0, ftAt(66), { landUse: 'school' }),
    point(0, ftAt(54)),
    point(0, 60, { landUse: 'commercial' }),
  ];
  const tallies = ({ summary }) =>
    summary.counts.filter(({ id }) => id.startsWith('stb')).map(({ id, sites, units }) => [id, sites, units]);

  it('are counted apart and together, by DNL even at a school', () => {
    const result = run({ track: SHORT, receivers, alternative: { criteria: { stb: {} } } });
    expect(result.rows.map(({ stbLevel, stbIncrease }) => [stbLevel, stbIncrease])).toEqual([
      [true, false],
      [false, true],
      [true, true],
      [false, false],
      [null, null],
    ]);
    expect(tallies(result)).toEqual([
      ['stb-level', 2, 2],
      ['stb-increase', 2, 4],
      ['stb-both', 1, 0],
    ]);
    expect(result.tables.find(({ id }) => id === 'stb-receptors').rows[2]).toMatchObject({
      projectDba: near(66),
      increaseDb: near(sum(66, 55) - 55),
    });
  });

  it("take the study's thresholds, and the increase over a service that is replaced", () => {
    const result = run(
      change(
        4,
        { stb: { levelDba: 66, increaseDb: 5 } },
        { receivers: [67, 61, 55].map((dba) => point(0, ftAt(dba))) },
      ),
    );
    // Four times the trains add 6.02 dB where the line is all that is heard, and 4.6 dB over 61 of 63.
    expect(tallies(result)).toEqual([
      ['stb-level', 2, 2],
      ['stb-increase', 1, 1],
      ['stb-both', 1, 1],
      ['stb-level-new', 1, 1],
    ]);
  });

  it('reach past the impact contour, where it is quiet', () => {
    const { rows } = run({
      track: SHORT,
      receivers: [point(0, ftAt(46))],
      existingNoise: { ldnDba: 45 },
      alternative: { criteria: { stb: {} } },
    });
    expect(rows[0]).toMatchObject({ impact: 'none', stbIncrease: true });
  });
});

it("judges homes and businesses by FHWA's criteria, in the peak hour", () => {
  const at = (leqDba, properties) => point(0, ftAt(leqDba + LEQ_UNDER_LDN_DB), properties);
  const loud = { existingLeqDba: 65 };
  const receivers = [
    at(66.1, loud),
    at(65.9, loud),
    at(62.1),
    at(70.9, { ...loud, landUse: 'office' }),
    at(71.1, { ...loud, landUse: 'office' }),
    at(56.1, { landUse: 'amphitheater' }),
    at(71.1, { landUse: 'other' }),
  ];
  const result = run({
    track: SHORT,
    receivers,
    alternative: { criteria: { fhwa: { approachDb: 1, substantialDb: 10 } } },
  });
  expect(result.rows.map(({ fhwaImpact }) => fhwaImpact)).toEqual([true, false, true, false, true, true, null]);
  expect(result.summary.counts.filter(({ id }) => id.startsWith('fhwa')).map(({ sites }) => sites)).toEqual([4, 3, 1]);
  expect(
    result
      .trace(0)
      .blocks.find(({ title }) => title === "FHWA's criteria")
      .terms.map(({ value }) => value),
  ).toEqual([near(66.1), 66, 75]);
});

it("hears a business for FHWA's test at its wall by the highway, not that by the track", () => {
  const highway = eastWest(950, { speedMph: 50, dayAutos: 90_000, nightAutos: 0, peakHourAutos: 10_000 });
  const { rows, trace } = run({
    track: SHORT,
    parcels: [box(-50, 500, 50, 900, { landUse: 'office' })],
    existingNoise: { leqDba: 75 },
    files: { 'highway.geojson': [highway] },
    alternative: { roadways: { file: 'highway.geojson' }, criteria: { fhwa: { approachDb: 1, substantialDb: 10 } } },
  });
  // FTA 2006, Table 5-4, at 50 ft.
  const leqDba = sum(74 + 40 - 35.6, exampleLdnAt(900) - LEQ_UNDER_LDN_DB);
  expect(trace().blocks.find(({ title }) => title === "FHWA's criteria").terms[0].value).toEqual(near(leqDba));
  expect(rows[0].fhwaImpact).toBe(true);
});

it("warns where today's modelled service overrules a measurement", () => {
  const { note, rows } = run(change(2, {}, {}, { measurements: [point(0, 100, { id: 'M1', ldnDba: 60 })] }));
  expect(rows[0].existingDba).toEqual(near(exampleLdnAt(100)));
  expect(note('measurement-raised').severity).toBe('warning');
});
