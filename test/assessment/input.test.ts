import { describe, expect, it } from 'vitest';
import { box, line, point, refusal, run, SERVICE } from './scene.ts';

const HOME = [point(0, 100)];
const at = (...coordinates) => ({ geometry: { type: 'Point', coordinates }, properties: {} });

describe('refusals name the cause and the remedy', () => {
  it.each([
    [
      'an unknown train',
      { track: { services: [{ ...SERVICE, train: 'expres' }] } },
      /services\[0\].train: .*unknown train, "expres".*Did you mean "express"/,
    ],
    ['a speed above the range', { track: { speedMph: 221 } }, /speedMph: .*221 mph.*only to 220 mph. Lower/],
    [
      'one in a column',
      {
        track: {
          pieces: [
            line(
              [
                [0, 0],
                [900, 0],
              ],
              { speed_mph: 300 },
            ),
          ],
        },
      },
      /track "track 1": .*300 mph.*only to 220/,
    ],
    ['one for an FTA train', { track: { services: [{ ...SERVICE, train: 'commuter' }] } }, /160 mph.*only to 150/],
    ['no speed', { track: { speedMph: undefined } }, /has no speed. Set "speedMph"/],
    [
      'missing existing noise',
      { existingNoise: { leqDba: 50 } },
      /Existing noise \(Ldn\) is missing for 1 site.*existingNoise.ldnDba/,
    ],
    ['a cut above the ground', { track: { profile: 'deep-cut', railHeightFt: 25 } }, /make it negative/],
    ['points for an alignment', { track: { pieces: HOME } }, /holds no lines/],
    [
      'lines for parcels',
      {
        parcels: [
          line([
            [0, 50],
            [90, 50],
          ]),
        ],
      },
      /parcels.geojson holds no polygons or points/,
    ],
    [
      'a column that is not there',
      { receivers: [point(0, 100, { USECODE: '1' })], specs: { receivers: { fields: { landUse: 'USECOD' } } } },
      /no column "USECOD".*Did you mean "USECODE"/,
    ],
    [
      'a cell that is no number',
      { receivers: [point(0, 100, { units: 'BK' })] },
      /feature 1: "units" is "BK", but must be a number/,
    ],
    ['no land uses', { specs: { receivers: { defaults: {} } } }, /gives no land uses/],
    [
      'a filter that leaves nothing',
      { receivers: [point(0, 100, { kind: 'a' })], specs: { receivers: { where: { kind: 'b' } } } },
      /no feature that "where" accepts/,
    ],
    [
      'a layer far from the track',
      { receivers: [point(0, 60 * 5280)] },
      /receivers.geojson lies 60 miles from the nearest track. Check the coordinate system/,
    ],
    ['a layer with its longitude negated', { receivers: [at(98.1, 39.1)] }, /thousands of miles/],
    [
      'a stray vertex in the track',
      {
        track: {
          pieces: [
            {
              geometry: {
                type: 'LineString',
                coordinates: [
                  [-98.1, 39.1],
                  [0, 0],
                ],
              },
              properties: {},
            },
          ],
        },
      },
      /stray vertex/,
    ],
    [
      'an absurd timetable',
      { existingNoise: { ldnDba: 20 }, track: { services: [{ ...SERVICE, nightTrains: 9000 }] } },
      /over 10 miles/,
    ],
  ])('%s', (_, settings, message) => {
    expect(refusal({ receivers: HOME, ...settings })).toMatch(message);
  });

  it('but any speed may run in a tunnel, or under a limit on the service', () => {
    expect(run({ receivers: HOME, track: { speedMph: 300, profile: 'tunnel' } }).rows[0].impact).toBe('none');
    expect(
      run({ receivers: HOME, track: { speedMph: 300, services: [{ ...SERVICE, maxSpeedMph: 220 }] } }).rows[0].speedMph,
    ).toBe(220);
  });
});

it('gives every site one row and an id of its own', () => {
  const ids = ['A', 'A', 'A-2', null, 'receivers-4', 7];
  const result = run({
    parcels: [box(900, 60, 950, 100, { id: 7 })],
    receivers: ids.map((id) => point(0, 100, { id })),
  });
  expect(result.rows.map(({ id }) => id)).toEqual(['7', 'A', 'A-3', 'A-2', 'receivers-4-2', 'receivers-4', '7-2']);
  expect(result.rows[2].note).toContain('"A", was already taken');
  expect([result.note('repeated-ids').message, result.note('missing-ids').message]).toEqual([
    expect.stringMatching(/^2 sites/),
    expect.stringMatching(/^1 site/),
  ]);
});

it('does not place a stray point, or a parcel with a stray corner', () => {
  const torn = box(0, 300, 50, 400);
  torn.geometry.coordinates[0][2] = [0, 0];
  const result = run({ parcels: [box(0, 100, 50, 200), at(0, 0), torn] });
  expect(result.rows.map(({ impact, distanceFt }) => [impact, distanceFt && Math.round(distanceFt)])).toEqual([
    ['severe', 100],
    ['not-assessed', null],
    ['not-assessed', null],
  ]);
  expect(result.note('stray-shapes')).toMatchObject({ severity: 'warning', file: 'parcels.geojson', features: [1, 2] });
});

it('warns of one layer that misses the corridor while the others cover it', () => {
  expect(run({ receivers: HOME, buildings: [box(0, 26_400, 50, 26_450)] }).note('far-layer').message).toMatch(
    /^buildings.geojson lies 5 miles/,
  );
});

it('reads a zero as blank where a shapefile cannot leave one, and points to the features', () => {
  const result = run({
    receivers: [point(0, 100, { units: 2, existingLd: 60 }), point(0, 100, { units: 0, existingLd: -9999 })],
  });
  expect(result.rows).toMatchObject([
    { units: 2, existingDba: 60 },
    { units: 1, existingDba: 55 },
  ]);
  expect(result.notes.filter(({ code }) => code === 'zero-as-blank')).toMatchObject([
    { severity: 'info', file: 'receivers.geojson', features: [1] },
    { severity: 'warning', file: 'receivers.geojson', features: [1] },
  ]);
});

it.each([
  [
    'a land use on buildings that only shield',
    { buildings: [box(0, 300, 50, 350)], specs: { buildings: { defaults: { landUse: 'hotel' } } } },
    /landUse is not used/,
  ],
  ['a height on track at grade', { track: { railHeightFt: 30 } }, /goes by "profile"/],
  [
    "a track's speed that its alignment overrules",
    {
      track: {
        speedMph: 180,
        pieces: [
          line(
            [
              [-5000, 0],
              [5000, 0],
            ],
            { speedMph: 60 },
          ),
        ],
      },
    },
    /gives speedMph, so the track's own, 180, is not used/,
  ],
  ['joints under an FRA train', { track: { jointed: true } }, /welded rail/],
  [
    'slab under an FTA train',
    { track: { speedMph: 50, trackType: 'slab', services: [{ ...SERVICE, train: 'commuter' }] } },
    /nothing for slab/,
  ],
  [
    'a timetable with no peak hour',
    { track: { services: [{ ...SERVICE, peakHourTrains: undefined }] } },
    /average daytime hour stands in/,
  ],
  [
    'a track with no trains',
    { track: { services: [{ train: 'express', dayTrains: 0, nightTrains: 0 }] } },
    /no trains run/,
  ],
])('does not pass over %s in silence', (_, settings, message) => {
  expect(run({ receivers: HOME, ...settings }).notes.map((note) => note.message)).toContainEqual(
    expect.stringMatching(message),
  );
});
