import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Footprints } from '../../server/corridor/footprints.ts';
import { LineIndex } from '../../server/corridor/line-index.ts';
import { outlineOfRings } from '../../server/corridor/outline.ts';
import { rowsToPoint } from '../../server/corridor/point-rows.ts';
import { RowCounter } from '../../server/corridor/rows.ts';

const TRACK = new LineIndex([[-3000, 3000].map((x) => ({ x, y: 0, stationFt: x }))]);

function footprintsOf(blocks) {
  const footprints = blocks.map(([west, south, widthFt], index) => {
    const [east, north] = [west + widthFt, south + 30];
    const ring = [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ].map(([x, y]) => ({ x, y }));
    return { index, outline: outlineOfRings([ring]), heightFt: 25 };
  });
  return new Footprints(footprints);
}
const counterOf = (blocks) => new RowCounter(footprintsOf(blocks), TRACK);
const sightFrom = (y) => ({ from: { x: 0, y }, to: { x: 0, y: 0 }, receiverHeightFt: 5, railHeightFt: 0, own: [] });

it('stands each roof on the terrain', () => {
  // The line runs level at 105 ft. The roof is 25 ft over its ground.
  const sight = { ...sightFrom(400), receiverHeightFt: 105, railHeightFt: 105 };
  const rows = (groundFt) => counterOf([[-900, 200, 1800]]).rowsBetween({ ...sight, groundAt: () => groundFt }).length;
  expect([81, 79, null].map(rows)).toEqual([1, 0, 0]);
});

it('gives the first rows of the whole count when it stops early', () => {
  const ft = (min, max) => fc.integer({ min, max });
  const town = fc.array(fc.tuple(ft(-1200, 900), ft(5, 1100), ft(40, 600)), { minLength: 30, maxLength: 60 });
  fc.assert(
    fc.property(town, ft(300, 1200), ft(1, 6), (blocks, y, most) => {
      const counter = counterOf(blocks);
      const first = counter.rowsBetween(sightFrom(y), (rows) => rows.length === most);
      expect(first).toEqual(counter.rowsBetween(sightFrom(y)).slice(0, most));
    }),
    { seed: 3 },
  );
});

it('asks 65% of a row that stands close behind another', () => {
  // Its back is 120 ft from the receiver, so 2 atan(w / 240) of the 90 degrees is 63% at 130 ft and 67% at 140.
  const rows = (widthFt) =>
    counterOf([
      [-900, 200, 1800],
      [-widthFt / 2, 250, widthFt],
    ]).rowsBetween(sightFrom(400)).length;
  expect([rows(130), rows(140)]).toEqual([1, 2]);
});

it('asks 35% of the strip toward a source that is a point', () => {
  // The strip is 120 ft wide: 40 ft is 33% of it, and 45 ft is 37.5%.
  const rows = (widthFt) => rowsToPoint(footprintsOf([[0, 200, widthFt]]), sightFrom(400), () => false).length;
  expect([rows(40), rows(45)]).toEqual([0, 1]);
});
