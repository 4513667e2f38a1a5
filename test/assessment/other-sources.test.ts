import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { box, line, lonLat, point, prepared, refusal, run } from './scene.ts';
import { ldnOf, levelsOf, sum, withSources } from './source-scenes.ts';

const alone = (settings) => withSources({ tracks: [], ...settings });
const levels = (settings) => run(alone(settings)).rows.map(({ projectDba }) => projectDba);
const near = (...levelsDba) => levelsDba.map((levelDba) => expect.closeTo(levelDba, 2));
const log = Math.log10;

/** FTA 2006, Example 5-4: Ldn 65.94 at 50 ft. */
const CENTER = { id: 'Center', kind: 'transit-center', dayBuses: 273, nightBuses: 27, peakHourBuses: 30 };
const CENTER_DBA = 65.9377;
/** Example 5-3: Ldn 59.86 at 50 ft. */
const BUSES = { speedMph: 25, busType: 'diesel', dayBuses: 344, nightBuses: 116, peakHourBuses: 40 };
const BUSES_DBA = 59.857;
const street = (properties, from = -3000, to = 3000, y = 0) =>
  line(
    [
      [from, y],
      [to, y],
    ],
    properties,
  );

describe('a stationary source', () => {
  it('is assessed with no track, from the center of its site, by the slope of the study', () => {
    const settings = {
      stationary: [box(-60, -40, 60, 40, CENTER)],
      homes: [
        [0, 100],
        [0, 5000],
      ],
    };
    const { rows, features, tables, trace } = run(alone(settings));
    expect(rows).toMatchObject([
      {
        projectDba: expect.closeTo(CENTER_DBA - 25 * log(2), 2),
        impact: 'moderate',
        distanceFt: expect.closeTo(100, 1),
        loudestSource: 'Center',
      },
      { impact: 'not-assessed', note: expect.stringContaining('Beyond the study area') },
    ]);
    expect(features.filter(({ kind }) => kind !== 'cluster')).toMatchObject([
      { kind: 'facility', label: 'Center', geometry: { type: 'MultiPolygon' } },
    ]);
    expect(tables.find(({ id }) => id === 'other-sources').rows).toMatchObject([{ name: 'Center', moderateSites: 1 }]);
    expect(trace().blocks[0].terms.at(-1).value).toBe(rows[0].projectDba);
    expect(levels({ ...settings, constants: { stationarySlopeDb: 20 } })[0]).toBeCloseTo(CENTER_DBA - 20 * log(2), 2);
  });

  it('sounds for no more than an hour in the peak hour, however long its events', () => {
    const atSchool = (more) => {
      const layover = { kind: 'layover-track', dayTrains: 3, nightTrains: 2, eventSeconds: 5 * 3600, ...more };
      const receivers = [point(0, 50, { landUse: 'school' }), point(50, 0)];
      return levels({ stationary: [point(0, 0, layover)], receivers });
    };
    const ldnDba = ldnOf(109, 15, 10);
    expect(atSchool({ peakHourTrains: 2 })).toEqual(near(109 + 10 * log(2) - 35.6, ldnDba));
    // Three trains of five hours each fill the day, so one idles in the average hour.
    expect(atSchool({})).toEqual(near(109 - 35.6, ldnDba));
  });

  const trains = { dayTrains: 30, nightTrains: 9 };
  it.each([
    [{ kind: 'rail-yard', ...trains }, ldnOf(118 - 10 * log(20), 30, 9)],
    [{ kind: 'layover-track', ...trains }, ldnOf(109, 30, 9)],
    [{ kind: 'commuter-station', ...trains, eventSeconds: 60 }, ldnOf(109 - 10 * log(60), 30, 9)],
    [{ kind: 'crossover', ...trains }, ldnOf(100, 30, 9)],
    [{ kind: 'curve-squeal', ...trains, eventSeconds: 4 }, ldnOf(136 - 10 * log(900), 30, 9)],
    [{ kind: 'bus-storage-yard', dayBuses: 300, nightBuses: 100 }, ldnOf(111, 3, 1)],
    [{ kind: 'park-and-ride', dayAutos: 2000, nightAutos: 200, dayBuses: 48, nightBuses: 0 }, ldnOf(101, 3, 0.1)],
    [{ kind: 'parking-garage', dayAutos: 3000, nightAutos: 500 }, ldnOf(92, 3, 0.5)],
    [{ kind: 'ferry-terminal', dayLandings: 40, nightLandings: 4 }, ldnOf(97, 10, 1)],
    [{ kind: 'ferry-terminal-with-horn', dayLandings: 40, nightLandings: 4 }, ldnOf(100, 10, 1)],
    [{ kind: 'ferry-landing', dayLandings: 40, nightLandings: 4 }, ldnOf(91, 40, 4)],
    [{ kind: 'fog-horn', dayEvents: 40, nightEvents: 4 }, ldnOf(90, 40, 4)],
    [{ kind: 'substation' }, ldnOf(99, 15, 9)],
    [
      { kind: 'ventilation-shaft', measuredMetric: 'Leq', measuredDba: 60, measuredAtFt: 100 },
      ldnOf(60 + 10 * log(3600) + 20 * log(2), 15, 9),
    ],
    [
      { kind: 'other', measuredMetric: 'SEL', measuredDba: 70, measuredAtFt: 25, measuredSeconds: 10 },
      ldnOf(89.5424, 15, 9),
    ],
    [
      { kind: 'crossover', ...trains, measuredMetric: 'SEL', measuredDba: 90, measuredAtFt: 100 },
      ldnOf(90 + 20 * log(2), 30, 9),
    ],
  ])('gives the level of its table or its measurement: %j', (properties, ldnDba) => {
    const [{ sources }] = prepared(alone({ stationary: [point(0, 0, properties)], homes: [[50, 0]] })).alternatives;
    expect(sources.all[0].loudestDba('Ldn', 50)).toBeCloseTo(ldnDba, 2);
  });

  it('is heard from its nearest point if it is a single activity', () => {
    const squeal = street({ kind: 'curve-squeal', ...trains, eventSeconds: 4 }, 0, 400);
    expect(levels({ stationary: [squeal], homes: [[380, 500]] })).toEqual(near(ldnOf(136 - 10 * log(900), 30, 9) - 25));
  });

  it('is shielded by the rows and the wall in the way, and not by those beside it or on its site', () => {
    const stationary = [box(-200, -90, 200, 90, CENTER)];
    const rowAt = (y) => Array.from({ length: 12 }, (_, i) => box(60 * i - 350, y, 60 * i - 305, y + 35));
    const aside = [box(90, 400, 300, 440), box(-100, 30, 100, 70)];
    const homes = [[0, 500]];
    expect(levels({ stationary, homes, buildings: aside })).toEqual(near(CENTER_DBA - 25));
    expect(levels({ stationary, homes, buildings: [...rowAt(150), ...rowAt(300)] })).toEqual(near(CENTER_DBA - 25 - 6));
    const { rows, note } = run(
      alone({
        stationary,
        homes: [
          [0, 500],
          [400, 300],
        ],
        walls: [street({ heightFt: 15 }, -50, 50, 90)],
      }),
    );
    expect(rows.map(({ projectDba }) => projectDba)).toEqual(near(CENTER_DBA - 30, CENTER_DBA - 25));
    expect(note('idle-walls')).toBeUndefined();
  });

  it('takes 20 log, the ground and the largest shielding in a Detailed Analysis', () => {
    const settings = {
      stationary: [point(0, 0, CENTER)],
      homes: [[0, 500]],
      alternative: { method: 'detailed', ground: 'soft' },
    };
    expect(levels(settings)).toEqual(near(CENTER_DBA - 20 - 6.6));
    const walls = [street({ heightFt: 4 }, -50, 50, 90)];
    expect(levels({ ...settings, walls, buildings: [box(-200, 200, 200, 240)] })).toEqual(near(CENTER_DBA - 26.6 - 5));
  });

  it('moves the assessment to the wall that faces it, when that wall is the louder', () => {
    const yard = point(0, 700, { kind: 'rail-yard', dayTrains: 300, nightTrains: 90 });
    const result = run(withSources({ stationary: [yard], buildings: [box(-30, 400, 30, 600)] }));
    expect(levelsOf(result, 'stationary')).toEqual(near(ldnOf(118, 15, 4.5) - 25 * log(2)));
    expect(result.rows[0].distanceFt).toBeCloseTo(600, 0);
  });

  it.each([
    [{}, 'needs kind'],
    [{ kind: 'rail-yard', dayTrains: 30 }, 'needs nightTrains'],
    [{ kind: 'curve-squeal', ...trains }, 'needs eventSeconds'],
    [{ kind: 'ventilation-shaft' }, 'needs measuredMetric, measuredDba'],
    [{ kind: 'railyards' }, 'rail-yard'],
    [{ kind: 'rail-yard', ...trains, measuredMetric: 'Leq', measuredDba: 70, measuredAtFt: 100 }, 'whole facility'],
  ])('is refused with the cause: %j', (properties, message) => {
    expect(refusal(alone({ stationary: [point(0, 0, properties)], homes: [[50, 0]] }))).toContain(message);
  });

  it('is refused when it is far away, and warned of when a field is idle or no site hears it', () => {
    const far = { ...point(0, 0, CENTER), geometry: { type: 'Point', coordinates: [39.1, -89] } };
    expect(refusal(withSources({ stationary: [far], homes: [[0, 100]] }))).toContain('coordinate system');
    const { note } = run(
      withSources({ stationary: [point(90_000, 0, { ...CENTER, dayAutos: 50 })], homes: [[0, 100]] }),
    );
    expect(note('source-field-unused').message).toContain('"dayAutos"');
    expect(note('source-unheard').message).toContain('Center');
  });
});

describe('a roadway', () => {
  it('adds buses and autos, by 15 log, rows and the wall of Table 5-4', () => {
    const roadways = [street({ ...BUSES, dayAutos: 9000, nightAutos: 900 })];
    const at50FtDba = sum(BUSES_DBA, ldnOf(74 + 30 * log(0.5), 9000, 900));
    const shields = { buildings: [box(-900, 100, 900, 140)], walls: [street({ heightFt: 10 }, -3000, 3000, -30)] };
    expect(
      levels({
        roadways,
        ...shields,
        homes: [
          [0, 500],
          [0, -500],
        ],
      }),
    ).toEqual(near(at50FtDba - 19.5, at50FtDba - 20));
  });

  it('follows Table 6-6 in a Detailed Analysis', () => {
    const traffic = {
      ...BUSES,
      busType: 'commuter-accelerating',
      dayAutos: 9000,
      nightAutos: 900,
      pavement: 'grooved',
    };
    const ldnDba = sum(ldnOf(82 + 1.6 - 10 * log(0.5), 344, 116), ldnOf(74 + 3 + 30 * log(0.5), 9000, 900));
    const alternative = { method: 'detailed', ground: 'hard' };
    expect(levels({ roadways: [street(traffic)], homes: [[0, 500]], alternative })).toEqual(near(ldnDba - 10));
  });

  it('takes a measured bus', () => {
    const measured = { measuredMetric: 'Lmax', measuredDba: 78, measuredAtFt: 80, measuredMph: 40 };
    expect(levels({ roadways: [street({ ...BUSES, ...measured })], homes: [[0, 50]] })).toEqual(
      near(BUSES_DBA + 5.8051),
    );
  });

  it('adds routes, but never the lines of one', () => {
    const homes = [[0, 50]];
    const [slow, fast] = [street(BUSES, -3000, 0), street({ ...BUSES, speedMph: 50 }, 0, 3000)];
    expect(levels({ roadways: [slow, fast], homes })).toEqual(near(BUSES_DBA + 15 * log(2)));
    expect(levels({ roadways: [street(BUSES), street(BUSES, -3000, 3000, 100)], homes })).toEqual(
      near(BUSES_DBA + 3.0103),
    );
    expect(levels({ roadways: ['1', '2'].map((route) => street({ ...BUSES, route })), homes })).toEqual(
      near(BUSES_DBA + 3.0103),
    );
  });
});

it('an alternative needs a track or a source', () => {
  expect(refusal(alone({ homes: [[0, 50]] }))).toContain('Add a track');
  expect(refusal(alone({ homes: [[0, 50]], stationary: [] }))).toContain('are empty');
});

it('cutting a road changes nothing, twice the traffic adds 3 dB, and contours hear what receivers do', () => {
  const place = fc.tuple(fc.integer({ min: -900, max: 900 }), fc.integer({ min: 220, max: 700 }));
  const check = (cutX, home, method) => {
    const levelOf = (times, ends) => {
      const scaled = (traffic) => ({
        ...traffic,
        dayBuses: times * traffic.dayBuses,
        nightBuses: times * traffic.nightBuses,
      });
      const roadways = ends.slice(1).map((to, i) => street(scaled(BUSES), to, ends[i]));
      const stationary = [point(100, 50, scaled(CENTER))];
      return alone({
        roadways,
        stationary,
        homes: [home],
        buildings: [box(-300, 100, 200, 140)],
        alternative: { method },
      });
    };
    const { projectDba } = run(levelOf(1, [-3000, 3000])).rows[0];
    const [{ sources, plane }] = prepared(levelOf(2, [-3000, cutX, 3000])).alternatives;
    const listener = { heightFt: 5, isUpstairs: false, own: [], rowsOverride: null };
    expect(sources.projectLevelAt(plane.toXy(lonLat(home)), 'Ldn', listener)).toBeCloseTo(projectDba + 3.0103, 2);
  };
  const property = fc.property(
    fc.integer({ min: -900, max: 900 }),
    place,
    fc.constantFrom('general', 'detailed'),
    check,
  );
  fc.assert(property, { seed: 7, numRuns: 8 });
});
