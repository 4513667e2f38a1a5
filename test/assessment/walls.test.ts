import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exampleLdnAt, feet, line, point, refusal, run, SERVICE } from './scene.ts';

const wall = (properties = {}, [westFt, eastFt] = [-5000, 5000], y = 20) =>
  line(
    [
      [westFt, y],
      [eastFt, y],
    ],
    { heightFt: 10, ...properties },
  );
const HOME = point(0, 120);
const commuter = { speedMph: 40, services: [{ ...SERVICE, train: 'commuter' }] };

/** What some walls take off the level at a receiver. */
function creditDb(walls, track = {}, receiver = HOME) {
  const level = (walls) => run({ receivers: [receiver], walls, track }).rows[0].projectDba;
  return level(undefined) - level(walls);
}
const partly = (share, fullDb) => -10 * Math.log10(1 - share + share * 10 ** (-fullDb / 10));

describe('a wall that hides the whole track', () => {
  it.each([
    [7.9, 0],
    [8, 5],
    [15, 5],
    [16, 8],
    [30, 8],
  ])('proposed at %d ft, earns %d dB by FRA section 4.2.7', (heightFt, db) => {
    expect(creditDb([wall({ heightFt })])).toBeCloseTo(db, 6);
  });

  it.each([
    [10, 40, 0],
    [10, 160, 10],
    [10, 200, 5],
    [8, 160, 5],
    [8, 40, 0],
  ])('existing at %d ft, earns at %d mph %d dB by FRA Table 4-4', (heightFt, speedMph, db) => {
    expect(creditDb([wall({ heightFt, status: 'Existing' })], { speedMph })).toBeCloseTo(db, 6);
  });

  it('earns 5 dB by FTA Table 5-2 if it hides the source', () => {
    expect(creditDb([wall({ heightFt: 20 })], commuter)).toBeCloseTo(5, 6);
    // The line from an exhaust at 8 ft to an ear at 5 ft passes the wall at 7.5 ft.
    expect(creditDb([wall({ heightFt: 7.6 })], commuter)).toBeCloseTo(5, 6);
    expect(creditDb([wall({ heightFt: 7.4 })], commuter)).toBe(0);
  });

  it('earns nothing across the track, behind the home or below the line of sight', () => {
    expect(creditDb([wall({}, undefined, -20), wall({}, undefined, 130)])).toBe(0);
    // From the wheels at 1 ft to the seventh floor at 65 ft, the line passes the wall at 11.7 ft.
    expect(creditDb([wall({ heightFt: 11 })], {}, point(0, 120, { floor: 7 }))).toBe(0);
    expect(creditDb([wall({ heightFt: 12 })], {}, point(0, 120, { floor: 7 }))).toBeCloseTo(5, 6);
  });

  it('stands on the deck of a viaduct, and is of no use on the ground beside one', () => {
    expect(creditDb([wall({ heightFt: 8 }, undefined, 15)], { profile: 'aerial' })).toBeCloseTo(5, 6);
    expect(creditDb([wall({ heightFt: 16 }, undefined, 60)], { profile: 'aerial' })).toBe(0);
  });

  it('existing, adds only what its row of Table 4-4 has over that of the profile', () => {
    expect(creditDb([wall({ status: 'existing' })], { profile: 'embankment' })).toBeCloseTo(5, 6);
    expect(creditDb([wall({ status: 'existing' })], { profile: 'deep-cut' })).toBe(0);
  });

  it('counts once, at its best, when another stands behind it', () => {
    expect(creditDb([wall(), wall({ heightFt: 16 }, undefined, 40)])).toBeCloseTo(8, 6);
  });

  it('need not run on past the end of the track', () => {
    expect(creditDb([wall()], {}, point(4990, 120))).toBeCloseTo(5, 6);
  });

  it('earns the same where the speed changes', () => {
    const sections = [{ fromFt: 5150, toFt: 9000, speedMph: 159.999 }];
    expect(creditDb([wall({}, [-174, 174])], { sections })).toBeCloseTo(5, 3);
  });
});

describe('a wall with ends', () => {
  // The home is 100 ft behind the wall, so 173.2 ft either way makes 60 degrees.
  it.each([
    [[-174, 174], 1],
    [[-100, 100], 90 / 120],
    [[0, 3000], 60 / 120],
    [[100, 3000], 15 / 120],
    [[174, 3000], 0],
  ])('from %j ft is weighted by %d of the view', (ends, share) => {
    expect(creditDb([wall({}, ends)])).toBeCloseTo(partly(share, 5), 3);
  });

  it('adds lengths of different heights by energy', () => {
    const stepped = [wall({ heightFt: 8 }, [-500, 0]), wall({ heightFt: 16 }, [0, 500])];
    expect(creditDb(stepped)).toBeCloseTo(-10 * Math.log10((10 ** -0.5 + 10 ** -0.8) / 2), 3);
  });

  it('earns the same however it is cut up, and whichever way the scene faces', () => {
    const cuts = fc.uniqueArray(fc.integer({ min: -59, max: 139 }), { maxLength: 8 });
    fc.assert(
      fc.property(cuts, fc.integer({ min: 0, max: 359 }), (inner, degrees) => {
        const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
        const turned = (x, y) => [x * cos - y * sin, x * sin + y * cos];
        const xs = [-60, ...inner.sort((a, b) => a - b), 140];
        const walls = xs.slice(1).map((x, i) => line([turned(x, 20), turned(xs[i], 20)], { heightFt: 16 }));
        const track = { pieces: [line([-900, ...xs, 900].map((x) => turned(x, 0)))] };
        const share = (Math.atan(0.6) + Math.atan(1.4)) / ((2 * Math.PI) / 3);
        expect(creditDb(walls, track, point(...turned(0, 120)))).toBeCloseTo(partly(share, 8), 3);
      }),
      { seed: 3, numRuns: 20 },
    );
  });

  it('earns its full credit inside and outside a curve', () => {
    const arc = (radiusFt) =>
      Array.from({ length: 91 }, (_, i) => [radiusFt * Math.cos(i / 30), radiusFt * Math.sin(i / 30)]);
    const walls = [980, 1020].map((radiusFt) => line(arc(radiusFt), { heightFt: 10 }));
    for (const y of [800, 1300]) expect(creditDb(walls, { pieces: [line(arc(1000))] }, point(0, y))).toBeCloseTo(5, 3);
  });
});

it('shows a wall in the trace, the note and the drawing', () => {
  const result = run({ receivers: [HOME], walls: [wall({ id: 'W1' }, [0, 3000])] });
  const [path] = result.trace().paths;
  expect(path.walls).toEqual([
    { id: 'W1', heightFt: 10, status: 'proposed', absorptive: false, share: expect.closeTo(0.5, 4) },
  ]);
  expect(path.services[0].terms.find(({ label }) => label === 'Noise walls')).toMatchObject({
    value: expect.closeTo(-1.817, 3),
    detail: expect.stringContaining('50% × 10^(−5 / 10) + 50% open'),
    source: 'FRA 2012, section 4.2.7, step 4',
  });
  expect(result.rows[0]).toMatchObject({
    projectDba: expect.closeTo(exampleLdnAt(120) - 1.817, 2),
    note: 'A noise wall shields it.',
  });
  expect(result.drawing.walls).toMatchObject([{ id: 'W1', heightFt: 10, status: 'proposed' }]);
  expect(feet(result.drawing.walls[0].line[1])).toEqual([expect.closeTo(3000, 2), expect.closeTo(20, 2)]);
});

it('warns of walls that do nothing', () => {
  const result = run({
    receivers: [HOME],
    walls: [wall({ heightFt: 6 }), wall({ id: 'south' }, undefined, -20), point(0, 0)],
  });
  expect(result.note('low-walls')).toMatchObject({ severity: 'warning', file: 'walls.geojson', features: [0] });
  expect(result.note('not-a-line').features).toEqual([2]);
  expect(result.note('idle-walls').message).toContain('wall-1, south');
  expect(run({ receivers: [HOME], walls: [] }).note('no-walls')).toBeDefined();
});

it('refuses walls that it cannot use', () => {
  const refused = (...walls) => refusal({ receivers: [HOME], walls });
  expect(refused(wall(), wall({ heightFt: null }))).toMatch(/no height for 1 wall \(feature 2\).*defaults.heightFt/);
  expect(refused(wall({ status: 'planned' }))).toMatch(/feature 1: "status" cannot be "planned".*proposed, existing/);
  expect(refused(point(0, 0, { heightFt: 10 }))).toMatch(/holds no lines/);
});
