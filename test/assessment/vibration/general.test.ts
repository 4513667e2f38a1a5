import { booleanPointInPolygon } from '@turf/turf';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { box, line, lonLat, refusal } from '../scene.ts';
import { HOUSE_DB, locomotiveVdb, service, shake, transit, transitVdb, TRAINS } from './scene.ts';

const near = (value) => expect.closeTo(value, 2);
const along = (y, west = -5000, east = 5000) => [
  line([
    [west, y],
    [east, y],
  ]),
];
const soils = (...zones) => ({ moreLayers: { soils: { file: 'soils.geojson' } }, files: { 'soils.geojson': zones } });
const TUNNEL = { profile: 'tunnel', railHeightFt: -60 };

describe('the General Assessment', () => {
  it('is on by default, and names what it assumed', () => {
    const { row, blocks, summary } = shake({ homes: [[0, 60]] });
    expect(row).toMatchObject({
      vibrationVdb: near(71.768 + HOUSE_DB),
      vibrationLimitVdb: 72,
      vibrationImpact: 'impact',
      groundborneDba: near(22.768),
      groundborneLimitDba: 35,
      groundborneImpact: 'none',
      vibrationNote: 'Assumed: wood frame, ground floor.',
    });
    expect(summary.totals.vibration.impact).toEqual({ sites: 1, units: 1 });
    const words = JSON.stringify(blocks());
    for (const said of [
      'Normal soil, assumed',
      'Wood frame, assumed',
      'no basement',
      'assumed for surface',
      'reconstructed',
    ])
      expect(words).toContain(said);
  });

  it('gives a diesel multiple unit the locomotive curve, and says so', () => {
    const trains = { unit: { model: 'fta-dmu', powerUnits: 2, cars: 0 } };
    const { row, note } = shake({ trains, track: { services: [service('unit', 100)] } });
    expect(row.vibrationVdb).toEqual(near(locomotiveVdb(100) + HOUSE_DB));
    expect(note('vibration-dmu').message).toContain('rapid-transit');
  });

  it('gives FRA Example 8-1 from a study', () => {
    const { row } = shake({
      homes: [[0, 80, { buildingType: 'mid-masonry', floor: 2 }]],
      track: { speedMph: 120, services: [service('express', 24)] },
    });
    expect(row).toMatchObject({ vibrationVdb: near(71.526), vibrationLimitVdb: 80, groundborneLimitDba: 43 });
  });

  it('has categories of its own, and takes the most sensitive part of a list', () => {
    const uses = ['laboratory', 'office', 'auditorium', 'park', 'commercial', 'multi-family, laboratory'];
    const homes = [...uses.map((landUse) => ({ landUse })), { vibrationUse: 'studio' }, { vibrationUse: 'none' }];
    const { rows } = shake({ homes: homes.map((fields, i) => [i * 100, 100, fields]) });
    expect(rows.map((row) => [row.vibrationLimitVdb, row.groundborneLimitDba, row.vibrationImpact])).toEqual([
      [65, null, 'impact'],
      [75, 40, 'none'],
      [72, 30, 'none'],
      [null, null, 'not-assessed'],
      [null, null, 'not-assessed'],
      [65, 35, 'impact'],
      [65, 25, 'impact'],
      [null, null, 'not-assessed'],
    ]);
  });

  it('holds a mixed use to the lowest limit for each effect and class of event', () => {
    const homes = ['multi-family, auditorium', 'theater, school'].map((landUse) => [0, 100, { landUse }]);
    const { rows, blocks } = shake({ homes, track: { services: [service('tram', 20)] } });
    expect(rows[0]).toMatchObject({ vibrationLimitVdb: 80, groundborneLimitDba: 38 });
    expect(blocks()[1].terms.at(-1).detail).toBe('Auditorium, infrequent events');
    const occasional = shake({ homes, track: { services: [service('tram', 50)] } }).rows[1];
    expect(occasional).toMatchObject({ vibrationCategory: 'theater', vibrationLimitVdb: 78, groundborneLimitDba: 43 });
  });

  it("takes an override of a site's building", () => {
    const overrides = [{ id: 'a', buildingType: 'large-on-footings', floor: 3, basement: true, reason: 'Seen' }];
    const { row } = shake({ homes: [[0, 100, { id: 'a' }]], overrides });
    expect(row.vibrationVdb).toEqual(near(67.52 - 13 - 6 + 6));
  });

  it('flags extrapolation, and stops at its study area', () => {
    const { rows } = shake({ homes: [5, 400, 1100].map((y) => [0, y]) });
    expect(rows[0]).toMatchObject({ vibrationVdb: near(82.63), vibrationNote: expect.stringContaining('under 10 ft') });
    expect(rows[1].vibrationNote).toContain('extrapolated beyond 300 ft');
    expect(rows[2]).toMatchObject({
      vibrationImpact: 'not-assessed',
      vibrationNote: expect.stringContaining('1,000 ft'),
    });
    expect(shake({ track: { speedMph: 10 } }).note('vibration-speed').message).toContain('20 to 90 mph');
  });

  it('sums the events of one kind over services and nearby tracks, and never the levels', () => {
    const trams = { services: [service('tram', 20), service('tram', 20)] };
    const limit = (other) => shake({ tracks: [trams, { ...trams, ...other }] }).row;
    expect(limit({ pieces: along(-15) })).toMatchObject({ vibrationLimitVdb: 72, vibrationVdb: near(68.52) });
    expect(limit({ pieces: along(-5000) }).vibrationLimitVdb).toBe(75);
    expect(limit({ pieces: along(-300), services: [service('commuter', 40)] }).vibrationLimitVdb).toBe(75);
    const endToEnd = [along(0, -5000, 0), along(0, 0, 5000)].map((pieces) => ({ ...trams, pieces }));
    expect(shake({ tracks: endToEnd }).row.vibrationLimitVdb).toBe(75);
  });

  it("takes FTA's tunnel by the slant and FRA's by the horizontal", () => {
    const homes = [[0, 80]];
    expect(shake({ homes, track: TUNNEL }).row).toMatchObject({
      vibrationDistanceFt: near(80),
      vibrationVdb: near(68.52),
      groundborneDba: near(33.52),
    });
    const fast = { ...TUNNEL, speedMph: 150, services: [service('express', 100)] };
    expect(shake({ homes, track: fast }).row.vibrationVdb).toEqual(near(transitVdb(80) + 11));
    expect(shake({ homes, track: fast, vibration: { tunnelDistance: 'slant' } }).row.vibrationVdb).toEqual(near(78.52));
  });

  it('gives a tunnel in rock its credit, its gain and a high spectrum', () => {
    const { row, note } = shake({
      homes: [[0, 80, { buildingType: 'on-rock' }]],
      track: { ...TUNNEL, vibration: { tunnel: 'rock' } },
    });
    expect(row).toMatchObject({ vibrationVdb: near(67.52 - 15 + 4 + 6), vibrationImpact: 'none' });
    expect(row).toMatchObject({ groundborneDba: near(42.52), groundborneImpact: 'impact' });
    expect(note('vibration-rock').message).toContain('on-rock');
  });

  it('measures a crossover from its nearest frog', () => {
    const track = { vibration: { crossovers: [{ fromFt: 4900, toFt: 5000 }] } };
    const { rows } = shake({
      homes: [
        [60, 45],
        [120, 90],
        [900, 90],
      ],
      track,
    });
    expect(rows.map(({ vibrationVdb }) => vibrationVdb - HOUSE_DB)).toEqual(
      [transitVdb(75) + 10, transitVdb(150) + 5, transitVdb(90)].map(near),
    );
  });

  it('counts efficient soil under the track or under the building', () => {
    const zones = soils(
      box(-200, -50, 200, 50, { soil: 'efficient' }),
      box(1900, 80, 2100, 300, { soil: 'Stiff clay' }),
    );
    const { rows } = shake({
      homes: [
        [0, 100],
        [2000, 100],
        [-2000, 100],
        [290, 120],
      ],
      ...zones,
    });
    expect(rows.map(({ vibrationVdb }) => vibrationVdb)).toEqual([78.52, 78.52, 68.52, transitVdb(150) + 11].map(near));
    expect(rows[1].groundborneDba).toEqual(near(78.52 - 35));
  });

  it("judges a freight train's locomotives by their number, and its cars as frequent", () => {
    const freight = (vibration) =>
      shake({
        homes: [[0, 150]],
        trains: { freight: { ...TRAINS.freight, vibration: { freight: true, ...vibration } } },
        track: { services: [service('freight', 4)] },
      }).row;
    expect(freight({})).toMatchObject({ vibrationVdb: near(75.41), vibrationLimitVdb: 72, vibrationImpact: 'impact' });
    expect(freight({ longTrain: false })).toMatchObject({ vibrationLimitVdb: 80, vibrationImpact: 'none' });
    expect(freight({ carCurve: 'rapid-transit' })).toMatchObject({ vibrationVdb: near(75.41), vibrationLimitVdb: 80 });
  });

  it('does not assess a maglev without a curve, nor clear a site beside one', () => {
    const alone = shake({ track: { speedMph: 200, services: [service('maglev', 100)] } });
    expect(alone.row).toMatchObject({ vibrationVdb: null, vibrationImpact: 'not-assessed' });
    expect(alone.note('vibration-no-curve').severity).toBe('warning');
    const { rows } = shake({
      homes: [
        [0, 30],
        [0, 200],
      ],
      track: { services: [service('maglev', 9), service('tram', 99)] },
    });
    expect(rows.map(({ vibrationImpact }) => vibrationImpact)).toEqual(['impact', 'not-assessed']);
  });

  it("takes a study's own curve", () => {
    const points = [
      { distanceFt: 50, levelVdb: 70 },
      { distanceFt: 200, levelVdb: 58 },
    ];
    const trains = { maglev: { ...TRAINS.maglev, vibration: { curve: { speedMph: 150, points } } } };
    const found = shake({ trains, track: { speedMph: 200, profile: 'aerial', services: [service('maglev', 100)] } });
    expect(found.row.vibrationVdb).toEqual(near(64 + 4 + HOUSE_DB));
    expect(found.note('vibration-curves')).toBeUndefined();
  });
});

describe("today's trains", () => {
  const today = (trainsPerDay, rest = {}) => ({
    vibration: { existing: { services: [{ train: 'commuter', trainsPerDay, speedMph: 50 }], ...rest } },
  });
  const homes = [[0, 50]];

  it('excuse a weaker project unless they are few, or it doubles the events', () => {
    const impact = (trainsPerDay) => shake({ homes, track: today(trainsPerDay) }).row.vibrationImpact;
    expect([4, 8, 100, 101].map(impact)).toEqual(['impact', 'none', 'impact', 'none']);
    const { row, blocks } = shake({ homes, track: today(8) });
    expect(row.vibrationNote).toContain('no new impact');
    expect(blocks()[1].terms.at(-1).value).toEqual(near(locomotiveVdb(50) + HOUSE_DB - 5));
  });

  it('are added to by a service of the same train, which a note says', () => {
    const { note } = shake({ homes, track: { ...today(40), services: [service('commuter', 10)] } });
    expect(note('vibration-added').message).toContain("in addition to today's");
  });

  it('count only where they run, and as measured', () => {
    expect(shake({ homes, track: today(8, { toFt: 4000 }) }).row.vibrationImpact).toBe('impact');
    expect(shake({ homes: [[0, 50, { existingVibrationVdb: 70 }]], track: today(8) }).row.vibrationImpact).toBe(
      'impact',
    );
    expect(shake({ homes: [[0, 50, { existingVibrationVdb: 70 }]] }).note('vibration-idle').severity).toBe('warning');
  });

  it('are judged against themselves when the track moves', () => {
    const track = {
      ...today(40, { moved: true, alignment: { file: 'old.geojson' } }),
      services: [service('commuter', 40)],
    };
    const { rows } = shake({
      homes: [30, 100, 150, -70].map((y) => [0, y]),
      track,
      files: { 'old.geojson': along(-25) },
    });
    // Up 5.0 dB; up 2.2 dB and over before; up 1.6 dB and newly over; farther away.
    expect(rows.map(({ vibrationImpact }) => vibrationImpact)).toEqual(['impact', 'none', 'impact', 'none']);
  });
});

describe('on any track', () => {
  const WINDING = [
    line([
      [-600, 0],
      [-100, 40],
      [200, -60],
      [600, 30],
    ]),
  ];
  const range = fc
    .tuple(fc.integer({ min: 0, max: 900 }), fc.integer({ min: 20, max: 300 }))
    .map(([fromFt, ft]) => ({ fromFt, toFt: fromFt + ft }));
  const scenes = fc
    .record({
      train: fc.constantFrom('tram', 'commuter', 'express'),
      tunnel: range,
      kind: fc.constantFrom('bored', 'station'),
      crossover: range,
      treated: range,
      soil: fc.constantFrom('efficient', 'stiff-clay', 'loose-sand'),
      homes: fc.array(fc.tuple(fc.integer({ min: -700, max: 700 }), fc.integer({ min: -350, max: 350 })), {
        minLength: 25,
        maxLength: 25,
      }),
    })
    .map(({ train, tunnel, kind, crossover, treated, soil, homes }) => ({
      homes,
      tracks: [
        {
          pieces: WINDING,
          services: [service(train, 40), service('tram', 20)],
          sections: [{ ...tunnel, profile: 'tunnel', railHeightFt: -40, speedMph: 70 }],
          vibration: { tunnel: kind, crossovers: [crossover], treatments: [{ ...treated, treatment: 'ballast-mat' }] },
        },
        { pieces: along(-120, 0, 900), services: [service('tram', 55)] },
      ],
      ...soils(box(-300.5, -100.5, 100.5, 200.5, { soil })),
    }));

  it('contours hold the impacts, and the trace adds up to the row', () => {
    fc.assert(
      fc.property(scenes, (settings) => {
        const { rows, contours, blocks } = shake(settings);
        for (const [i, row] of rows.entries()) {
          const at = lonLat(settings.homes[i]);
          for (const [kind, over] of [
            ['vibration', row.vibrationVdb - row.vibrationLimitVdb],
            ['groundborne', row.groundborneDba - row.groundborneLimitDba],
          ]) {
            const drawn = contours.filter((contour) => contour.kind === kind && contour.category === 2);
            const isInside = drawn.some(({ geometry }) => booleanPointInPolygon(at, geometry));
            if (Math.abs(over) > 0.1) expect(isInside).toBe(row[`${kind}Impact`] === 'impact');
          }
          const results = blocks(i)
            .slice(0, 2)
            .map(({ terms }) => {
              let sum = NaN;
              for (const { role, value } of terms) {
                if (role === 'result') expect(value).toBeCloseTo(sum, 4);
                sum = role === 'start' ? value : role === 'adjust' ? sum + value : sum;
              }
              return sum;
            });
          expect(results).toEqual([row.vibrationVdb, row.groundborneDba].map(near));
        }
      }),
      { seed: 3, numRuns: 8 },
    );
  });

  it('accepting the suggestions clears what they claim, at the price they give', () => {
    fc.assert(
      fc.property(scenes, (settings) => {
        const before = shake(settings);
        const rows = before.table('vibration-suggestions') ?? [];
        const tracks = settings.tracks.map((track, t) => {
          const own = rows.filter((row) => row.track === `track ${t + 1}`);
          const { treatments = [], crossovers = [] } = track.vibration ?? {};
          const added = own
            .filter((row) => row.treatment)
            .map(({ fromFt, toFt, treatment }) => ({ fromFt, toFt, treatment }));
          const frog = own.find((row) => row.frog)?.frog;
          const vibration = {
            ...track.vibration,
            treatments: [...treatments, ...added],
            crossovers: crossovers.map((each) => ({ ...each, frog })),
          };
          return { ...track, vibration };
        });
        const after = shake({ ...settings, tracks });
        const ids = (found, test = () => true) =>
          (found.table('vibration-impacts') ?? []).filter(test).map(({ id }) => id);
        expect(ids(after)).toEqual(ids(before, ({ suggestion }) => suggestion === null));
        const cost = (list = []) => list.reduce((sum, { costUsd }) => sum + costUsd, 0);
        const addedUsd = cost(after.table('vibration-treatments')) - cost(before.table('vibration-treatments'));
        expect(Math.abs(addedUsd - cost(rows))).toBeLessThan(1500);
      }),
      { seed: 4, numRuns: 8 },
    );
  });
});

describe('contours', () => {
  it('are labelled with their building and limit', () => {
    const contourBuildings = [{ buildingType: 'low-masonry', floor: 2 }];
    const { contours } = shake({ homes: [[0, 100, { landUse: 'theater' }]], vibration: { contourBuildings } });
    expect(contours.filter(({ kind }) => kind === 'vibration').map(({ label, levelVdb }) => [label, levelVdb])).toEqual(
      [
        ['Category 2, homes: 72 VdB, masonry of 1 or 2 stories, floor 2', 72],
        ['Category 1, sensitive equipment: 65 VdB, masonry of 1 or 2 stories, floor 2', 65],
        ['Theater: 72 VdB, masonry of 1 or 2 stories, floor 2', 72],
        ['Category 3, institutions: 75 VdB, masonry of 1 or 2 stories, floor 2', 75],
      ],
    );
  });
});

describe('bad input', () => {
  const withTrack = (vibration, rest = {}) => transit({ track: { vibration, ...rest } });
  const withCurve = (...pairs) => {
    const points = pairs.map(([distanceFt, levelVdb]) => ({ distanceFt, levelVdb }));
    return transit({ trains: { tram: { ...TRAINS.tram, vibration: { curve: { speedMph: 50, points } } } } });
  };
  const mat = { treatments: [{ fromFt: 0, toFt: 100, treatment: 'ballast-mat' }] };
  const services = [{ train: 'tram', trainsPerDay: 10, speedMph: 50 }];

  it.each([
    ['will not work for "freight"', withTrack(mat, { services: [service('freight', 4)] })],
    ['will not work for "maglev"', withTrack(mat, { services: [service('maglev', 4)] })],
    ['lies off the track', withTrack({ crossovers: [{ fromFt: 20_000, toFt: 20_100 }] })],
    ['end after it begins', withTrack({ crossovers: [{ fromFt: 200, toFt: 100 }] })],
    ['differ in soil', withTrack({ sections: ['normal', 'efficient'].map((soil) => ({ fromFt: 0, toFt: 9, soil })) })],
    ['needs "alignment"', withTrack({ existing: { moved: true, services } })],
    ['another train name', withTrack({ existing: { moved: true, alignment: { file: 'track-1.geojson' }, services } })],
    ['List them outward', withCurve([100, 70], [50, 60])],
    ['rises with distance', withCurve([50, 60], [100, 70])],
    ['over 10 miles', withCurve([50, 80], [100, 79.9])],
    ['has no soil', transit(soils(box(0, 0, 100, 100)))],
    ['holds no polygons', transit(soils(...along(0)))],
  ])('is refused: %s', (message, settings) => expect(refusal(settings)).toContain(message));

  it('gets a note where a setting does nothing', () => {
    expect(shake({ track: { vibration: { tunnel: 'rock' } } }).note('vibration-unused').severity).toBe('warning');
    expect(shake({ vibration: { method: 'none' } }).row).toMatchObject({ vibrationImpact: 'not-assessed' });
  });
});
