import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Hearing } from '../../server/assessment/hearing.ts';
import { BYSTANDER } from '../../server/assessment/placement.ts';
import { probe } from '../../server/assessment/probe.ts';
import { traceOf } from '../../server/assessment/trace.ts';
import { outlineOfPoint } from '../../server/corridor/outline.ts';
import { box, COMMUTER, EXPRESS, line, lonLat, point, prepared, refusal, run, SERVICE } from './scene.ts';

const near = (value) => expect.closeTo(value, 2);
const detailed = ({ alternative, ...settings }) => ({
  ...settings,
  alternative: { method: 'detailed', ground: 'soft', shieldedContours: false, ...alternative },
});

/** The trace of a home at a place, without the cost of contours. */
const traceAt = (settings, x, y) =>
  probe(prepared(detailed({ receivers: [point(0, 100)], ...settings })), 'build', lonLat([x, y])).trace;
const levelAt = (settings, y) => traceAt(settings, 0, y).receiver.projectDba;
const values = (trace, label) =>
  trace.paths[0].services[0].terms.filter((term) => label.test(term.label)).map(({ value }) => value);

const wall = (y, properties, [west, east] = [-5000, 5000]) =>
  line(
    [
      [west, y],
      [east, y],
    ],
    properties,
  );
const trees = (...belts) => ({ moreLayers: { trees: { file: 'trees.geojson' } }, files: { 'trees.geojson': belts } });
const belt = (south, north, heightFt = 50) => box(-5000, south, 5000, north, { heightFt });
/** Houses 30 ft deep, which close some share of a row. */
const houses = (y, share) =>
  Array.from({ length: 40 }, (_, i) => box(-800 + 40 * i, y, -800 + 40 * (i + share), y + 30));

const TRANSIT = {
  trains: { lrt: { model: 'fta-transit', cars: 2 } },
  track: { speedMph: 50, services: [{ ...SERVICE, train: 'lrt' }] },
};
const DIESEL = {
  trains: { commuter: { ...COMMUTER, cars: 6 } },
  track: {
    speedMph: 43,
    jointed: true,
    services: [{ train: 'commuter', dayTrains: 40, nightTrains: 2, peakHourTrains: 3 }],
  },
};

describe('FRA 2012', () => {
  it('gives Example 5-1 from a study, with its cross-section', () => {
    const result = run(
      detailed({
        receivers: [point(0, 200)],
        trains: { express: { ...EXPRESS, cars: 8, carLengthFt: 61 } },
        track: {
          ...{ speedMph: 180, profile: 'deep-cut', railHeightFt: -49, edgeOffsetFt: 120 },
          services: [{ ...SERVICE, dayTrains: 60, nightTrains: 9 }],
        },
      }),
    );
    expect(result.summary.method).toBe('detailed');
    expect(result.rows[0].projectDba).toBeCloseTo(52.435, 2);
    const trace = result.trace();
    expect(values(trace, /^SEL of .* at the receiver/)).toEqual(
      [67.286, 69.291, 77.074, 72.886, 72.417, 80.074].map(near),
    );
    const { ground, ear, sources } = trace.paths[0].crossSection;
    expect([...ground, ear]).toEqual([
      [0, -49],
      [15, -49],
      [120, 0],
      [near(200), 0],
      [near(200), 5],
    ]);
    expect(sources.map(({ elevationFt, edge }) => [elevationFt, edge])).toEqual(
      [-37, -48, -39, -44, -34].map((ft) => [ft, [120, 0]]),
    );
  });

  it('gives the Lmax of Example 5-2', () => {
    const trains = { express: { ...EXPRESS, carLengthFt: 61 } };
    const trace = traceAt({ trains, track: { speedMph: 150, profile: 'embankment', railHeightFt: 3 } }, 0, 50);
    expect(trace.receiver.lmaxDba).toBeCloseTo(91.273, 2);
    const { terms } = trace.blocks.find(({ title }) => title.includes('Lmax'));
    expect(terms.filter(({ role }) => role === 'result').map(({ value }) => value)).toEqual(
      [85.484, 91.273, 91.273].map(near),
    );
  });

  it('spreads by 10 log over hard ground', () => {
    const hard = { alternative: { ground: 'hard' } };
    expect(levelAt(hard, 80) - levelAt(hard, 800)).toBeCloseTo(10, 2);
  });

  it('adds 3 dB for slab at grade and 5 on a viaduct, whose deck shields nothing', () => {
    const on = (track) => levelAt({ alternative: { ground: 'hard' }, track }, 100);
    const forms = [{ trackType: 'slab' }, { profile: 'aerial' }, { profile: 'aerial', trackType: 'ballast' }];
    expect(forms.map((form) => on(form) - on({}))).toEqual([3, 5, 0].map(near));
  });

  it('takes less ground attenuation off a viaduct, and none off a steep path', () => {
    // Wheels: Heff = (31 + 5) / 2, G = 0.4286. Propulsion: Heff = (42 + 5) / 2, G = 0.3304.
    const ground = (y) => values(traceAt({ track: { profile: 'aerial' } }, 0, y), /^Ground/);
    expect(ground(400)).toEqual([-3.765, -4.195].map(near));
    expect(ground(50)).toEqual([0, 0]);
  });

  it("lets an embankment's shoulder hide the wheels only from near its foot", () => {
    // From 9 ft over a shoulder at 8 ft and 15 ft out, to an ear at 5 ft: the line grazes at 60 ft.
    const edges = (y) =>
      traceAt({ track: { profile: 'embankment' } }, 0, y).paths[0].crossSection.sources.map(({ edge }) => edge);
    expect(edges(55).slice(0, 2)).toEqual([null, [15, 8]]);
    expect(edges(65).slice(0, 2)).toEqual([null, null]);
  });

  it('shields each subsource by its own path over a wall', () => {
    // A 12 ft wall, 20 ft out, heard at 200 ft. P = 0, 2.921, 0.173, 1.326 and 0. The wheels forfeit
    // 10 × (0.66 − 0.4821) × log 4 = 1.071 of their 20 dB.
    const trace = traceAt({ walls: [wall(20, { heightFt: 12 })] }, 0, 200);
    const [propulsionDb, ...rest] = values(trace, /^Shielding/);
    expect(rest).toEqual([-18.929, -2.095, -8.256, 0].map((db) => expect.closeTo(db, 1)));
    // The line from 12 ft to the ear is 11.3 ft up at the wall, which just breaks it, but forfeits more than it gains.
    expect(propulsionDb).toBe(0);
  });

  it('weights a wall with an end by the share of the view that it hides', () => {
    const wheelsDb = (ends) => values(traceAt({ walls: [wall(20, { heightFt: 12 }, ends)] }, 0, 200), /^Shielding/)[1];
    expect(wheelsDb([0, 5000])).toBeCloseTo(10 * Math.log10(0.5 + 0.5 * 10 ** -1.8929), 2);
    const spanning = (degrees) => [-180, 180].map((ft) => ft * Math.tan((degrees * Math.PI) / 180));
    expect(wheelsDb(spanning(60))).toBeCloseTo(10 * Math.log10(0.25 + 0.75 * 10 ** -1.8929), 2);
    expect(wheelsDb(spanning(80.1))).toBeCloseTo(-18.929, 2);
  });

  it("stands a wall on a viaduct's deck, where it cannot hide a maglev's guideway", () => {
    const trains = { express: { model: 'fra-maglev', cars: 10, carLengthFt: 82 } };
    const { crossSection } = traceAt(
      { trains, track: { profile: 'aerial' }, walls: [wall(12, { heightFt: 6 })] },
      0,
      300,
    ).paths[0];
    expect(crossSection.walls).toMatchObject([{ baseFt: 30, topFt: 36 }]);
    expect(crossSection.sources.filter(({ edge }) => edge).map(({ name }) => name)).toEqual(['propulsion', 'nose']);
  });

  it('lets an upper floor see over a wall, and over less soft ground', () => {
    const walls = [wall(60, { heightFt: 10 })];
    const result = run(detailed({ walls, receivers: [point(0, 100), point(0, 100, { floor: 4 })] }));
    expect(values(result.trace(0), /^Shielding/)[1]).toBeLessThan(-10);
    expect(values(result.trace(1), /^Shielding/)).toEqual([0, 0, 0, 0, 0]);
    // Heff = (1 + 35) / 2, G = 0.4286.
    expect(values(result.trace(1), /^Ground/)[1]).toBeCloseTo(-4.286 * Math.log10(100 / 42), 2);
  });

  it.each([
    ['a tight row', houses(100, 0.95), 5],
    ['a loose row', Array.from({ length: 20 }, (_, i) => box(-800 + 80 * i, 100, -770 + 80 * i, 120)), 3],
    ['two rows', [...houses(100, 0.95), ...houses(250, 0.95)], 6.5],
  ])('takes off %s by Table 5-5', (_, buildings, lossDb) => {
    expect(levelAt({}, 400) - levelAt({ buildings }, 400)).toBeCloseTo(lossDb, 6);
  });

  it("takes the smaller credit for the analyst's own count of rows", () => {
    const { rows } = run(detailed({ receivers: [point(0, 400), point(0, 400, { rows: 2 })] }));
    expect(rows[0].projectDba - rows[1].projectDba).toBeCloseTo(4.5, 6);
  });

  it.each([
    ['150 ft of trees', [belt(100, 250)], 7.5],
    ['100 ft', [belt(100, 200)], 5],
    ['99 ft', [belt(100, 199)], 0],
    ['two belts that overlap', [belt(100, 200), belt(150, 250)], 7.5],
    ['a wood around the home', [belt(280, 900)], 6],
    ['trees across the track', [belt(-300, -50)], 0],
    // The line from the pantograph falls from 15 ft to 5, and is at 10 ft half way.
    ['trees that are tall enough only in part', [belt(100, 360, 25)], 8],
    [
      'a belt in five ninths of the view',
      [box(-1, 100, 5000, 300, { heightFt: 50 })],
      -10 * Math.log10(4 / 9 + 0.5 / 9),
    ],
  ])('takes off %s', (_, belts, lossDb) => {
    expect(levelAt({}, 400) - levelAt(trees(...belts), 400)).toBeCloseTo(lossDb, 2);
  });

  it('adds the larger of rows and trees to a wall', () => {
    const walls = [wall(20, { heightFt: 12 })];
    const screened = { walls, buildings: houses(300, 0.95), ...trees(belt(100, 250)) };
    expect(levelAt({ walls }, 400) - levelAt(screened, 400)).toBeCloseTo(7.5, 2);
  });

  it('warns a shielded home of the step at 150 mph', () => {
    const note = (track) => traceAt({ track: { speedMph: 150, ...track } }, 0, 200).receiver.note;
    expect(note({ profile: 'deep-cut' })).toMatch(/louder just over 150 mph/);
    expect(note({})).not.toMatch(/150 mph/);
  });

  it('holds to a higher speed than the General Assessment', () => {
    const fast = { receivers: [point(0, 100)], track: { speedMph: 240 } };
    expect(refusal(fast)).toMatch(/only to 220 mph.*Detailed Analysis holds to 250/);
    expect(levelAt(fast, 100)).toBeGreaterThan(levelAt({}, 100));
  });
});

describe('FTA 2006', () => {
  it('gives Example 6-1 without its horn, at the notch that it assumes', () => {
    const result = run(detailed({ ...DIESEL, receivers: [point(0, 50)], alternative: { ground: 'hard' } }));
    expect(result.rows[0].projectDba).toBeCloseTo(68.186, 2);
    expect(result.notes.map(({ message }) => message)).toContainEqual(expect.stringMatching(/notch 8 is assumed/));
  });

  it('follows the throttle of each section', () => {
    const track = { ...DIESEL.track, throttle: 3, sections: [{ fromFt: 5000, toFt: 10_000, throttle: 7 }] };
    const throttleDb = (x) => values(traceAt({ ...DIESEL, track }, x, 100), /^Throttle/);
    expect([throttleDb(-2000), throttleDb(2000)]).toEqual([[0], [4]]);
  });

  it('gives Example 6-5: the largest of a wall, a row and trees, and not their sum', () => {
    const screened = { ...DIESEL, ...trees(belt(45, 145)), buildings: houses(100, 0.95) };
    const walls = [wall(40, { heightFt: 15 })];
    expect(levelAt(DIESEL, 170) - levelAt({ ...screened, walls }, 170)).toBeCloseTo(11.42, 2);
    expect(levelAt(DIESEL, 170) - levelAt(screened, 170)).toBeCloseTo(5, 2);
  });

  it.each([
    // A 5 ft wall 8 ft out, from a source at 2 ft to an ear at 5 ft and 100 ft: P = 0.499 ft.
    ['a plain wall by the track', 8, false, 5.1],
    ['an absorptive one', 8, true, 8.1],
    // At 12 ft, P = 0.324 ft.
    ['one farther out, absorptive or not', 12, true, 8.21],
  ])('has an equation for %s', (_, y, absorptive, lossDb) => {
    const hard = { ...TRANSIT, alternative: { ground: 'hard' } };
    expect(levelAt(hard, 100) - levelAt({ ...hard, walls: [wall(y, { heightFt: 5, absorptive })] }, 100)).toBeCloseTo(
      lossDb,
      1,
    );
  });

  it('propagates rubber tires as it does locomotives', () => {
    const groundDb = (model) =>
      values(traceAt({ ...TRANSIT, trains: { lrt: { model, cars: 2 } } }, 0, 290), /^Ground/)[0];
    expect([groundDb('fta-agt-rubber'), groundDb('fta-agt-steel')]).toEqual(
      [-6.6, -6.6 * Math.log10(290 / 42)].map(near),
    );
  });
});

it.each([
  [
    'absorption that no equation takes',
    detailed({ walls: [wall(20, { heightFt: 12, absorptive: true })] }),
    /"absorptive" changes nothing/,
  ],
  ['ground that is not given', { alternative: { method: 'detailed' } }, /taken as soft/],
  ['trees in a General Assessment', trees(belt(100, 250)), /Only the Detailed Analysis credits tree belts/],
  ['a throttle without a diesel', detailed({ track: { throttle: 6 } }), /only to FTA's diesels/],
  ['a throttle in a General Assessment', { ...DIESEL, track: { ...DIESEL.track, throttle: 8 } }, /presumes notch 5/],
  ['an edge at grade', detailed({ track: { edgeOffsetFt: 30 } }), /"edgeOffsetFt" changes nothing/],
  ['trees too thin to count', detailed(trees(belt(100, 150))), /trees take nothing off/],
  [
    'an impact from far along the track',
    detailed({
      receivers: [point(0, 100)],
      existingNoise: { ldnDba: 45 },
      track: { speedMph: 120, sections: [{ fromFt: 0, toFt: 5400, profile: 'deep-cut' }] },
    }),
    /1 impacted site .* over 3 times as far/,
  ],
  ['trees far away', detailed(trees(belt(90_000, 91_000))), /no trees within a mile/],
])('says so of %s', (_, settings, message) => {
  const { notes } = run({ receivers: [point(0, 400)], ...settings });
  expect(notes.map((note) => note.message)).toContainEqual(expect.stringMatching(message));
});

it.each([
  ['without a height', box(0, 100, 500, 300), /gives no height for 1 belt/],
  ['that are lines', wall(100, { heightFt: 50 }), /holds no areas/],
])('refuses trees %s', (_, feature, message) => {
  expect(refusal(detailed({ receivers: [point(0, 400)], ...trees(feature) }))).toMatch(message);
});

it('maps the trees of the study area, and notes the homes that they shield', () => {
  const result = run(
    detailed({ receivers: [point(0, 400), point(0, -400)], ...trees(belt(100, 250), belt(4000, 4200)) }),
  );
  expect(result.features.filter(({ kind }) => kind === 'trees')).toMatchObject([{ detail: 'Trees 50 ft tall' }]);
  expect(result.rows.map(({ note }) => note.includes('Trees shield it'))).toEqual([true, false]);
});

it('keeps the stored level where another version would not reach it', () => {
  const result = run(detailed({ receivers: [point(0, 200)] }));
  const stored = JSON.parse(JSON.stringify(result.receivers[0]));
  const context = { ...result, criteria: 'FRA 2012' };
  expect(traceOf(stored, context).paths).toEqual(result.trace().paths);
  stored.working.paths[0].services[0].levelDba = 60;
  expect(traceOf(stored, context).paths[0].services[0].terms.slice(-3)).toMatchObject([
    { label: 'Ldn at 50 ft' },
    { source: 'As recorded' },
    { value: 60 },
  ]);
});

describe('in any scene', () => {
  const PROFILES = ['at-grade', 'embankment', 'shallow-cut', 'deep-cut', 'aerial'];
  const trains = {
    express: EXPRESS,
    commuter: COMMUTER,
    maglev: { model: 'fra-maglev', cars: 6, carLengthFt: 82 },
    freight: { model: 'fra-freight', powerUnits: 3, powerUnitLengthFt: 70, cars: 60, carLengthFt: 60 },
    stb: { model: 'stb-freight', powerUnits: 2, cars: 60, carLengthFt: 60 },
  };
  // In a quiet one, fast freight over hard ground would have an impact for over 10 miles, which is refused.
  const LOUD_PLACE = { existingNoise: { ldnDba: 75, leqDba: 75 } };
  const ft = (min, max) => fc.integer({ min, max });
  const scenes = fc.record({
    method: fc.constantFrom('general', 'detailed', 'detailed'),
    ground: fc.constantFrom('soft', 'hard'),
    train: fc.constantFrom(...Object.keys(trains)),
    sections: fc.array(fc.record({ profile: fc.constantFrom(...PROFILES), speedMph: ft(20, 150) }), {
      minLength: 4,
      maxLength: 4,
    }),
    home: fc.record({ x: ft(-700, 700), y: ft(12, 900), floor: fc.constantFrom(1, 1, 5) }),
    wall: fc.record({ y: ft(8, 90), heightFt: ft(3, 25), west: ft(-900, 0), east: ft(1, 900) }),
  });
  const build = ({ method, ground, train, sections, home, wall: { y, heightFt, west, east } }, changes = {}) => {
    const { turn = ([x, y]) => [x, y], dayTrains = 20, isWalled = true, walls } = changes;
    const model = prepared({
      trains,
      ...LOUD_PLACE,
      alternative: { method, ground },
      receivers: [point(...turn([home.x, home.y]))],
      walls: walls
        ? walls
        : isWalled
          ? [
              line(
                [
                  [west, y],
                  [east, y + 0.5],
                ].map(turn),
                { heightFt },
              ),
            ]
          : undefined,
      track: {
        pieces: [
          line(
            [
              [-800, 0],
              [800, 0],
            ].map(turn),
          ),
        ],
        speedMph: 50,
        sections: sections.map((section, i) => ({ fromFt: 400 * i, toFt: 400 * (i + 1), ...section })),
        services: [{ train, dayTrains, nightTrains: dayTrains / 10, peakHourTrains: 2 }],
      },
    });
    const { paths, plane, tracks } = model.alternatives[0];
    const at = plane.toXy(lonLat(turn([home.x, home.y])));
    const listener = { ...BYSTANDER, heightFt: 10 * home.floor - 5, isUpstairs: home.floor > 1 };
    return { paths, tracks, at, listener, levelDba: paths.levelAt(at, 'Ldn', listener) };
  };
  const holds = (check) => fc.assert(fc.property(scenes, check), { seed: 4, numRuns: 60 });

  it('twice the trains add 3 dB, and a wall never adds any', () =>
    holds((scene) => {
      const { levelDba } = build(scene);
      expect(build(scene, { dayTrains: 40 }).levelDba - levelDba).toBeCloseTo(3.0103, 3);
      expect(build(scene, { isWalled: false }).levelDba).toBeGreaterThanOrEqual(levelDba - 1e-6);
    }));

  it('turning, mirroring and moving it change nothing', () =>
    holds((scene) => {
      // Half a foot off the round numbers, so that no distance lies on a step of the method.
      const aside = {
        ...scene,
        home: { ...scene.home, y: scene.home.y + 0.37 },
        wall: { ...scene.wall, y: scene.wall.y + 0.23 },
      };
      const turn = ([x, y]) => [0.6 * x + 0.8 * y + 9000, 0.8 * x - 0.6 * y - 4000];
      expect(build(aside, { turn }).levelDba).toBeCloseTo(build(aside).levelDba, 1);
    }));

  it('cutting a wall that runs aslant into pieces changes nothing', () =>
    holds((scene) => {
      const { y, heightFt, west, east } = scene.wall;
      const at = (share) => [west + (east - west) * share, y + 0.23 + 150 * share];
      const levelDba = (shares) =>
        build(scene, { walls: shares.slice(1).map((share, i) => line([at(shares[i]), at(share)], { heightFt })) })
          .levelDba;
      expect(levelDba([0, 0.13, 0.5, 0.77, 1])).toBeCloseTo(levelDba([0, 1]), 2);
    }));

  it('the search finds the loudest section and the loudest passby, within its bounds', () =>
    holds((scene) => {
      const { paths, tracks, at, listener, levelDba } = build(scene);
      const each = tracks[0].sections.map((section) => {
        const facing = paths.facing(0, section, section.index.fromPoint(at));
        const hearing = new Hearing(paths.surroundings.wayTo(facing, listener, null), section.conditions);
        return [hearing.totalDba(section.emissions, 'Ldn'), hearing.lmaxDba(section.emissions[0])];
      });
      expect(levelDba).toBeCloseTo(Math.max(...each.map(([ldnDba]) => ldnDba)), 9);
      const [heard] = paths.pathsTo(listener, outlineOfPoint(at), 'Ldn');
      expect(paths.lmaxOf(heard, listener, 'Ldn').levelDba).toBeCloseTo(
        Math.max(...each.map(([, lmaxDba]) => lmaxDba)),
        1,
      );
      const hearer = listener.isUpstairs ? 'any' : 'standing';
      expect(paths.reachFt('Ldn', levelDba - 0.01, hearer)).toBeGreaterThanOrEqual(scene.home.y);
    }));

  it('each line of a trace follows from those above it', () =>
    holds(({ method, ground, train, sections: [section], home, wall: { y, heightFt, west, east } }) => {
      const track = { ...section, services: [{ ...SERVICE, train }] };
      const walls = [wall(y, { heightFt }, [west, east])];
      const trace = traceAt(
        { trains, track, walls, alternative: { method, ground }, ...trees(belt(100, 220)) },
        home.x,
        home.y,
      );
      for (const terms of [
        trace.paths[0].services[0].terms,
        trace.blocks.find(({ title }) => title.includes('Lmax')).terms,
      ]) {
        let [sum, isOpen] = [NaN, false];
        for (const { role, value, label } of terms.filter(({ role }) => role !== 'given')) {
          if (role === 'result' && isOpen) expect(value, label).toBeCloseTo(sum, 6);
          [sum, isOpen] = [role === 'adjust' ? sum + value : value, role !== 'result'];
        }
      }
    }));
});

it('assesses an upper floor that has an impact beyond the study area, behind a wall or not', () => {
  // Soft ground takes about 6.6 log(d / 50) from a listener who stands on it, and nothing from one 200 ft up.
  const settings = { alternative: { method: 'detailed', ground: 'soft' }, existingNoise: { ldnDba: 50, leqDba: 60 } };
  const beyondFt = run({ ...settings, receivers: [point(0, 200)] }).summary.studyAreaFt + 50;
  const receivers = [point(0, beyondFt), point(0, beyondFt, { floor: 21 }), point(0, 30 * beyondFt, { floor: 21 })];
  expect(run({ ...settings, receivers }).rows.map(({ impact }) => impact)).toEqual([
    'not-assessed',
    expect.stringMatching(/moderate|severe/),
    'not-assessed',
  ]);
  const { rows } = run({
    ...settings,
    receivers,
    walls: [
      line(
        [
          [-5000, 15],
          [5000, 15],
        ],
        { heightFt: 30 },
      ),
    ],
  });
  expect(rows[1]).toMatchObject({ impact: 'none', unmitigatedImpact: expect.stringMatching(/moderate|severe/) });
});
