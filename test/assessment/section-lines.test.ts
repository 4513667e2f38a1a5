import { expect, it } from 'vitest';
import { openWay } from '../../server/assessment/open-ground.ts';
import { SectionLines } from '../../server/assessment/section-lines.ts';
import { passing, walled } from '../conformance/passbys.ts';

const AT_GRADE = { profile: 'at-grade', railHeightFt: 0 };
const EXPRESS = { model: 'fra-electric', powerUnits: 2, powerUnitLengthFt: 73, cars: 8, carLengthFt: 61 };

/** Ground as distance and elevation in turn, with the rail on it unless its elevation is given. */
function over(numbers, railFt = numbers[1]) {
  const ground = numbers.flatMap((atFt, i) => (i % 2 === 0 ? [[atFt, numbers[i + 1]]] : []));
  return { distanceFt: ground.at(-1)[0], land: { ground, railFt } };
}
const linesOf = (way, bed = AT_GRADE) => new SectionLines({ ...openWay(way.distanceFt), ...way }, bed);
const wheels = (way, manual = 'FRA 2012') => linesOf(way).line(1, 'soft', manual);
const ldnDba = (way, form) =>
  passing(EXPRESS, 180, { method: 'detailed', day: 60, night: 9, ...form }).at(way.distanceFt, way).ldnDba;

it("gives FRA's Example 5-1 from an elevation model that holds its cut", () => {
  expect(ldnDba(over([0, 951, 15, 951, 120, 1000, 200, 1000]))).toBeCloseTo(52.435, 2);
});

it('gives the same for a fill and its wall, whether the model holds the fill or only the rail says so', () => {
  const form = { profile: 'embankment', railHeightFt: 12 };
  const wall = walled(6, 12, 300);
  const madeDba = ldnDba({ distanceFt: 300, ...wall }, form);
  expect(ldnDba({ ...over([0, 512, 15, 512, 33, 500, 300, 500]), ...wall }, form)).toBeCloseTo(madeDba, 6);
  expect(ldnDba({ ...over([0, 500, 300, 500], 512), ...wall }, form)).toBeCloseTo(madeDba, 6);
});

it('takes a gentle, even slope as level ground', () => {
  const [up, down] = [30, -30].map((endFt) => wheels(over([0, 0, 1000, endFt])));
  expect([up.terrain, down.terrain]).toEqual([null, null]);
  expect(up.effectiveHeightFt).toBeCloseTo(3, 2);
  // The roadbed is level for 15 ft, so downhill it is a fill 0.47 ft high.
  expect(down.effectiveHeightFt).toBeCloseTo((1.47 + 5) / 2, 2);
});

it('lifts a path over a valley by its mean depth', () => {
  // 40 ft deep and 800 ft wide at the top: 16 ft on average over 1,000 ft.
  expect(wheels(over([0, 0, 200, 0, 600, -40, 1000, 0])).effectiveHeightFt).toBeCloseTo(3 + 16, 6);
});

it('finds the crest with the greatest path difference, which need not be the highest', () => {
  const { terrain } = wheels(over([0, 0, 20, 0, 40, 10, 60, 0, 400, 0, 500, 20, 600, 0, 1000, 0]));
  expect(terrain).toMatchObject({ atFt: 40, topFt: 10, heightFt: 10 });
  expect(terrain.pathDifferenceFt).toBeCloseTo(Math.hypot(40, 9) + Math.hypot(960, 5) - Math.hypot(1000, 4), 9);
});

it("adds half of a wide cut's depth for FRA alone, and nothing for a narrow cut", () => {
  const cut = (distanceFt) => over([0, 0, 15, 0, 60, 30, distanceFt, 30]);
  const heightsFt = [wheels(cut(120)), wheels(cut(121)), wheels(cut(120), 'FTA 2006')].map(
    (line) => line.effectiveHeightFt,
  );
  expect(heightsFt).toEqual([18, 3, 3]);
});

it('cuts into a hillside until the side meets it', () => {
  // The hill rises 1 in 6 from 10 ft over the rail: 10 + x / 6 = (x − 15) / 1.5 at 40 ft.
  const { ground } = linesOf(over([0, 10, 300, 60], 0), { profile: 'shallow-cut', railHeightFt: -10 });
  expect(ground[2]).toEqual({ atFt: expect.closeTo(40, 9), elevationFt: expect.closeTo(50 / 3, 9) });
});

it('leaves a receiver on its own ground where the side of a cut would pass it', () => {
  const lines = linesOf({ distanceFt: 40 }, { profile: 'deep-cut', railHeightFt: -25 });
  expect([lines.earFt, lines.line(1, 'soft', 'FRA 2012').terrain]).toEqual([5, null]);
});

it('stands a wall on the floor, the side or the top of a cut', () => {
  const baseFt = (atFt) =>
    linesOf({ distanceFt: 200, ...walled(10, atFt, 200) }, { profile: 'deep-cut', railHeightFt: -20 }).wallParts[0]
      .walls[0].baseFt;
  expect([10, 30, 50].map(baseFt)).toEqual([-20, -10, 0]);
});

it('counts no trees in a valley that the sound passes over', () => {
  const trees = [[[0.3, 0.7, 50]]];
  const depthFt = (floorFt) =>
    linesOf({ ...over([0, 0, 100, floorFt, 400, floorFt, 500, 0]), trees }).screens(5).treeDepthsFt[0];
  expect([depthFt(-25), depthFt(-35)]).toEqual([expect.closeTo(200, 6), 0]);
});
