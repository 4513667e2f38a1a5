import { booleanPointInPolygon } from '@turf/turf';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { box, line, lonLat, point, refusal, run, SERVICE } from './scene.ts';

const homesAt = (...distancesFt) => distancesFt.map((y) => point(0, y));
const screen = ({ screening, alternative, ...rest }) =>
  run({ existingNoise: undefined, alternative: { method: 'screening', screening, ...alternative }, ...rest });
const inside = ({ rows }) => rows.map(({ screening }) => screening);
const tableOf = ({ tables }) => tables.find(({ id }) => id === 'screening').rows;
const distancesFt = (settings) =>
  tableOf(screen({ receivers: homesAt(100), ...settings })).map((row) => row.distanceFt);

const LIGHT_RAIL = {
  trains: { tram: { model: 'fta-transit', cars: 2 } },
  track: { speedMph: 35, services: [{ train: 'tram', dayTrains: 150, nightTrains: 18, peakHourTrains: 12 }] },
};
const scaled = (factor) => ({ services: [{ ...SERVICE, dayTrains: 45 * factor, nightTrains: 12 * factor }] });
/** Example 4-1's train gives Ldn 70.70 at 50 ft, and over 50 dBA moderate impact begins at 53.352. */
const quietReachFt = (factor) => Math.floor(50 * 10 ** ((70.699693 + 10 * Math.log10(factor) - 53.352) / 15));

describe("FRA's screening", () => {
  it('finds the sensitive sites within the distance, and gives no levels', () => {
    const result = screen({ receivers: [...homesAt(595, -605, 9000), point(0, 100, { landUse: 'commercial' })] });
    expect(inside(result)).toEqual([true, false, false, null]);
    expect(result.rows[0]).toMatchObject({
      impact: 'not-assessed',
      projectDba: null,
      note: expect.stringMatching(/600 ft.*General/),
    });
    expect(result.summary.counts.find(({ id }) => id === 'screening')).toMatchObject({ sites: 1, units: 1 });
    expect(result.note('screening-assumed').message).toMatch(/a new corridor, quiet surroundings/);
    const { terms } = result.trace().blocks.find(({ topic }) => topic === 'screening');
    expect(terms.map(({ value }) => value)).toEqual([600, 1, quietReachFt(1), 600, expect.closeTo(595, 0)]);
  });

  it('follows the setting and the speed along the line, and skips tunnels', () => {
    const track = {
      sections: [
        { fromFt: 0, toFt: 2000, speedMph: 180 },
        { fromFt: 8000, toFt: 10_000, profile: 'tunnel' },
      ],
      screeningSections: [{ fromFt: 4000, toFt: 6000, corridor: 'highway', interveningBuildings: true }],
    };
    const screening = { corridor: 'railroad', surroundings: 'urban' };
    expect(distancesFt({ track, screening }).slice(0, 4)).toEqual([700, 300, 200, 300]);
    expect(inside(screen({ track, screening, receivers: [point(4000, 50)] }))).toEqual([false]);
  });

  it('computes the distance for twice or half the traffic, or on request', () => {
    expect([1.9, 2, 0.6, 0.5].flatMap((factor) => distancesFt({ track: scaled(factor) }))).toEqual([
      600,
      quietReachFt(2),
      600,
      quietReachFt(0.5),
    ]);
    expect(distancesFt({ track: scaled(3), screening: { distances: 'table' } })).toEqual([600]);
    expect(distancesFt({ screening: { distances: 'traffic' } })).toEqual([quietReachFt(1)]);
  });

  it('takes two tracks side by side as one traffic', () => {
    const beside = {
      ...scaled(0.5),
      pieces: [
        line([
          [-5000, -15],
          [5000, -15],
        ]),
      ],
    };
    expect(distancesFt({ tracks: [scaled(0.5), beside] })).toEqual([600, 600]);
  });

  it('warns where the General contour passes the distance, as in Example 4-1', () => {
    const result = screen({ receivers: homesAt(870, 890), existingNoise: { ldnDba: 45 } });
    expect(result.note('contour-passes-screening').message).toMatch(/881 ft against 600 ft/);
    expect(result.note('screening-misses').message).toMatch(/1 site /);
    expect(result.rows.map(({ note }) => /would find an impact/.test(note))).toEqual([true, false]);
    expect(screen({ receivers: homesAt(870), existingNoise: { ldnDba: 55 } }).note('contour-passes-screening')).toBe(
      undefined,
    );
    expect(screen({ receivers: homesAt(870) }).note('contour-passes-screening').message).toMatch(/that FRA assumes/);
  });

  it('draws the zone that it tests sites against', () => {
    const coordinate = fc.integer({ min: -2000, max: 2000 });
    const places = fc.sample(fc.tuple(coordinate, coordinate), { seed: 4, numRuns: 300 });
    const track = {
      pieces: [
        line([
          [-1500, -500],
          [0, 300],
          [900, -800],
        ]),
      ],
      sections: [{ fromFt: 0, toFt: 500, speedMph: 200 }],
    };
    const result = screen({ track, receivers: places.map(([x, y]) => point(x, y)) });
    const zones = result.contours.filter(({ kind }) => kind === 'screening');
    expect(zones.map(({ label }) => label).sort()).toEqual([
      'High-speed steel wheel, regime II: 600 ft',
      'High-speed steel wheel, regime III: 1,300 ft',
    ]);
    expect(places.map((at) => zones.some(({ geometry }) => booleanPointInPolygon(lonLat(at), geometry)))).toEqual(
      inside(result),
    );
  });

  it('runs beside another method only on request', () => {
    expect(inside(run({ receivers: homesAt(100) }))).toEqual([null]);
    const { rows } = run({ receivers: homesAt(100), alternative: { screening: {} } });
    expect(rows[0]).toMatchObject({ screening: true, impact: 'severe' });
  });

  it('refuses a stretch that is off the track', () => {
    const track = { screeningSections: [{ fromFt: 20_000, toFt: 21_000, corridor: 'highway' }] };
    expect(refusal({ track, receivers: homesAt(100) })).toMatch(/200\+00 to 210\+00 lies off the track/);
  });
});

describe("FTA's screening", () => {
  it('takes the row and the column that the study names', () => {
    const screenings = [
      {},
      { transit: 'light-rail' },
      { transit: 'light-rail', interveningBuildings: true },
      { distances: 'traffic' },
    ];
    expect(screenings.flatMap((screening) => distancesFt({ ...LIGHT_RAIL, screening }))).toEqual([700, 350, 175, 163]);
  });

  it('warns where the traffic carries 50 dBA past the table', () => {
    const settings = { ...LIGHT_RAIL, receivers: homesAt(100), screening: { transit: 'light-rail', corridor: 'new' } };
    expect(screen(settings).note('screening-short')).toBe(undefined);
    // Twice the speed adds 6.02 dB, which carries 163 ft to 411.
    const fast = screen({ ...settings, track: { ...LIGHT_RAIL.track, speedMph: 70 } });
    expect(fast.note('screening-short').message).toMatch(/411 ft against 350 ft/);
    expect(fast.note('screening-unused').message).toMatch(/"corridor"/);
  });

  it('measures from the boundary of a yard, and from a crossing', () => {
    const result = screen({
      track: { speedMph: 50, services: [{ train: 'commuter', dayTrains: 22, nightTrains: 4, peakHourTrains: 2 }] },
      alternative: {
        stationarySources: { file: 'yard.geojson' },
        crossings: { points: { file: 'crossings.geojson' } },
      },
      files: {
        'yard.geojson': [
          box(2000, 2000, 5000, 5000, { kind: 'rail-yard', dayTrains: 30, nightTrains: 9, peakHourTrains: 5 }),
        ],
        'crossings.geojson': [point(-3000, 0)],
      },
      receivers: [
        [1010, 3000],
        [990, 3000],
        [3500, 3500],
        [-3000, 1590],
        [-3000, 1610],
      ].map(([x, y]) => point(x, y)),
    });
    expect(inside(result)).toEqual([true, false, true, true, false]);
    const yard = result.contours.find(({ label }) => label === 'Yards and shops: 1,000 ft');
    expect(booleanPointInPolygon(lonLat([3500, 3500]), yard.geometry)).toBe(true);
    const crossing = result.contours.find(({ label }) => label?.startsWith('Crossing with horns'));
    expect([1590, 1610].map((y) => booleanPointInPolygon(lonLat([-3000, y]), crossing.geometry))).toEqual([
      true,
      false,
    ]);
  });
});
