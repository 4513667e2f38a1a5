import { booleanPointInPolygon } from '@turf/turf';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resultTableSchema } from '../../server/assessment/findings.ts';
import { traceSchema } from '../../server/assessment/trace.ts';
import { box, line, lonLat, point, refusal, run } from './scene.ts';

const types = (...names) => names.map((type) => ({ type }));
/** By FTA's table they give 101.21 dBA at 50 ft. */
const PILING = { name: 'Piling', equipment: types('backhoe', 'impact-pile-driver', 'truck') };
/** The work lies well away from the trains. */
const Y = 3000;
const at = (x, y, fields) => point(x, Y + y, fields);

const study = ({ sites = [at(0, 0, { name: 'Pier' })], phases = [PILING], settings, ...rest }) => ({
  alternative: {
    vibration: { method: 'none' },
    construction: { manual: 'FTA 2006', sites: { file: 'work.geojson' }, phases, ...settings },
  },
  files: { 'work.geojson': sites },
  ...rest,
});
const impacts = ({ rows }) => rows.map(({ constructionImpact }) => constructionImpact);
const rowsOf = ({ tables }, name) =>
  resultTableSchema.parse(tables.find(({ id }) => id === `construction-${name}`)).rows;
const summary = (result, position = 0) =>
  Object.fromEntries(
    result
      .trace(position)
      .blocks.find(({ title }) => title === 'Construction')
      .terms.map(({ label, value }) => [label, value]),
  );

describe('construction', () => {
  it('judges each use by its own limits, commercial and industrial ones included', () => {
    const sites = [
      [50, 'industrial'],
      [56, 'commercial'],
      [60, 'commercial'],
      [180, 'hotel'],
      [220, 'school'],
      [290, 'hotel'],
      [295, 'hotel'],
      [490, 'laboratory'],
      [9000, 'hotel'],
    ];
    const result = run(study({ receivers: sites.map(([x, landUse]) => at(x, 0, { landUse })) }));
    // The limits lie at 54.5 ft for damage; 57.5 and 181.8 ft for noise; 231.5, 291.5 and 498.8 ft for annoyance.
    expect(impacts(result)).toEqual([
      'day noise; damage',
      'day noise',
      'none',
      'day noise; annoyance',
      'annoyance',
      'annoyance',
      'none',
      'annoyance',
      'none',
    ]);
    expect(
      result.summary.counts.filter(({ group }) => group === 'Construction').map(({ id, sites }) => [id, sites]),
    ).toEqual([
      ['construction-day-noise', 3],
      ['construction-damage', 1],
      ['construction-annoyance', 4],
    ]);
    expect(rowsOf(result, 'impacts').find(({ concern }) => concern === 'damage')).toMatchObject({
      landUse: 'industrial',
      phase: 'Piling',
      site: 'Pier',
      machine: 'Pile driver, impact',
      level: 0.228,
      limit: 0.2,
    });
  });

  it('gives the distance to each limit', () => {
    const rows = rowsOf(run(study({ receivers: [at(200, 0)], phases: [{ ...PILING, nightHours: 2 }] })), 'distances');
    const distanceTo = (limit, measure) =>
      rows.find((row) => row.limit === limit && measure.test(row.measure)).distanceFt;
    expect([distanceTo(90, /day/), distanceTo(80, /night/), distanceTo(0.2, /Peak/), distanceTo(72, /Ground/)]).toEqual(
      [181.8, 574.9, 54.51, 291.48].map((ft) => expect.closeTo(ft)),
    );
  });

  it("takes each manual's own table, two of one machine, and the study's own values", () => {
    const level = (equipment, manual) =>
      summary(run(study({ receivers: [at(50, 0)], phases: [{ name: 'p', equipment }], settings: { manual } })));
    expect(level(types('rock-drill'), 'FTA 2006')['Day noise']).toBeCloseTo(98);
    // The scene's train is FRA's.
    expect(level(types('rock-drill'), undefined)['Day noise']).toBeCloseTo(85);
    expect(level([{ type: 'grader', count: 5 }, { type: 'pump' }])['Day noise']).toBeCloseTo(88.01);
    expect(level([{ type: 'rail-saw', shieldingDb: 20 }, ...types('backhoe', 'loader')])['Day noise']).toBeCloseTo(
      83.01,
    );
    expect(level([{ name: 'Breaker', noiseDba: 93, ppvInPerS: 0.4 }])).toEqual({
      'Day noise': expect.closeTo(93),
      Damage: expect.closeTo(0.1414, 4),
      Annoyance: expect.closeTo(90.97),
    });
  });

  it('leaves an idle machine out of the night', () => {
    const equipment = [{ type: 'impact-pile-driver', nightUsage: 0 }, ...types('truck', 'backhoe')];
    const result = run(study({ receivers: [at(100, 0)], phases: [{ name: 'p', nightHours: 4, equipment }] }));
    expect(summary(result)).toMatchObject({ 'Day noise': expect.closeTo(95.19), 'Night noise': expect.closeTo(82.62) });
  });

  it('weighs hours, days and usage in the detailed method', () => {
    const phase = {
      name: 'p',
      dayHours: 12,
      nightHours: 4,
      days: 15,
      equipment: [{ type: 'grader', usage: 0.5, count: 2 }],
    };
    const receivers = [at(100, 0), at(100, 0, { landUse: 'commercial' })];
    const result = run(study({ receivers, phases: [phase], settings: { method: 'detailed', groundFactor: 0.5 } }));
    // 85 + 3.01 - 7.53 at full power. The usage factors are 0.5 and 0.25, then (3 + 10) / 24 for Ldn and 4 / 24 for Leq.
    expect(summary(result)).toEqual({
      'Day noise': expect.closeTo(77.474),
      'Night noise': expect.closeTo(74.464),
      '30-day noise': expect.closeTo(77.822),
    });
    expect(summary(result, 1)['30-day noise']).toBeCloseTo(72.703);
    expect(impacts(result)).toEqual(['night noise; 30-day noise', 'none']);
  });

  it("raises the 30-day limit in a noisy place for FTA alone, and takes the project's own limits", () => {
    const limit = (settings) => {
      const receivers = [point(0, 200, { existingLdnDba: 68 }), at(100, 0, { existingLdnDba: 68 })];
      const sites = [point(60, 200), at(40, 0)];
      const rows = rowsOf(run(study({ receivers, sites, settings: { method: 'detailed', ...settings } })), 'impacts');
      return rows.filter(({ concern }) => concern === '30-day noise').map(({ limit }) => limit);
    };
    expect(limit({})).toEqual([78, 78]);
    expect(limit({ manual: 'FRA 2012' })).toEqual([75, 75]);
    expect(limit({ limits: { residential: { thirtyDayDba: 70 } } })).toEqual([70, 70]);
  });

  it('takes general noise from the center of an area and vibration from its edge, and warns of the difference', () => {
    const settings = { receivers: [at(200, 0)], sites: [box(-100, Y - 100, 100, Y + 100)] };
    const result = run(study(settings));
    expect(summary(result)).toMatchObject({ 'Day noise': expect.closeTo(89.17), Damage: expect.closeTo(0.0805, 4) });
    expect(result.note('construction-edge').severity).toBe('warning');
    expect(impacts(run(study({ ...settings, settings: { noiseFrom: 'nearest' } })))).toEqual(['day noise; annoyance']);
  });

  it('works along a stretch of track, and no farther', () => {
    const settings = { sites: undefined, stretches: [{ name: 'Cut', track: 'track 1', fromFt: 4000, toFt: 5000 }] };
    const result = run(study({ receivers: [point(-500, 100), point(160, 120)], settings }));
    expect([0, 1].map((i) => summary(result, i)['Day noise'])).toEqual([expect.closeTo(95.19), expect.closeTo(89.17)]);
    expect(result.features.filter(({ kind }) => kind === 'construction-site')).toMatchObject([
      { kind: 'construction-site', label: 'Cut', geometry: { type: 'LineString' } },
    ]);
  });

  it('finds damage at the walls, by class, at any building but not on open land', () => {
    const lot = (west, fields) => box(west, Y + 10, west + 90, Y + 200, fields);
    const parcels = [
      { landUse: 'other' },
      { landUse: 'park' },
      { landUse: 'commercial', damageClass: 'I' },
      { landUse: 'other' },
    ].map((fields, i) => lot(100 * i, fields));
    const buildings = [0, 100, 200].map((west) => box(west + 10, Y + 50, west + 50, Y + 90));
    const sites = [
      line([
        [-100, Y],
        [500, Y],
      ]),
    ];
    const result = run(
      study({ parcels, buildings, sites, phases: [{ name: 'p', equipment: [{ name: 'Ram', ppvInPerS: 0.644 }] }] }),
    );
    expect(impacts(result)).toEqual(['damage', 'damage', 'none', 'not-assessed']);
    expect(summary(result, 1).Damage).toBeCloseTo(0.2277, 4);
    expect(result.rows[3].note).toMatch(/Construction is not assessed/);
    expect(result.note('construction-no-noise-level').message).toMatch(/leaves out "Ram"/);
  });

  it('adjusts annoyance for events and the building when asked', () => {
    const receivers = [at(250, 0, { buildingType: 'large-on-footings', floor: 2 })];
    const result = run(study({ receivers, settings: { events: 'infrequent', buildingAdjustments: true } }));
    expect(summary(result).Annoyance).toBeCloseTo(104 - 30 - 13 - 2 + 6);
    expect(result.trace().blocks.at(-1).terms.at(-1)).toMatchObject({ label: 'Limit for annoyance', value: 80 });
  });

  it('adds the machines of one phase, each at its own site, and never two phases', () => {
    const sites = [at(-100, 0, { name: 'West' }), at(100, 0, { name: 'East' })];
    const graders = ['West', 'East'].map((site) => ({ type: 'grader', site }));
    const level = (phases) =>
      summary(run(study({ receivers: [at(0, 0)], sites, phases, settings: { method: 'detailed' } })))['Day noise'];
    expect(level([{ name: 'both', equipment: graders }])).toBeCloseTo(81.99);
    expect(level(graders.map((grader) => ({ name: grader.site, equipment: [grader] })))).toBeCloseTo(78.98);
  });

  it('traces terms that add to each level', () => {
    const { blocks } = traceSchema.parse(run(study({ receivers: [at(200, 0)] })).trace());
    const values = (title) => blocks.find((block) => block.title === title).terms.map(({ value }) => value);
    const near = (list) => list.map((value) => expect.closeTo(value));
    expect(values('Piling: 1-hour Leq by day')).toEqual(
      near([200, 101, 0, -12.04, 88.96, 88, 0, -12.04, 75.96, 89.17, 90]),
    );
    expect(values('Piling: vibration')).toEqual(near([200, 0.644, 0.0285, 0.2, 104, -27.09, 76.91, 72]));
  });

  it.each(['general', 'detailed'])('draws contours that agree with the verdicts, by the %s method', (method) => {
    const coordinate = fc.integer({ min: -700, max: 700 });
    const spots = fc.sample(fc.tuple(coordinate, coordinate), { seed: 3, numRuns: 300 });
    const sites = [
      at(-300, 0, { name: 'Pier' }),
      box(100, Y - 80, 300, Y + 150, { name: 'Yard' }),
      line(
        [
          [0, Y - 500],
          [200, Y - 400],
        ],
        { name: 'Road' },
      ),
    ];
    const equipment = [
      { type: 'vibratory-pile-driver-upper', site: 'Pier' },
      { type: 'rock-drill' },
      { type: 'truck', site: 'Yard' },
    ];
    const result = run(
      study({
        receivers: spots.map(([x, y]) => at(x, y)),
        sites,
        phases: [{ name: 'p', equipment }],
        settings: { method },
      }),
    );
    const drawn = { 'day noise': /by day.*residential/, damage: /class III/, annoyance: /category 2/ };
    for (const [concern, label] of Object.entries(drawn)) {
      const { geometry } = result.contours.find(
        (contour) => contour.kind.startsWith('construction') && label.test(contour.label),
      );
      const inside = spots.map(([x, y]) => booleanPointInPolygon(lonLat([x, Y + y]), geometry));
      expect(new Set(inside).size).toBe(2);
      expect(impacts(result).map((impact) => impact.split('; ').includes(concern))).toEqual(inside);
    }
  });

  it('says what has no effect, and is silent without construction', () => {
    const sites = [at(0, 0, { name: 'Pier' }), at(900, 0, { name: 'Yard' })];
    const result = run(study({ receivers: [at(0, 99)], sites, phases: [{ ...PILING, sites: ['Pier'], days: 20 }] }));
    expect(result.note('construction-idle-site').message).toMatch(/"Yard"/);
    expect(result.note('construction-idle-setting').message).toMatch(/does not use "days"/);
    expect(impacts(run({ receivers: [at(0, 99)] }))).toEqual([null]);
  });

  it.each([
    [{ phases: [{ ...PILING, sites: ['Peir'] }] }, /no site "Peir". Use one of "Pier"/],
    [{ phases: [{ ...PILING, dayHours: 0 }] }, /no working hours/],
    [{ phases: [{ name: 'p', equipment: [{ name: 'Mine' }] }] }, /needs its noise level/],
    [{ phases: [{ name: 'p', equipment: [{ type: 'truck', usage: 40 }] }] }, /usage/],
    [{ sites: [point(0, 400_000, { name: 'Pier' })] }, /"Pier" over 50 miles.*coordinate system/],
    [{ settings: { sites: undefined } }, /The work has no place/],
    [{ settings: { stretches: [{ name: 's', track: 'track 1', fromFt: 20_000 }] } }, /runs from 0\+00 to 100\+00/],
    [{ settings: { stretches: [{ name: 's', track: 'main' }] } }, /unknown track, "main"/],
  ])('refuses bad input: %#', (settings, message) => {
    expect(refusal(study({ receivers: [at(0, 99)], ...settings }))).toMatch(message);
  });
});
