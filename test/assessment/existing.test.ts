import { booleanPointInPolygon } from '@turf/turf';
import { describe, expect, it } from 'vitest';
import { probe } from '../../server/assessment/probe.ts';
import { eastWest, withLayers } from './existing-scene.ts';
import { box, exampleLdnAt, line, lonLat, point, prepared, refusal, run } from './scene.ts';

const HOME = [point(0, 100)];
const near = (dba) => expect.closeTo(dba, 2);
const levels = ({ rows }) => rows.map(({ existingDba, existingSource }) => [existingDba, existingSource]);

/** The existing levels at some places, without the cost of a run. */
function levelsAt(layers, places, settings = {}, specs = {}) {
  const ready = prepared(withLayers(layers, { receivers: HOME, ...settings }, specs));
  return places.map(([x, y, landUse]) => probe(ready, 'build', lonLat([x, y]), landUse).trace.receiver.existingDba);
}

describe('a town with every kind of layer', () => {
  const town = run(
    withLayers(
      {
        measurements: [
          point(-250, 150, { id: 'ST-1', leqDba: 60, startTime: '8:00 PM', radiusFt: 60 }),
          point(0, -900, { id: 'far', ldnDba: 50 }),
        ],
        noiseZones: [box(-300, 50, -100, 300, { name: 'Downtown', ldnDba: 66 })],
        roads: [eastWest(-480, { name: 'I-9', roadClass: 'interstate' })],
        population: [box(-400, 0, 400, 400, { peoplePerSqMi: 500 })],
      },
      {
        receivers: [
          point(-250, 140, { id: 'overridden', existingLdnDba: 71 }),
          point(-250, 160, { existingLdnDba: 70 }),
          point(-250, 200),
          point(-150, 200),
          point(0, -400),
          point(200, 380),
          point(0, 950),
        ],
        overrides: [{ id: 'overridden', existingLdnDba: 72, reason: 'Measured again' }],
      },
    ),
  );

  it('gives each receiver the first level that covers it, and says which', () => {
    expect(levels(town)).toEqual([
      [72, 'Override'],
      [70, "The site's own field"],
      [63, 'Measurement: ST-1'],
      [66, 'Zone: Downtown'],
      [70, 'Estimate from interstate: I-9'],
      [45, 'Estimate from population density'],
      [55, 'Study-wide level'],
    ]);
    // Ldn 57.5 is an impact over 45, and 57.2 none over 70.
    expect([town.rows[5].impact, town.rows[4].impact]).toEqual(['moderate', 'none']);
    expect(town.note('measurement-unused').message).toContain('1 site (far)');
    expect(town.note('population-gaps').message).toContain('1 site');
  });

  it('traces the arithmetic', () => {
    const terms = (position) => town.trace(position).blocks.find(({ topic }) => topic === 'existing').terms;
    expect(terms(2).map(({ value }) => value)).toEqual([60, 3, 63]);
    expect(terms(2)[1].source).toBe('FRA 2012, Appendix B, option 4');
    // 860 ft from the middle of four lanes is sqrt(842 × 878) from the lanes.
    expect(terms(5).map(({ value }) => value)).toEqual([45, 40, 45]);
    expect(terms(5)[1].detail).toMatch(
      /^859\.8\d ft from its lanes\. The row for 800 and up ft gives Ldn 50, less 10 dB for 8 rows/,
    );
  });

  it('is drawn as its receivers have it, and listed', () => {
    const steps = town.contours.filter(({ kind }) => kind === 'existing');
    const drawnDba = ({ lon, lat }) =>
      steps.findLast(({ geometry }) => booleanPointInPolygon([lon, lat], geometry)).levelDba;
    expect(town.rows.slice(2).map(drawnDba)).toEqual([60, 65, 70, 45, 55]);
    const drawn = town.features.filter(({ kind }) => /measurement|existing/.test(kind));
    expect(drawn.map(({ kind, label }) => `${kind} ${label}`)).toEqual([
      'measurement ST-1',
      'measurement far',
      'existing-road I-9',
    ]);
    expect(town.tables.find(({ id }) => id === 'measurements').rows[0]).toMatchObject({
      site: 'ST-1',
      ldnDba: 63,
      leqDba: 60,
      receivers: 1,
    });
    expect(town.tables.find(({ id }) => id === 'existing-noise').rows).toHaveLength(7);
  });
});

describe('a measurement site', () => {
  it('stands for receivers in its radius, unless another with that metric is nearer', () => {
    const measurements = [point(0, 100, { ldnDba: 60 }), point(200, 100, { ldnDba: 64, leqDba: 61 })];
    const places = [
      [90, 100],
      [110, 100],
      [-249, 100],
      [-251, 100],
      [0, 100, 'school'],
      [-100, 100, 'school'],
    ];
    expect(levelsAt({ measurements }, places)).toEqual([60, 64, 60, 55, 61, 52]);
  });

  it('stands for a zone that names it, and then for nothing else', () => {
    const layers = {
      measurements: [point(0, 100, { id: 'LT-1', peakLeqDba: 62, middayLeqDba: 58, lateNightLeqDba: 48 })],
      noiseZones: [box(0, 50, 900, 200, { measurement: 'lt-1' }), box(500, 60, 600, 190, { leqDba: 44 })],
    };
    const places = [
      [800, 100],
      [-20, 100],
      [550, 100],
      [550, 100, 'park'],
      [800, 100, 'park'],
    ];
    expect(levelsAt(layers, places)).toEqual([near(56.754), 55, near(56.754), 44, 58]);
  });

  const beside = (scaleFrom) => ({
    measurements: [point(0, 212, { ldnDba: 70, radiusFt: 900, scaleFrom })],
    roads: [eastWest(100, { name: 'Main St', roadClass: 'major' }), eastWest(380, { name: 'Elm St' })],
    railroads: [eastWest(112)],
    noiseZones: [box(-500, 50, 500, 112, { name: 'Mill', leqDba: 70 })],
  });

  it.each([
    ['road', 15],
    ['Main St', 15],
    ['railroad', 25],
    ['mill', 25],
  ])('is scaled from "%s" by %d log, between 50 ft and the background', (source, slope) => {
    // The site is 100 ft from each source's near edge. One row is assumed 150 ft beyond it.
    expect(
      levelsAt(beside(source), [
        [0, 362],
        [0, 122],
        [0, 900],
      ]),
    ).toEqual([near(70 - slope * Math.log10(2.5) - 3), near(70 + slope * Math.log10(2)), 55]);
  });

  it('is scaled past the rows that the footprints make', () => {
    const buildings = [box(-400, 150, 400, 180), box(-400, 260, 400, 290), box(-20, 362, 20, 400)];
    expect(levelsAt(beside('road'), [[0, 362]], { buildings })).toEqual([near(70 - 15 * Math.log10(2.5) - 6)]);
  });
});

describe('the estimate', () => {
  const quiet = { existingNoise: { ldnDba: 40, leqDba: 40 } };

  it("classes roads by the layer's own values, and says which it could not", () => {
    const roads = [eastWest(0, { ST: 'I-280' }), eastWest(500, { ST: 'Main St' }), eastWest(-500, { ST: 'Elm St' })];
    const settings = { existingNoise: { ldnDba: 40, roadClasses: { 'i-*': 'interstate', 'MAIN ST': 'major' } } };
    const specs = { roads: { fields: { roadClass: 'ST' } } };
    expect(
      levelsAt(
        { roads },
        [
          [0, 150],
          [0, 555],
          [0, 557],
          [0, -510],
        ],
        settings,
        specs,
      ),
    ).toEqual([60.5, 70, 65, 45]);
    const { notes } = prepared(withLayers({ roads }, { receivers: HOME, ...settings }, specs));
    expect(notes.find(({ code }) => code === 'unmapped-road-class')).toMatchObject({ features: [2] });
  });

  it('assumes no rows in open country, and gives the Leq of the hours asked for', () => {
    const roads = [eastWest(0, { roadClass: 'interstate' })];
    const existingNoise = { ...quiet.existingNoise, builtUp: false, leqPeriod: 'evening' };
    expect(
      levelsAt(
        { roads },
        [
          [0, 150],
          [0, 150, 'school'],
        ],
        { existingNoise },
      ),
    ).toEqual([65, 60]);
  });

  it('measures a railroad to the middle of its tracks, gives no Leq for it, and passes over a light one', () => {
    const railroads = [eastWest(200), eastWest(230), eastWest(260), eastWest(-200, { trainsPerDay: 1 })];
    expect(
      levelsAt(
        { railroads },
        [
          [0, 285],
          [0, 295],
          [0, 285, 'school'],
          [0, -210],
        ],
        quiet,
      ),
    ).toEqual([70, 65, 40, 46]);
  });

  it('works out a density, and takes a neighbor where nobody is known to live', () => {
    const population = [
      // 36 people on 78,750 sq ft, as in FTA 2006, Example 5-4.
      box(0, 100, 315, 350, { population: 36 }),
      box(-315, 100, 0, 350, { population: 36, landAreaSqM: 100_000 }),
      box(315, 100, 1000, 350, { population: 0 }),
      box(-1000, 100, -315, 350, { population: null }),
    ];
    expect(
      levelsAt({ population }, [
        [100, 200],
        [-100, 200],
        [700, 200],
        [-700, 200],
        [900, 200],
      ]),
    ).toEqual([60, 45, 60, 45, 55]);
  });

  it("takes an airport's highest contour, drawn as an area or a line, only where it is higher", () => {
    const ring = line(
      [
        [-100, 100],
        [100, 100],
        [100, 300],
        [-100, 300],
        [-100, 100],
      ],
      { ldnDba: 70 },
    );
    const layers = {
      airportContours: [box(-500, 0, 500, 900, { ldnDba: 60 }), ring],
      roads: [eastWest(700, { roadClass: 'major' })],
    };
    expect(
      levelsAt(layers, [
        [0, 200],
        [300, 200],
        [0, 720],
        [0, 200, 'school'],
      ]),
    ).toEqual([70, 60, 70, 52]);
  });

  it('widens the study area to a quiet place that the project reaches', () => {
    const population = [box(-900, 1200, 900, 3000, { peoplePerSqMi: 50 })];
    const { rows } = run(withLayers({ population }, { receivers: [point(0, 2000)] }));
    expect(rows[0]).toMatchObject({ existingDba: 35, projectDba: near(exampleLdnAt(2000)), impact: 'moderate' });
  });
});

it.each([
  ['a site with no level', { measurements: [point(0, 0, { Level: 60 })] }, /site "site-1" has no level.*"fields"/],
  [
    'two sites of one id',
    { measurements: [0, 9].map((x) => point(x, 0, { id: 'A', ldnDba: 60 })) },
    /feature 2.*earlier site/,
  ],
  ['a time that is none', { measurements: [point(0, 0, { leqDba: 60, startTime: 'lunch' })] }, /"lunch".*14:30/],
  ['a source that is not there', { measurements: [point(0, 0, { ldnDba: 60, scaleFrom: 'road' })] }, /no such source/],
  [
    'a zone whose site is not there',
    { noiseZones: [box(0, 0, 9, 9, { measurement: 'LT-9' })] },
    /no measurement site has the id "LT-9"/,
  ],
  ['zones with no levels', { noiseZones: [box(0, 0, 9, 9)] }, /gives no levels/],
  ['a census with no population', { population: [box(0, 0, 9, 9, { POP20: 5 })] }, /fields.population/],
  ['contours with no levels', { airportContours: [box(0, 0, 9, 9)] }, /fields.ldnDba/],
  ['points for roads', { roads: HOME }, /holds no lines/],
  [
    'a layer on another continent',
    { measurements: [{ geometry: { type: 'Point', coordinates: [39, -89] }, properties: { ldnDba: 60 } }] },
    /hundreds of miles.*"crs"/,
  ],
])('refuses %s', (_, layers, message) => {
  expect(refusal(withLayers(layers, { receivers: HOME }))).toMatch(message);
});

it('stops where nothing covers a site', () => {
  const settings = { receivers: [point(0, 100), point(0, 900, { id: 'left-out' })], existingNoise: undefined };
  expect(refusal(withLayers({ measurements: [point(0, 90, { ldnDba: 60 })] }, settings))).toMatch(
    /missing for 1 site \(left-out\)/,
  );
});

it.each([
  ['measurement-at-night', { leqDba: 60, startTime: '2:30' }],
  ['measurement-no-ldn', { leqDba: 60 }],
])('warns of %s', (code, readings) => {
  const { notes } = prepared(withLayers({ measurements: [point(0, 90, readings)] }, { receivers: HOME }));
  expect(notes.find((note) => note.code === code)).toMatchObject({ severity: 'warning', features: [0] });
});
