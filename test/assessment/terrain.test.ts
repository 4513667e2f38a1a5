import { describe, expect, it } from 'vitest';
import { LINE_Z, packLineZ } from '../../server/import/line-z.ts';
import { tiles } from './elevation-tiles.ts';
import { line, lonLat, point, prepared, refusal, run } from './scene.ts';

const PIECES = [
  line([
    [-1000, 0],
    [1000, 0],
  ]),
];

const PLAIN = tiles(() => 300);
const onTerrain = ({ dem = PLAIN, spec = {}, track = {}, method = 'detailed', receivers = [point(0, 400)] }) => ({
  receivers,
  track: { pieces: PIECES, speedMph: 110, ...track },
  alternative: { method },
  moreLayers: dem && { terrain: { file: 'dem.tif', ...spec } },
  files: { 'dem.tif': dem },
});
const rail = (...elevationsFt) => ({
  railElevations: elevationsFt.map((elevationFt, i) => ({
    stationFt: (2000 * i) / (elevationsFt.length - 1),
    elevationFt,
  })),
});
const levelOf = (settings) => run(onTerrain(settings)).rows[0].projectDba;
const modelOf = (settings) => prepared(onTerrain(settings)).alternatives[0];
const warningsOf = (settings) =>
  Object.fromEntries(
    modelOf(settings)
      .notes.filter(({ severity }) => severity === 'warning')
      .map(({ code, message }) => [code, message]),
  );
const ridge = (x, y) => 300 + Math.max(0, 20 - Math.abs(y - 100) / 2);

describe('terrain', () => {
  it('changes nothing where it is level', () => {
    expect(levelOf({})).toBeCloseTo(levelOf({ dem: null }), 6);
  });

  it('puts a ridge in the cross-section, in feet or in meters', () => {
    const result = run(onTerrain({ dem: tiles(ridge), track: rail(300, 300) }));
    const { sources, ear } = result.trace().paths[0].crossSection;
    const wheels = sources.find(({ elevationFt }) => elevationFt === 301);
    expect([wheels.edge, ear[1]]).toEqual([[expect.closeTo(100, -1), expect.closeTo(320, -0.3)], 305]);
    // From 301 ft over the crest at 320 to the ear at 305.
    expect(wheels.pathDifferenceFt).toBeCloseTo(Math.hypot(100, 19) + Math.hypot(300, 15) - Math.hypot(400, 4), 0);
    expect(result.rows[0].projectDba).toBeLessThan(levelOf({}) - 5);
    const inMeters = tiles((x, y) => 0.3048 * ridge(x, y), { unit: 'm' });
    expect(levelOf({ dem: inMeters })).toBeCloseTo(result.rows[0].projectDba, 1);
  });

  it('is drawn in a General Assessment, and changes no level there', () => {
    const result = run(onTerrain({ dem: tiles(ridge), method: 'general' }));
    expect(result.rows[0].projectDba).toBe(levelOf({ dem: null, method: 'general' }));
    expect([result.trace().paths[0].crossSection.measured, result.note('terrain-unused').severity]).toEqual([
      true,
      'info',
    ]);
  });

  it('never guesses its unit', () => {
    const silent = tiles(() => 100, { unit: null });
    expect(refusal(onTerrain({ dem: silent }))).toMatch(/100 to 100, are feet or meters.*"elevationUnit"/);
    const { terrain, plane } = modelOf({ dem: silent, spec: { elevationUnit: 'm' } });
    expect(terrain.ground.groundAt(plane.toXy(lonLat([0, 0])))).toBeCloseTo(328.084, 2);
    const { notes } = prepared(onTerrain({ spec: { elevationUnit: 'm' } }));
    expect(notes.find(({ code }) => code === 'elevation-unit-overruled').message).toMatch(/declares feet/);
  });

  it('is refused if it lies elsewhere, or is another kind of layer', () => {
    expect(refusal(onTerrain({ dem: tiles(() => 300, { eastFt: 9000 }) }))).toMatch(/no elevations under any track/);
    expect(refusal(onTerrain({ dem: PIECES }))).toMatch(/not an elevation model/);
  });

  it('says where it has no data', () => {
    const dem = tiles((x, y) => (x > 520 || (y > 195 && y < 255) ? null : 300));
    const result = run(onTerrain({ dem, receivers: [point(0, 400), point(0, 700), point(0, 100)] }));
    expect(result.note('terrain-misses-track').message).toMatch(/at 15\+50 to 19\+50/);
    expect(result.note('terrain-misses-sites').message).toMatch(/1 site /);
    expect(result.rows.map(({ note }) => Number(/no data for (\d+) ft/.exec(note)?.[1] ?? 0))).toEqual([
      expect.closeTo(60, -1),
      0,
      0,
    ]);
  });
});

describe('the top of rail', () => {
  it('runs straight between its points, and no farther', () => {
    const railElevations = [
      { stationFt: 1500, elevationFt: 304 },
      { stationFt: 500, elevationFt: 300 },
    ];
    const result = run(onTerrain({ track: { railElevations } }));
    const { rows } = result.tables.find(({ id }) => id === 'rail-profile');
    expect([4, 10, 16].map((i) => [rows[i].railFt, rows[i].railGiven])).toEqual([
      [300, false],
      [302, true],
      [300, false],
    ]);
    expect(result.trace().paths[0].crossSection.railFt).toBeCloseTo(302, 1);
  });

  it("comes from the alignment's Z on request, whichever way the pieces are drawn", () => {
    const piece = (...vertices) => {
      const coordinates = vertices.map(([x, z]) => [...lonLat([x, 0]), z]);
      return line(
        vertices.map(([x]) => [x, 0]),
        { [LINE_Z]: packLineZ({ type: 'LineString', coordinates }) },
      );
    };
    const pieces = [piece([-1000, 91], [200, 92.2]), piece([600, 93], [200, 92.2]), piece([600, 0], [1000, 0])];
    const withZ = (track) => ({ ...onTerrain({ track }), specs: { 'track-1': { zUnit: 'm' } } });
    const { railAt } = prepared(withZ({ pieces })).alternatives[0].terrain.relief;
    const inFeet = (meters) => expect.closeTo(meters / 0.3048, 2);
    expect([600, 1400, 1800].map((stationFt) => railAt(0, stationFt))).toEqual([inFeet(91.6), inFeet(92.6), null]);
    expect(modelOf({ track: { pieces } }).terrain.relief.railAt(0, 600)).toBe(null);
    expect(refusal(withZ({}))).toMatch(/no Z other than 0/);
  });

  it('raises no warning where it fits the ground and the profile', () => {
    const built = tiles((x, y) => 300 + Math.min(10, Math.max(0, 20 - Math.abs(y) / 2)));
    expect(warningsOf({ track: rail(301, 302) })).toEqual({});
    expect(warningsOf({ track: { ...rail(330, 330), profile: 'aerial' } })).toEqual({});
    expect(warningsOf({ dem: built, track: { ...rail(311, 311), profile: 'embankment' } })).toEqual({});
    expect(warningsOf({ dem: built, track: { profile: 'embankment' } })).toHaveProperty('earthworks-twice');
  });

  it('shows a slip of unit or datum', () => {
    expect(warningsOf({ dem: tiles(() => 60), track: rail(18.5, 18.5) })['rail-unit']).toMatch(/multiplied by 3.28/);
    expect(warningsOf({ track: rail(297.3, 297.3) })['rail-datum']).toMatch(/2.7 ft below the ground.*datum/);
    expect(refusal(onTerrain({ track: rail(984, 984) }))).toMatch(/684 ft above.*divided by 3.28/);
    expect(refusal(onTerrain({ track: rail(2, 2) }))).toMatch(/not as heights above ground/);
  });

  it('shows where it contradicts the profile, or dives under a bridge', () => {
    const track = { ...rail(301, 301), sections: [{ fromFt: 400, toFt: 700, profile: 'deep-cut' }] };
    expect(warningsOf({ track })['rail-contradicts-profile']).toMatch(/4\+00 to 6\+50.*deep-cut.*1.0 ft above/);
    expect(warningsOf({ dem: tiles((x) => (Math.abs(x) < 30 ? 280 : 300)) })['ground-steep']).toMatch(
      /9\+50 to 10\+00/,
    );
  });

  it('is refused off the track or twice at a station, and noted without terrain', () => {
    const at = (...stationsFt) => ({
      railElevations: stationsFt.map((stationFt, i) => ({ stationFt, elevationFt: 300 + i })),
    });
    expect(refusal(onTerrain({ track: at(9000, 9500) }))).toMatch(/90\+00 to 95\+00, lie off the track/);
    expect(refusal(onTerrain({ track: at(0, 100, 100) }))).toMatch(/1\+00 a second elevation/);
    expect(warningsOf({ dem: null, track: at(0, 100) })).toHaveProperty('rail-without-terrain');
  });
});
