import fc from 'fast-check';
import { expect, it } from 'vitest';
import { box, exampleLdnAt, line, point, polygon, run, SERVICE } from '../assessment/scene.ts';

/** A row of houses along the track, whose fronts are `setbackFt` from it. */
function row(setbackFt, { widthFt = 40, gapFt = 10, depthFt = 30, shiftFt = 0, reachFt = 1000, ...properties } = {}) {
  return Array.from({ length: Math.ceil((2 * reachFt) / (widthFt + gapFt)) }, (_, i) => {
    const west = i * (widthFt + gapFt) - reachFt + shiftFt;
    return box(west, setbackFt, west + widthFt, setbackFt + depthFt, properties);
  });
}
const rowsAt = (receiver, buildings, track = {}) => run({ receivers: [receiver], buildings, track }).rows[0].rows;
const whole = (min, max) => fc.integer({ min, max });

it('counts k behind k full rows, at any spacing, offset and bearing', () => {
  const town = fc.record({
    k: whole(1, 6),
    widthFt: whole(30, 60),
    gapFt: whole(0, 12),
    depthFt: whole(25, 50),
    yardFt: whole(25, 100),
    shiftsFt: fc.array(whole(0, 70), { minLength: 6, maxLength: 6 }),
    degrees: whole(0, 359),
  });
  fc.assert(
    fc.property(town, ({ k, widthFt, gapFt, depthFt, yardFt, shiftsFt, degrees }) => {
      const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
      const turned = ([x, y]) => [x * cos - y * sin, x * sin + y * cos];
      const setbackFt = (r) => 60 + r * (depthFt + yardFt);
      const buildings = shiftsFt.flatMap((shiftFt, r) =>
        Array.from({ length: 64 }, (_, i) => {
          const [x, y] = [(i - 32) * (widthFt + gapFt) + shiftFt, setbackFt(r)];
          return polygon(
            [
              [x, y],
              [x + widthFt, y],
              [x + widthFt, y + depthFt],
              [x, y + depthFt],
            ].map(turned),
          );
        }),
      );
      const pieces = [
        line(
          [
            [-3000, 0],
            [3000, 0],
          ].map(turned),
        ),
      ];
      expect(rowsAt(point(...turned([0, setbackFt(k) - 1])), buildings, { pieces })).toBe(k);
    }),
    { seed: 4, numRuns: 40 },
  );
});

it('gives each house of a regular town the number of rows in front of it', () => {
  const setbacksFt = [80, 180, 280, 380];
  const { rows } = run({ buildings: setbacksFt.flatMap((ft, r) => row(ft, { shiftFt: 17 * r, address: `row ${r}` })) });
  const inner = rows.filter(({ station }) => Math.abs(parseInt(station) - 50) < 5);
  expect(inner.length).toBeGreaterThan(60);
  for (const { address, rows: counted, projectDba } of inner) {
    expect(`row ${counted}`).toBe(address);
    expect(projectDba).toBeCloseTo(exampleLdnAt(setbacksFt[counted]) - [0, 3, 4.5, 6][counted], 2);
  }
});

it('counts rows that follow a curve', () => {
  const at = (radiusFt, rad) => [radiusFt * Math.sin(rad), radiusFt * Math.cos(rad) - 1500];
  const pieces = [line(Array.from({ length: 81 }, (_, i) => at(1500, (i - 40) / 40)))];
  const buildings = [1270, 1370, 1600, 1700].flatMap((ft) =>
    Array.from({ length: 40 }, (_, i) => (i - 20) / 30).map((rad) =>
      polygon([at(ft, rad), at(ft, rad + 0.027), at(ft + 30, rad + 0.027), at(ft + 30, rad)]),
    ),
  );
  expect([-300, -200, -50, 50, 200, 300].map((y) => rowsAt(point(0, y), buildings, { pieces }))).toEqual([
    2, 1, 0, 0, 1, 2,
  ]);
});

it('needs 35% of the view closed', () => {
  // Seen from 200 ft behind, a block w wide takes up 2 atan(w / 400) of 90 degrees: 35% at 112.8 ft.
  expect([112, 114].map((widthFt) => rowsAt(point(0, 330), [box(-widthFt / 2, 100, widthFt / 2, 130)]))).toEqual([
    0, 1,
  ]);
});

it('counts none behind scattered houses, even one that is in line', () => {
  const scattered = [100, 250].flatMap((ft) => row(ft, { gapFt: 210, shiftFt: -20 }));
  expect(rowsAt(point(0, 400), scattered)).toBe(0);
});

it('takes a ragged row for one', () => {
  const ragged = [...row(100, { gapFt: 60 }), ...row(125, { gapFt: 60, shiftFt: 50 })];
  expect(rowsAt(point(0, 300), ragged)).toBe(1);
});

it.each([
  ['across the track', row(-130)],
  ['behind the receiver', row(320)],
  ['marked as outbuildings', row(100, { outbuilding: 'Y' })],
  ['under 400 sq ft', row(100, { widthFt: 19, depthFt: 20, gapFt: 1 })],
  ['that the track runs through', row(-5)],
])('leaves out buildings %s', (_, buildings) => {
  expect(rowsAt(point(0, 300), buildings)).toBe(0);
});

it('leaves out roofs below the line of sight from a viaduct', () => {
  // From a rail at 40 ft to an ear at 5 ft, the line is 26.6 ft up over the middle of the row.
  const track = { profile: 'aerial', railHeightFt: 40 };
  const counts = [{ heightFt: 26 }, { heightFt: 27 }, { heightM: 8.3 }, {}].map((height) =>
    rowsAt(point(0, 300), row(100, height), track),
  );
  expect(counts).toEqual([0, 1, 1, 0]);
});

it('looks from the top floor of a building over 40 ft', () => {
  const tower = (heightFt) =>
    rowsAt(point(0, 300), [...row(100, { heightFt: 25 }), box(-50, 290, 50, 350, { heightFt })]);
  expect([40, 120].map(tower)).toEqual([1, 0]);
});

it('never shields an address point by its own building', () => {
  const { rows, trace } = run({ receivers: [point(0, 140)], buildings: [box(-200, 100, 200, 140.5)] });
  expect(rows[0]).toMatchObject({ rows: 0, distanceFt: expect.closeTo(140, 2) });
  expect(trace().ownBuildings).toEqual([0]);
});

it("gives each service its own manual's credit, and names the buildings in the trace", () => {
  const track = { services: [SERVICE, { ...SERVICE, train: 'commuter', maxSpeedMph: 60 }] };
  const buildings = [box(2000, 100, 2040, 130), box(-300, 100, 300, 130)];
  const [path] = run({ receivers: [point(0, 200)], buildings, track }).trace().paths;
  expect(path.rows).toEqual([{ buildings: [1], closure: 1, fromFt: 100, toFt: 130, topFt: 25 }]);
  expect(path.services.map(({ terms }) => terms.at(-2).value)).toEqual([-3, -4.5]);
});

it("takes a layer's rows in place of the count", () => {
  const { rows } = run({ receivers: [point(0, 300, { rows: 0 }), point(0, 300, { rows: 3 })], buildings: row(100) });
  expect(rows.map(({ projectDba }) => exampleLdnAt(300) - projectDba)).toEqual([
    expect.closeTo(0, 2),
    expect.closeTo(6, 2),
  ]);
});
