import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { probe } from '../../server/assessment/probe.ts';
import { box, exampleLdnAt, feet, line, lonLat, point, prepared, run, SERVICE } from './scene.ts';

const near = (value) => expect.closeTo(value, 2);
const placeOf = ({ lon, lat }) => feet([lon, lat]).map((ft) => Math.round(ft) + 0);
const sum = (...levels) => 10 * Math.log10(levels.reduce((energy, dba) => energy + 10 ** (dba / 10), 0));

describe('verdicts', () => {
  it('change at the distances of FRA Example 4-1, and inside its startle zone', () => {
    const receivers = [33, 34, 313, 314, 881, 882].map((y) => point(0, y));
    const { rows, summary } = run({ receivers, existingNoise: { ldnDba: 45 } });
    expect(rows.map(({ impact }) => impact)).toEqual(['severe', 'severe', 'severe', 'moderate', 'moderate', 'none']);
    expect(rows.map(({ startle }) => startle)).toEqual([true, false, false, false, false, false]);
    expect(rows[0].note).toMatch(/Under 50 ft/);
    expect(summary.totals.byImpact).toMatchObject({
      severe: { sites: 3, units: 3 },
      moderate: { sites: 2 },
      none: { sites: 1 },
    });
  });

  it("go by the peak hour for a school, and by a site's own existing level", () => {
    const { rows } = run({
      receivers: [point(0, 50, { landUse: 'school', existingLeqDba: 60 }), point(0, 50, { existing_ldn_dba: 80 })],
    });
    expect(rows[0]).toMatchObject({
      metric: 'Leq',
      projectDba: near(67.096),
      moderateDba: near(62.792),
      impact: 'moderate',
      units: 0,
    });
    expect(rows[1]).toMatchObject({ metric: 'Ldn', existingDba: 80, impact: 'moderate' });
  });

  it('are not given where the criteria do not apply, and the note says why', () => {
    const uses = ['commercial', 'office', 'livestock', 'X9'];
    const { rows } = run({
      receivers: [
        ...uses.map((landUse) => point(0, 36, { landUse })),
        point(0, 1001),
        { geometry: null, properties: {} },
      ],
    });
    for (const row of rows) expect(row).toMatchObject({ impact: 'not-assessed', projectDba: null });
    expect(rows.map(({ note }) => note)).toEqual(
      [
        /not sensitive/,
        /vibration only/,
        /reaches into the wildlife zone/,
        /"X9" is not mapped/,
        /Beyond the study area/,
        /no shape/,
      ].map((text) => expect.stringMatching(text)),
    );
  });

  it('reach as far as the quietest site could be affected', () => {
    // Over 35 dBA, moderate impact begins at 44.805, which is 2,662 ft out.
    const { rows, summary } = run({ receivers: [point(0, 2600, { existingLdnDba: 35 })] });
    expect(summary.studyAreaFt).toBe(2663);
    expect(rows[0].impact).toBe('moderate');
  });
});

describe('the loudest section', () => {
  const viaduct = { sections: [{ fromFt: 5000, toFt: 7000, profile: 'aerial' }] };

  it('is heard at its own closest point, and never added to another', () => {
    const { rows } = run({ receivers: [point(500, 100), point(-75, 100), point(-400, 100)], track: viaduct });
    expect(rows.map(({ projectDba }) => projectDba)).toEqual(
      [exampleLdnAt(100) + 4, exampleLdnAt(125) + 4, exampleLdnAt(100)].map(near),
    );
    expect(rows.map(({ station }) => station)).toEqual(['55+00', '50+00', '46+00']);
  });

  it('is the one that a search of every section finds', () => {
    const section = fc.record({
      speedMph: fc.integer({ min: 60, max: 169 }),
      profile: fc.constantFrom('at-grade', 'aerial', 'deep-cut'),
    });
    const places = fc.array(fc.tuple(fc.integer({ min: -5300, max: 5300 }), fc.integer({ min: 10, max: 900 })), {
      minLength: 30,
      maxLength: 30,
    });
    fc.assert(
      fc.property(fc.array(section, { minLength: 50, maxLength: 50 }), places, (kinds, places) => {
        const sections = kinds.map((kind, i) => ({ ...kind, fromFt: 200 * i, toFt: 200 * (i + 1) }));
        const { rows } = run({ receivers: places.map((at) => point(...at)), track: { sections } });
        const expected = places.map(([x, y]) =>
          Math.max(
            ...sections.map(({ fromFt, toFt, speedMph, profile }) => {
              const distanceFt = Math.hypot(Math.max(0, fromFt - 5000 - x, x + 5000 - toFt), y);
              return (
                exampleLdnAt(distanceFt) +
                17 * Math.log10(speedMph / 160) +
                { 'at-grade': 0, aerial: 4, 'deep-cut': -15 }[profile]
              );
            }),
          ),
        );
        expect(rows.map(({ projectDba }) => projectDba)).toEqual(expected.map(near));
      }),
      { seed: 9, numRuns: 10, unbiased: true },
    );
  });

  it('is the open track for a house by a portal, and nothing for one deep over a tunnel', () => {
    const track = { sections: [{ fromFt: 5000, toFt: 10_000, profile: 'tunnel' }] };
    const { rows } = run({ receivers: [point(80, 60), point(3000, 5)], track });
    expect(rows[0]).toMatchObject({ projectDba: near(exampleLdnAt(100)), note: expect.stringContaining('open track') });
    expect(rows[1]).toMatchObject({
      projectDba: null,
      impact: 'none',
      startle: false,
      note: expect.stringContaining('Only tunnel'),
    });
  });

  it("takes a section over the alignment's fields, those over the track's, and a service's limit over all", () => {
    const pieces = [
      line(
        [
          [-5000, 0],
          [0, 0],
        ],
        { speedMph: 120 },
      ),
      line([
        [0, 0],
        [4000, 0],
      ]),
    ];
    const track = {
      pieces,
      sections: [{ fromFt: 0, toFt: 2000, speedMph: 80 }],
      services: [{ ...SERVICE, maxSpeedMph: 150 }],
    };
    expect(
      run({ receivers: [-4000, -1500, 2000].map((x) => point(x, 60)), track }).rows.map(({ speedMph }) => speedMph),
    ).toEqual([80, 120, 150]);
  });

  it('loses the credit for an embankment on a floor that sees the wheels', () => {
    const { rows } = run({ receivers: [point(0, 100), point(0, 100, { floor: 2 })], track: { profile: 'embankment' } });
    expect(rows.map(({ projectDba }) => projectDba)).toEqual([near(exampleLdnAt(100) - 5), near(exampleLdnAt(100))]);
    expect(rows[1].note).toMatch(/sees the wheels/);
  });
});

describe('services and tracks', () => {
  const other = {
    pieces: [
      line([
        [-5000, 400],
        [5000, 400],
      ]),
    ],
  };

  it('add by energy, each by its own manual', () => {
    // FTA Example 5-1 gives Ldn 64.40 at 50 ft.
    const commuter = { train: 'commuter', dayTrains: 42, nightTrains: 6.3, peakHourTrains: 3, maxSpeedMph: 40 };
    const { rows, summary } = run({ receivers: [point(0, 50)], tracks: [{ services: [SERVICE, commuter] }, other] });
    expect(rows[0]).toMatchObject({ projectDba: near(sum(70.7, 64.402, exampleLdnAt(350))), distanceFt: near(50) });
    expect(summary).toMatchObject({ manuals: ['FRA 2012', 'FTA 2006'], criteria: 'FRA 2012' });
  });

  it('add at one wall of a building between two tracks, the louder', () => {
    const { rows } = run({ buildings: [box(0, 150, 60, 300)], tracks: [{}, other] });
    expect(rows[0].projectDba).toBeCloseTo(sum(exampleLdnAt(100), exampleLdnAt(300)), 2);
    expect(placeOf(rows[0])).toEqual([30, 300]);
  });
});

describe('the assessed point', () => {
  const lot = box(0, 60, 100, 300);

  it('is the nearest wall of a main building, not a shed or the lot line', () => {
    const { rows } = run({
      parcels: [lot],
      buildings: [box(10, 70, 25, 90), box(30, 70, 70, 100, { outbuilding: 'garage' }), box(20, 200, 60, 240)],
    });
    expect(rows[0].distanceFt).toBeCloseTo(200, 2);
    expect(placeOf(rows[0])).toEqual([40, 200]);
  });

  it('is on its own part of a footprint that row houses share', () => {
    const parcels = [100, 125, 150].map((y) => box(0, y, 100, y + 25));
    const { rows } = run({ parcels, buildings: [box(20, 100, 60, 175)] });
    expect(rows.map(({ distanceFt, rows }) => [Math.round(distanceFt), rows])).toEqual([
      [100, 0],
      [125, 0],
      [150, 0],
    ]);
  });

  it("is not a neighbour's wall drawn over the line", () => {
    expect(
      run({ parcels: [lot], buildings: [box(-40, 70, 2, 110), box(20, 200, 60, 240)] }).rows[0].distanceFt,
    ).toBeCloseTo(200, 2);
  });

  it('is the lot line outdoors, or with no footprint, and the note says so', () => {
    const result = run({
      parcels: [box(0, 60, 100, 300, { landUse: 'park' }), box(500, 80, 600, 300)],
      buildings: [box(20, 200, 60, 240)],
    });
    expect(result.rows).toMatchObject([
      { distanceFt: near(60), note: expect.stringContaining('outdoor use') },
      { distanceFt: near(80), note: expect.stringContaining('no building footprint') },
    ]);
    expect(result.note('buildings-do-not-cover').message).toMatch(/1 site of the 2/);
  });

  it('is held at 10 ft, and flagged, where the track runs through a building', () => {
    const result = run({ buildings: [box(0, -20, 40, 20)] });
    expect(result.rows[0]).toMatchObject({
      distanceFt: near(0),
      projectDba: near(exampleLdnAt(10)),
      note: expect.stringContaining('runs through'),
    });
    expect(result.note('track-through-building').severity).toBe('warning');
  });
});

describe('totals', () => {
  it('keep each stacked condominium, and say how many units were assumed', () => {
    const parcels = [{ units: 1 }, { units: 3 }, {}].map((units) =>
      box(0, 60, 100, 160, { landUse: 'multi-family', ...units }),
    );
    const { summary, rows } = run({ parcels, buildings: [box(20, 80, 80, 140)] });
    expect(summary.totals.byImpact.severe).toEqual({ sites: 3, units: 6 });
    expect(summary.totals.assumedUnits.severe).toEqual({ sites: 1, units: 2 });
    expect(rows[2].note).toBe('2 dwelling units are assumed.');
  });

  it('take a point in place of the parcel of the same use under it', () => {
    const parcels = [box(0, 60, 100, 160, { landUse: 'school' }), box(200, 60, 300, 160)];
    const result = run({ parcels, receivers: [50, 250].map((x) => point(x, 100, { landUse: 'school' })) });
    expect(result.rows.map(({ counted }) => counted)).toEqual([false, true, true, true]);
    expect(result.note('superseded-units')).toBeUndefined();
  });

  it('warn when that loses homes', () => {
    const flats = (units) => ({ landUse: 'multi-family', units });
    const result = run({
      parcels: [box(0, 60, 100, 160, flats(40))],
      receivers: [point(30, 100, flats(10)), point(60, 100, flats(5))],
    });
    expect(result.note('superseded-units').message).toContain('lack 25 dwelling units');
  });

  it('give a shed no dwelling', () => {
    const { rows } = run({ buildings: [box(0, 60, 15, 80, { landUse: 'multi-family' })] });
    expect(rows[0]).toMatchObject({
      impact: 'not-assessed',
      units: 0,
      note: 'An outbuilding: so marked, or under 400 sq ft.',
    });
  });
});

it('traces every term, and the terms add up to the level', () => {
  const { trace, rows } = run({
    receivers: [point(0, 200, { floor: 2, rows: 2 })],
    walls: [
      line(
        [
          [-90, 20],
          [3000, 20],
        ],
        { heightFt: 16 },
      ),
    ],
    track: {
      profile: 'embankment',
      trackType: 'slab',
      services: [SERVICE, { ...SERVICE, train: 'commuter', maxSpeedMph: 50 }],
    },
  });
  const { paths, verdict } = trace();
  const [express, commuter] = paths[0].services.map(({ terms }) => terms);
  expect(express.map(({ label }) => label)).toEqual([
    'Reference SEL',
    'Speed',
    'Length',
    'Track profile (Cs)',
    'Slab track',
    'SEL of one train at 50 ft',
    'Daytime Leq at 50 ft',
    'Night-time Leq at 50 ft',
    'Ldn at 50 ft',
    'Wheels in view',
    'Distance',
    'Noise walls',
    'Rows of buildings',
    'Ldn at the receiver',
  ]);
  for (const terms of [express, commuter]) {
    let running;
    for (const [i, { role, value, source }] of terms.entries()) {
      expect(source).toMatch(/^F[RT]A 20\d\d, /);
      if (role === 'result' && terms[i - 1].role === 'adjust') expect(value).toBeCloseTo(running, 9);
      running = role === 'adjust' ? running + value : value;
    }
  }
  expect(verdict.map(({ value }) => value)).toEqual(
    [sum(express.at(-1).value, commuter.at(-1).value), 55, 55.291, 61.167].map(near),
  );
  expect(verdict[0].value).toBe(rows[0].projectDba);
});

describe('a probe', () => {
  const town = {
    buildings: [box(-300, 100, 300, 130), box(-20, 250, 20, 290)],
    walls: [
      line(
        [
          [0, 20],
          [900, 20],
        ],
        { heightFt: 9 },
      ),
    ],
  };

  it.each([
    ['single-family', 260],
    ['school', 180],
    ['commercial', 60],
    ['hotel', 4000],
  ])('gives the trace that a %s would get at %d ft', (landUse, y) => {
    const ready = prepared({ ...town, receivers: [point(900, 900)] });
    const expected = run({ ...town, receivers: [point(5, y, { landUse, id: 'probe' })] }).trace();
    Object.assign(expected.receiver, { counted: false, cluster: null });
    expect(probe(ready, 'build', lonLat([5, y]), landUse).trace).toEqual(expected);
  });

  it('says why it cannot answer', () => {
    const ready = prepared({ ...town, existingNoise: { ldnDba: 55 } });
    expect(() => probe(ready, 'other', lonLat([0, 60]))).toThrow(/no alternative "other". Use one of build/);
    expect(() => probe(ready, 'build', lonLat([0, 60]), 'park')).toThrow(/existingNoise.leqDba/);
    expect(() => probe(ready, 'build', [39.1, -89])).toThrow(/order of longitude and latitude/);
  });
});

it('listens on the ground floor up to a roof of 40 ft, and on the top floor over it', () => {
  const buildings = [40, 41, 100].map((heightFt, i) => box(500 * i, 200, 500 * i + 50, 250, { heightFt }));
  // The top floor is a story of 10 ft under the roof, and the ear is 5 ft over it.
  expect(run({ buildings }).receivers.map(({ working }) => working.heightFt)).toEqual([5, 36, 95]);
});

it('counts a home once where a receiver point stands on its parcel', () => {
  const { rows, summary } = run({ parcels: [box(0, 60, 50, 110)], receivers: [point(25, 70)] });
  expect(rows.map(({ impact, counted }) => [impact, counted])).toEqual([
    ['severe', false],
    ['severe', true],
  ]);
  expect(summary.totals.byImpact.severe).toEqual({ sites: 1, units: 1 });
});
