import { booleanPointInPolygon } from '@turf/turf';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { box, line, lonLat, point, prepared, refusal, run } from './scene.ts';
import { ldnOf, levelsOf, serviceOf, sum, TRAINS, withSources } from './source-scenes.ts';

const ONE = [point(0, 0, { id: 'Main St' })];
const crossing = (settings) => run(withSources({ points: ONE, ...settings }));
const horns = (settings) => levelsOf(crossing(settings), 'horn');
const near = (...levelsDba) => levelsDba.map((levelDba) => expect.closeTo(levelDba, 2));
const by15 = (distanceFt) => 15 * Math.log10(distanceFt / 50);
const drawn = (features) =>
  features
    .map(({ kind }) => kind)
    .filter((kind) => /horn|crossing/.test(kind))
    .sort();
const DETAILED = { method: 'detailed', ground: 'hard' };

/** One locomotive and three cars at 40 mph, by Table 5-2. */
const TRAIN_DBA = ldnOf(sum(92 - 10 * Math.log10(0.8), 82 + 10 * Math.log10(3) + 20 * Math.log10(0.8)));
const BELL_DBA = ldnOf(109 + 10 * Math.log10(20 / 3600));

describe('a General Assessment', () => {
  const result = crossing({
    homes: [
      [0, 200],
      [1300, -200],
      [1620, 400],
      [0, 1200],
      [0, 9000],
    ],
  });

  it('sounds 110 dBA for a quarter mile on both sides, and adds the bell and the train', () => {
    expect(levelsOf(result, 'horn').slice(0, 3)).toEqual(near(...[200, 200, 500].map((ft) => ldnOf(110) - by15(ft))));
    const quietDba = sum(TRAIN_DBA - by15(200), BELL_DBA - 25 * Math.log10(4));
    expect(result.rows[0]).toMatchObject({
      projectDba: expect.closeTo(sum(quietDba, ldnOf(110) - by15(200)), 2),
      impact: 'severe',
      withoutHornsDba: expect.closeTo(quietDba, 2),
      withoutHornsImpact: 'none',
      loudestSource: 'Horns for Main St',
    });
  });

  it('assesses as far as the horns reach, and no farther', () => {
    expect(result.rows.slice(3).map(({ impact }) => impact)).toEqual(['moderate', 'not-assessed']);
  });

  it('maps, lists and counts the crossing', () => {
    expect(drawn(result.features)).toEqual(['crossing', 'horn-zone']);
    expect(result.tables.find(({ id }) => id === 'crossings').rows).toMatchObject([
      { name: 'Main St', station: '50+00', status: 'horns', severeSites: 3, moderateSites: 1, clearedSites: 4 },
    ]);
    expect(result.summary.counts.find(({ id }) => id === 'severe-without-horns').sites).toBe(0);
    // 78.38 dBA at 50 ft falls to 65 at 390 ft.
    const { geometry } = result.contours.find(({ kind }) => kind === 'horn');
    expect([388, 392].map((y) => booleanPointInPolygon(lonLat([900, y]), geometry))).toEqual([true, false]);
  });

  it('traces each source in terms that add up', () => {
    const blocks = result.trace().blocks.filter(({ title }) => /horn|bell/i.test(title));
    expect(blocks.map(({ title }) => title)).toEqual(['Horns for Main St', 'Bell at Main St', 'Without horns']);
    const { terms } = blocks[0];
    const after = terms.slice(
      terms.findIndex(({ label }) => label === 'Ldn at 50 ft'),
      -1,
    );
    expect(after.reduce((total, { value }) => total + value, 0)).toBeCloseTo(terms.at(-1).value, 9);
  });

  it('sounds a transit horn for an eighth of a mile, louder when slower, or else the whistle', () => {
    const hornDba = ldnOf(93 - 10 * Math.log10(40 / 50));
    expect(
      horns({
        train: 'tram',
        homes: [
          [600, 100],
          [960, 400],
        ],
      }),
    ).toEqual(near(hornDba - by15(100), hornDba - by15(500)));
    const trains = { tram: { ...TRAINS.tram, horn: 'transit-whistle' } };
    expect(horns({ train: 'tram', trains, homes: [[600, 100]] })).toEqual(near(hornDba - 12 - by15(100)));
  });

  it('shields horns by rows, but not by walls', () => {
    const walls = [
      line(
        [
          [-3000, 30],
          [3000, 30],
        ],
        { heightFt: 16 },
      ),
    ];
    const buildings = [box(-1000, 80, 1000, 120)];
    expect(horns({ walls, buildings, homes: [[0, 200]] })).toEqual(near(ldnOf(110) - by15(200) - 4.5));
    expect(horns({ walls, buildings, homes: [[0, 200]], train: 'freight' })).toEqual(
      near(ldnOf(110) - 15 * Math.log10(2)),
    );
  });
});

describe('a Detailed Analysis', () => {
  it('tapers the horn by Table 6-3, for FTA and FRA trains alike', () => {
    const homes = [
      [0, 500],
      [330, 500],
      [-1000, 500],
    ];
    for (const train of ['commuter', 'goods'])
      expect(horns({ train, homes, alternative: DETAILED })).toEqual(
        near(...[113, 111.5, 110].map((sel) => ldnOf(sel) - 10)),
      );
  });

  it("takes soft ground from the train's height under FTA, and from 13 ft under FRA", () => {
    const groundDb = (sourceFt) => 10 * 0.75 * (1 - (sourceFt + 5) / 2 / 42) * Math.log10(500 / 29);
    const on = (train) => horns({ train, homes: [[0, 500]], alternative: { method: 'detailed', ground: 'soft' } })[0];
    expect([on('commuter'), on('goods')]).toEqual(near(ldnOf(113) - 10 - groundDb(8), ldnOf(113) - 10 - groundDb(13)));
  });

  it('credits a wall only if it hides a horn on the roof', () => {
    const behind = (heightFt) =>
      horns({
        alternative: DETAILED,
        homes: [[0, 500]],
        walls: [
          line(
            [
              [-4000, 30],
              [4000, 30],
            ],
            { heightFt },
          ),
        ],
      })[0];
    const root = Math.sqrt(Math.hypot(30, 7) + Math.hypot(470, 15) - Math.hypot(500, 8));
    const wallDb = 20 * Math.log10((2.51 * root) / Math.tanh(4.46 * root)) + 5;
    expect([behind(12), behind(20)]).toEqual(near(ldnOf(113) - 10, ldnOf(113) - 10 - wallDb));
  });
});

describe('quiet zones', () => {
  const homes = [[0, 100]];
  const loud = crossing({ homes }).rows[0];

  it.each([
    ['the layer', { points: [point(0, 0, { quietZone: 'yes' })] }],
    ['an override', { crossings: { overrides: { 'Main St': { quietZone: true } } } }],
    ['the alternative', { points: [point(0, 0, { quietZone: false })], crossings: { quietZone: true } }],
  ])('set by %s silence the horn and keep the bell', (_, settings) => {
    const { rows, features } = crossing({ homes, ...settings });
    expect(rows[0].projectDba).toBeCloseTo(sum(TRAIN_DBA - by15(100), BELL_DBA - 25 * Math.log10(2)), 2);
    expect(rows[0].projectDba).toBeCloseTo(loud.withoutHornsDba, 9);
    expect(rows[0].withoutHornsImpact).toBeNull();
    expect(drawn(features)).toEqual(['quiet-crossing']);
  });

  it('warns of an override that names no crossing', () => {
    const { note } = crossing({ homes, crossings: { overrides: { 'Mian St': { quietZone: true } } } });
    expect(note('crossing-override-unused').message).toMatch(/"Mian St".*Main St/);
  });
});

describe('several crossings and tracks', () => {
  it('counts one horn where zones overlap, and each track on its own', () => {
    const points = [point(0, 0), point(500, 0)];
    expect(horns({ points, homes: [[250, 100]] })).toEqual(near(ldnOf(110) - by15(100)));
    const tracks = [0, -20].map((y) => ({
      pieces: [
        line([
          [-5000, y],
          [5000, y],
        ]),
      ],
      speedMph: 40,
      services: [serviceOf('commuter')],
    }));
    const both = crossing({ tracks, homes: [[0, 100]] });
    expect(levelsOf(both, 'horn')).toEqual(near(sum(ldnOf(110) - by15(100), ldnOf(110) - by15(120))));
    expect(levelsOf(both, 'bell')).toEqual(near(BELL_DBA + 3.0103 - 25 * Math.log10(2)));
  });

  it('follows a curve, keeps to a shortened zone, and is silent in tunnel', () => {
    const pieces = [
      line([
        [-3000, 0],
        [320, 0],
        [320, -3000],
      ]),
    ];
    expect(
      horns({
        track: { pieces },
        homes: [
          [420, -1000],
          [320, -1300],
        ],
      }),
    ).toEqual(near(ldnOf(110) - by15(100), ldnOf(110) - by15(300)));
    expect(horns({ crossings: { hornZoneFt: 700 }, homes: [[1000, 400]] })).toEqual(near(ldnOf(110) - by15(500)));
    const sections = [{ fromFt: 5700, toFt: 10_000, profile: 'tunnel' }];
    expect(horns({ track: { sections }, homes: [[1000, 400]] })).toEqual(near(ldnOf(110) - by15(500)));
  });

  it('leaves out, with a warning, a crossing off the track or under a viaduct', () => {
    const sections = [{ fromFt: 6000, toFt: 8000, profile: 'aerial' }];
    const { note, rows } = crossing({
      points: [point(0, 300), point(2000, 0)],
      track: { sections },
      homes: [[0, 100]],
    });
    expect([note('crossing-off-track').features, note('crossing-separated').features]).toEqual([[0], [1]]);
    expect(rows[0].withoutHornsDba).toBeNull();
  });
});

describe('crossings found on roads', () => {
  const road = (x, name, more = {}, [fromY, toY] = [-500, 500]) =>
    line(
      [
        [x, fromY],
        [x, toY],
      ],
      { name, ...more },
    );
  const roads = [
    road(-4000, 'Elm', {}, [-500, 0]),
    road(-4000, 'Elm', {}, [0, 500]),
    road(-3000, 'Divided'),
    road(-2940, 'Divided'),
    road(-2000, 'Bridge', { gradeSeparated: true }),
    road(-1000, 'Dead end', {}, [30, 500]),
    road(20, 'Main Street'),
    road(2000, 'Under the viaduct'),
    road(3500, 'Loop'),
    road(4500, 'Loop'),
  ];
  const settings = {
    crossings: { findOnRoads: true },
    files: { 'roads.geojson': roads },
    track: { sections: [{ fromFt: 6500, toFt: 7500, profile: 'aerial' }] },
    homes: [[0, 100]],
  };

  it('are one to a street, at grade, and give way to those of the layer', () => {
    const { tables, note } = crossing({ ...settings, moreLayers: { roads: { file: 'roads.geojson' } } });
    const names = tables.find(({ id }) => id === 'crossings').rows.map(({ name }) => name);
    expect(names).toEqual(['Elm', 'Divided', 'Main St', 'Loop at 85+00', 'Loop at 95+00']);
    expect(note('crossings-found').message).toMatch(/4 crossings were found.*Elm, Divided, Loop/);
    expect(note('crossings-passed-over')).toBeUndefined();
  });

  it('are not made on an embankment, and the run says which roads it passed over', () => {
    const track = { sections: [{ fromFt: 6500, toFt: 7500, profile: 'embankment' }] };
    const { note } = crossing({ ...settings, track, moreLayers: { roads: { file: 'roads.geojson' } } });
    expect(note('crossings-found').message).toContain('4 crossings were found');
    expect(note('crossings-passed-over').message).toMatch(/1 road .*Under the viaduct/);
  });

  it('need a roads layer', () => {
    expect(refusal(withSources(settings))).toContain('no roads layer');
  });
});

it("STB's teardrop is the loudest of the horn's places, on any winding track", () => {
  const offset = fc.integer({ min: -400, max: 400 });
  const place = fc.tuple(fc.integer({ min: -2500, max: 2500 }), fc.integer({ min: -1500, max: 1500 }));
  const check = (offsets, places, stbHornShape) => {
    const vertices = [-1800, -900, -300, 0, 400, 1000, 1800].map((x, i) => [x, i === 3 ? 0 : offsets[i]]);
    const settings = { points: ONE, train: 'freight', homes: [[0, 100]], track: { pieces: [line(vertices)] } };
    const [model] = prepared(withSources({ ...settings, crossings: { stbHornShape } })).alternatives;
    const samples = [vertices.slice(3), vertices.slice(0, 4).reverse()].flatMap((side) => {
      let alongFt = 0;
      return side.slice(1).flatMap(([x, y], i) => {
        const [[fromX, fromY], startFt] = [side[i], alongFt];
        const lengthFt = Math.hypot(x - fromX, y - fromY);
        alongFt += lengthFt;
        return Array.from({ length: Math.ceil(lengthFt * 4) }, (_, k) => [k / 4 / lengthFt, startFt + k / 4])
          .filter(([, ft]) => ft <= 1320)
          .map(([share, ft]) => [fromX + (x - fromX) * share, fromY + (y - fromY) * share, ft]);
      });
    });
    for (const [x, y] of places) {
      const selDba = samples.reduce((most, [atX, atY, ft]) => {
        const taperDb = ft > 660 ? 3 : stbHornShape === 'ramp' ? (3 * ft) / 660 : 0;
        return Math.max(most, 110 - taperDb - 15 * Math.log10(Math.max(10, Math.hypot(atX - x, atY - y)) / 100));
      }, 0);
      expect(model.sources.all[0].levelAt(model.plane.toXy(lonLat([x, y])), 'Ldn', null)).toBeCloseTo(ldnOf(selDba), 1);
    }
  };
  const lists = [fc.array(offset, { minLength: 7, maxLength: 7 }), fc.array(place, { minLength: 8, maxLength: 8 })];
  fc.assert(fc.property(lists[0], lists[1], fc.constantFrom('ramp', 'step'), check), { seed: 5, numRuns: 12 });
});
