import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { treatedPassby } from '../../server/acoustics/mitigation/source-measures.ts';
import { TRAIN_PARTS } from '../../server/acoustics/mitigation/methods.ts';
import { TRAIN_MODEL_NAMES, TRAIN_MODELS } from '../../server/acoustics/train-models.ts';
import { listCatalogue } from '../../server/catalogue/listing.ts';
import { exampleLdnAt, EXPRESS, line, point, refusal, run, SERVICE } from './scene.ts';

const HOME = [point(0, 100, { id: 'home' })];
const fitted = (...methods) => ({ trains: [{ train: 'express', fleetSize: 10, methods }] });
const settingsOf = (measures, { alternative = {}, ...rest } = {}) => ({
  receivers: HOME,
  alternative: { measures, ...alternative },
  ...rest,
});
function runWith(measures, rest?) {
  const found = run(settingsOf(measures, rest));
  const table = (id) => found.tables.find((each) => each.id === id);
  return { ...found, table, costs: found.summary.costs };
}
const gainDb = ({ unmitigatedDba, projectDba }) => unmitigatedDba - projectDba;
const wall = (properties, fromX = -500, toX = 500) =>
  line(
    [
      [fromX, 20],
      [toX, 20],
    ],
    { heightFt: 10, ...properties },
  );
/** Lengths on the ground are good to a few parts in a million. */
const about = (usd) => expect.toSatisfy((found) => Math.abs(found - usd) <= 1 + usd * 2e-5);

// FRA 2012, Table 5-2, for the express: 146 ft of power units in a train of 776 ft, at 160 mph.
const log = Math.log10;
const AIRFLOW_DB = 60 * log(160 / 180);
const SELS_DBA = {
  propulsion: 86 + 10 * log(146 / 73),
  wheelRail: 91 + 10 * log(776 / 634) + 20 * log(160 / 90),
  nose: 89 + 10 * log(146 / 73) + AIRFLOW_DB,
  wheelRegion: 89 + 10 * log(776 / 634) + AIRFLOW_DB,
  pantograph: 86 + AIRFLOW_DB,
};
const selDba = (offDb) =>
  10 * log(Object.entries(SELS_DBA).reduce((sum, [name, dba]) => sum + 10 ** ((dba - (offDb[name] ?? 0)) / 10), 0));
const byHandDb = (offDb) => selDba({}) - selDba(offDb);

describe('a measure at the source', () => {
  test.each([
    ['general', ['pantographFairings'], { pantograph: 7 }],
    ['general', ['skirts', 'gapSeals', 'pantographFairings'], { wheelRail: 8, wheelRegion: 4.5, pantograph: 7 }],
    ['detailed', ['skirts', 'gapSeals'], { wheelRail: 8, wheelRegion: 4.5 }],
  ])('comes off its own subsource: %s, %s', (method, methods, offDb) => {
    // Over hard ground every subsource spreads alike.
    const alternative = method === 'detailed' ? { method, ground: 'hard' } : {};
    const { rows, trace } = runWith(fitted(...methods), { alternative });
    expect(gainDb(rows[0])).toBeCloseTo(byHandDb(offDb), 3);
    const { paths, blocks } = trace();
    expect(JSON.stringify(paths)).toContain('FRA 2022, Table 56');
    const { terms } = blocks.find(({ title }) => title === 'Before mitigation');
    expect(terms.find(({ label }) => label === 'Measures').value).toBeCloseTo(-byHandDb(offDb), 3);
  });

  test('earns nothing beside a better one, or if it only keeps a train as new, and is still paid for', () => {
    const found = runWith({
      ...fitted('skirts', 'wheelDampers', 'spinSlide'),
      stretches: [{ methods: ['railDampers'] }],
    });
    expect(found.rows[0].projectDba).toBeCloseTo(exampleLdnAt(100) - byHandDb({ wheelRail: 8 }), 2);
    expect(found.note('model-range').message).toMatch(/"Wheel dampers" earns nothing .* "Skirts"/);
    expect(found.note('measure-no-credit').message).toContain('Wheel slip control');
    expect(found.note('measures-indicative').severity).toBe('warning');
    expect(found.costs.initialUsd).toEqual(about(10 * (68_000 + 294_400 + 80_000) + (780_000 * 10_000) / 5280));
  });

  test("leaves a diesel's engine, and another train, as they were", () => {
    // FTA 2006, Table 5-2, at 50 mph: SEL 92 for the locomotive, and 82 for each of three cars.
    const track = { speedMph: 50, services: [{ ...SERVICE, train: 'commuter' }] };
    const { rows } = runWith({ stretches: [{ methods: ['railDampers'] }] }, { track });
    expect(gainDb(rows[0])).toBeCloseTo(10 * log((10 ** 9.2 + 3 * 10 ** 8.2) / (10 ** 9.2 + 3 * 10 ** 7.6)), 3);

    const twins = {
      trains: { express: EXPRESS, twin: EXPRESS },
      track: { services: [SERVICE, { ...SERVICE, train: 'twin' }] },
    };
    const leftShare = (1 + 10 ** (-byHandDb({ wheelRail: 8 }) / 10)) / 2;
    expect(gainDb(runWith(fitted('skirts'), twins).rows[0])).toBeCloseTo(-10 * log(leftShare), 3);
  });

  test('on a stretch helps no more than the untreated track beyond it allows', () => {
    const receivers = [point(0, 100), point(900, 100), point(3000, 100)];
    const { rows, features } = runWith(
      { stretches: [{ fromFt: 4000, toFt: 6000, methods: ['railDampers'] }] },
      { receivers },
    );
    expect(gainDb(rows[0])).toBeCloseTo(byHandDb({ wheelRail: 6 }), 3);
    expect(rows[1].projectDba).toBeCloseTo(exampleLdnAt(Math.hypot(100, 100)), 2);
    expect(gainDb(rows[2])).toBeCloseTo(0, 6);
    expect(features.filter(({ kind }) => kind === 'measure')).toMatchObject([
      { detail: expect.stringContaining('40+00 to 60+00, $295,455') },
    ]);
  });

  test('never raises a level, or takes off more than the best of its set, whatever the train', () => {
    const form = { profile: 'at-grade', railHeightFt: 0, trackType: 'ballast', jointed: false };
    const measure = fc.record({
      affects: fc.constantFrom(...TRAIN_PARTS),
      reductionDb: fc.integer({ min: 0, max: 20 }),
    });
    const cases = [
      fc.constantFrom(...TRAIN_MODEL_NAMES),
      fc.constantFrom('general', 'detailed'),
      fc.integer({ min: 20, max: 100 }),
      fc.array(measure),
    ];
    const holds = (model, analysis, percent, drawn) => {
      const speedMph = (TRAIN_MODELS[model].topSpeedMph[analysis] * percent) / 100;
      const measures = drawn.map((each) => ({ ...each, title: '', source: '' }));
      const sel = (applied) => treatedPassby({ ...EXPRESS, model }, speedMph, form, analysis, applied).selDba;
      const offDb = sel([]) - sel(measures);
      expect(offDb).toBeGreaterThan(-1e-9);
      expect(offDb).toBeLessThan(Math.max(0, ...drawn.map(({ reductionDb }) => reductionDb)) + 1e-9);
      expect(sel(measures.toReversed())).toBeCloseTo(sel(measures), 9);
    };
    fc.assert(fc.property(...cases, holds), { seed: 6, numRuns: 300 });
  });

  test("warns that the General Assessment's wall credit presumes the wheels' share", () => {
    expect(runWith(fitted('skirts'), { walls: [wall()] }).note('measures-and-walls').message).toContain('Detailed');
    expect(runWith(fitted('pantographFairings'), { walls: [wall()] }).note('measures-and-walls')).toBeUndefined();
  });

  test('is tried in every set, and each worthwhile set leaves what a run of it does', () => {
    const receivers = Array.from({ length: 40 }, (_, i) => point(50 * i, 60 + 12 * i));
    const { rows } = runWith(fitted('wheelDampers'), { receivers }).table('train-measure-options');
    expect(rows[0]).toMatchObject({ measures: 'None', lifecycleUsd: 0 });
    expect(rows.map(({ measures }) => measures)).toContain('Skirts');
    const { methods } = listCatalogue();
    for (const { measures, severeSites, moderateSites } of rows) {
      const ids = methods.filter(({ title }) => measures.split('; ').includes(title)).map(({ id }) => id);
      const { severe, moderate } = runWith(fitted(...ids), { receivers }).summary.totals.byImpact;
      expect([severeSites, moderateSites], measures).toEqual([severe.sites, moderate.sites]);
    }
  });
});

describe('a measure at a building', () => {
  // Severe begins at 61.2 and moderate at 55.3. The train gives 66.2 at 100 ft, 59.0 at 300 ft and 53.5 at 700 ft.
  const receivers = [
    point(0, 100, { id: 'flats', landUse: 'multi-family', units: 6 }),
    point(200, 300, { id: 'house' }),
    point(400, 700, { id: 'far' }),
    point(600, 30, { id: 'green', landUse: 'park' }),
  ];
  const measures = {
    receivers: [
      { impact: 'severe', methods: ['caulking', 'windows'] },
      { ids: ['far'], methods: ['caulking'] },
    ],
  };
  const found = runWith(measures, { receivers });

  test('changes the indoor level alone, by the best of its methods', () => {
    const bare = run({ receivers });
    const outdoors = ({ rows }) => rows.map(({ projectDba, impact }) => [projectDba, impact]);
    expect(outdoors(found)).toEqual(outdoors(bare));
    expect(found.contours).toEqual(bare.contours);
    expect(found.table('indoor-levels').rows).toMatchObject([
      {
        id: 'flats',
        indoorDba: expect.closeTo(exampleLdnAt(100) - 25 - 17.5, 2),
        meetsFra: true,
        initialUsd: 6 * 6900,
      },
      { id: 'far', indoorDba: expect.closeTo(exampleLdnAt(700) - 25 - 6.5, 2), lifecycleUsd: 875 },
    ]);
    expect(found.costs.initialUsd).toBe(6 * 6900 + 500);
  });

  test("meets FRA's criterion under an indoor Ldn of 45, and not over it", () => {
    // At 10 ft the Ldn is 70.70 + 15 log 5 = 81.18. The best method takes 17.5 dB, and the building 18 or 19.
    const close = [point(0, 10, { id: 'flats' }), ...receivers.slice(1)];
    const meets = (closedBuildingDb) =>
      runWith({ ...measures, closedBuildingDb }, { receivers: close }).table('indoor-levels').rows[0].meetsFra;
    expect([meets(18), meets(19)]).toEqual([false, true]);
  });

  test('is in the trace', () => {
    const { terms } = found.trace().blocks.find(({ title }) => title.startsWith('Indoors'));
    expect(terms.slice(1, 4).map(({ value }) => value)).toEqual([-25, 0, -17.5]);
    expect(found.trace(1).blocks.some(({ title }) => title.startsWith('Indoors'))).toBe(false);
  });

  test('is not priced again among the remaining impacts', () => {
    const usd = Object.fromEntries(found.table('remaining-impacts').rows.map((row) => [row.id, row.insulationUsd]));
    expect(usd).toEqual({ flats: null, green: null, house: 37_500 });
  });
});

describe("an alternative's cost", () => {
  test('adds walls, trains, track, buildings and vibration treatments, and shares them among the sections', () => {
    const sections = [
      { fromFt: 0, toFt: 1000, profile: 'tunnel' },
      { fromFt: 5000, toFt: 10_000, speedMph: 150 },
    ];
    const vibration = { treatments: [{ fromFt: 6000, toFt: 6500, treatment: 'ballast-mat' }] };
    const measures = {
      ...fitted('pantographFairings'),
      stretches: [{ toFt: 3640, trackCount: 1, methods: ['railDampers', 'tunnelHoods'] }],
      receivers: [{ ids: ['home'], methods: ['facade'] }],
    };
    const walls = [wall({}, -250, 750), wall({ status: 'existing' }, 2000, 3000)];
    const receivers = [point(100, 100, { id: 'home' })];
    const { costs, table, note } = runWith(measures, { track: { sections, vibration }, walls, receivers });

    // The wall is 10,000 sq ft at $53. The dampers cover half a mile of one track, since they stop at the tunnel.
    const [wallUsd, fleetUsd, dampersUsd, hoodsUsd, facadeUsd, matUsd] = [
      530_000, 180_000, 195_000, 3e6, 17_000, 90_000,
    ];
    const once = hoodsUsd + facadeUsd + matUsd;
    expect(costs).toEqual({
      initialUsd: about(wallUsd + fleetUsd + dampersUsd + once),
      lifecycleUsd: about(((wallUsd + fleetUsd + dampersUsd) * 35) / 30 + once + 35 * (2000 + 500)),
      priceYear: 2019,
      horizonYears: 35,
    });
    expect(table('mitigation-by-section').rows).toMatchObject([
      { fromStation: '0+00', profile: 'tunnel', initialUsd: hoodsUsd },
      { fromStation: '10+00', toStation: '50+00', trackUsd: dampersUsd, wallsUsd: expect.closeTo(wallUsd / 4, -1.5) },
      { fromStation: '50+00', buildingsUsd: facadeUsd, vibrationUsd: matUsd },
      { track: 'The fleet', trainsUsd: fleetUsd, lifecycleUsd: 210_000 },
    ]);
    for (const id of ['mitigation-by-section', 'mitigation-costs'])
      for (const key of ['initialUsd', 'lifecycleUsd'])
        expect(Math.abs(table(id).rows.reduce((sum, row) => sum + row[key], 0) - costs[key])).toBeLessThan(4);
    expect(note('measure-left-out').message).toContain('0+00 to 10+00');
    expect(note('mixed-price-years').message).toContain('2006');
  });

  test('is nothing without mitigation', () => {
    const { costs, table } = runWith(undefined);
    expect([costs.initialUsd, costs.lifecycleUsd, table('mitigation-costs')]).toEqual([0, 0, undefined]);
  });

  test("prices one wall's absorptive face at half the catalogue's, by area", () => {
    const walls = [wall({ heightFt: 13.12, absorptive: true }, -2640, 2640)];
    expect(runWith(undefined, { walls }).table('mitigation-costs').rows[1].initialUsd).toEqual(about(680_000));
  });

  test("follows the study's catalogue: prices, years, horizon, land and methods of its own", () => {
    const shield = { title: 'Nose shield', unit: 'trainset', affects: 'nose', reductionDb: 3 };
    const methods = {
      skirts: { reductionDb: 6 },
      shield: { ...shield, initialUsd: 1000, annualUsd: 10, priceYear: 2020 },
    };
    const catalogue = { horizonYears: 60, priceYear: 2021, escalationPercent: 10, methods };
    const stretches = [{ fromFt: 0, toFt: 2178, methods: ['bufferZone'], landUsdPerAcre: 50_000 }];
    const { rows, costs, trace } = runWith({ ...fitted('skirts', 'shield'), stretches }, { catalogue });
    expect(gainDb(rows[0])).toBeCloseTo(byHandDb({ wheelRail: 6, nose: 3 }), 3);
    expect(JSON.stringify(trace().paths)).toContain("The study's catalogue");
    // The buffer is 200 by 2,178 ft: ten acres, and 0.4125 mile.
    expect(costs).toEqual({
      initialUsd: 10 * (82_280 + 1100) + 500_000,
      lifecycleUsd: about(10 * (2 * 82_280 + 1100 + 60 * 11) + 500_000 + 60 * 0.4125 * 15_000 * 1.21),
      priceYear: 2021,
      horizonYears: 60,
    });
  });
});

test.each([
  [fitted('skirt'), /no method "skirt".*Did you mean "skirts"/],
  [fitted('constructor'), /no method "constructor"/],
  [fitted('skirts', 'skirts'), /listed twice/],
  [fitted('railDampers'), /priced by the mile. Move it to "stretches"/],
  [fitted('bolsterlessBogies'), /no usable price/],
  [{ trains: [{ train: 'express', methods: ['skirts'] }] }, /fleetSize/],
  [{ trains: [{ train: 'commuter', fleetSize: 1, methods: ['skirts'] }] }, /No train "commuter" runs/],
  [{ stretches: [{ methods: ['barriers'] }] }, /Draw it in the "barriers" layer/],
  [{ stretches: [{ methods: ['slabDamping'] }] }, /needs slab track/],
  [{ stretches: [{ methods: ['tunnelHoods'] }] }, /needs a tunnel/],
  [{ stretches: [{ methods: ['bufferZone'] }] }, /landUsdPerAcre/],
  [
    { stretches: [{ fromFt: 20_000, methods: ['railDampers'] }] },
    /lies off the track. The track runs 0\+00 to 100\+00/,
  ],
  [
    {
      stretches: [
        { toFt: 900, methods: ['railDampers'] },
        { fromFt: 800, methods: ['railDampers'] },
      ],
    },
    /Merge the two/,
  ],
  [{ receivers: [{ ids: ['nobody'], methods: ['windows'] }] }, /the study lacks \(nobody\)/],
  [{ receivers: [{ methods: ['windows'] }] }, /either the ids/],
])('refuses the measures %j', (measures, message) => expect(refusal(settingsOf(measures))).toMatch(message));

test.each([
  [{ priceYear: 2030 }, /escalationPercent/],
  [{ escalationPercent: 3 }, /priceYear/],
  [{ methods: { skirts: { initialUsd: 1 } } }, /needs the year/],
  [{ methods: { skirt: { reductionDb: 1 } } }, /A method of your own needs.*Did you mean "skirts"/],
  [{ methods: { windows: { affects: 'wheel-rail' } } }, /cannot act on the train/],
  [{ methods: { barriers: { initialUsd: 1, priceYear: 2020 } } }, /costUsdPerSqFt/],
  [{ methods: { barriers: { affects: 'wheel-rail' } } }, /geometry/],
  [{ insulation: 'skirts' }, /does not act indoors/],
])('refuses the catalogue %j', (catalogue, message) =>
  expect(refusal(settingsOf(undefined, { catalogue }))).toMatch(message),
);
