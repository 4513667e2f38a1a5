import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assessSite } from '../../server/assessment/receiver.ts';
import { drawTown, FAMILIES, towns, whole } from './random-towns.ts';
import { prepared } from './scene.ts';

const RUNS = Number(process.env.TOWN_RUNS ?? 8);
const SAME_DB = 0.01;
const DOUBLING_DB = 10 * Math.log10(2);

function rowsOf(settings) {
  const ready = prepared(settings);
  return ready.land.placement().sites.map((site) => assessSite(ready.alternatives[0], site).receiver);
}

/** One seed gives every test the same towns, so each is assessed as first drawn only once. */
const firstDrawn = new Map();
function firstRowsOf(town) {
  const key = JSON.stringify(town);
  if (!firstDrawn.has(key)) firstDrawn.set(key, rowsOf(drawTown(town)));
  return firstDrawn.get(key);
}

/** Gives `check` each site of some random towns, as first drawn and as `redraw` has it. */
function compare(family, change, redraw, check) {
  let compared = 0;
  fc.assert(
    fc.property(towns(family), change, (town, drawn) => {
      const [before, after] = [firstRowsOf(town), rowsOf(redraw(town, drawn))];
      expect(after).toHaveLength(before.length);
      for (const [i, row] of before.entries()) {
        // A track that runs through a building meets it at two walls, and either may stand for it.
        if (row.projectDba === null || row.note.includes('runs through')) continue;
        check(row, after[i], `site ${row.id}`);
        compared++;
      }
    }),
    { seed: 4, numRuns: RUNS, unbiased: true, endOnFailure: true },
  );
  expect(compared).toBeGreaterThan(20 * RUNS);
}

function isUnchanged(before, after, site) {
  for (const key of ['projectDba', 'lmaxDba', 'withoutHornsDba']) {
    expect(after[key] === null, `${key} of ${site}`).toBe(before[key] === null);
    expect(Math.abs(after[key] - before[key]), `${key} of ${site}`).toBeLessThan(SAME_DB);
  }
  expect([after.impact, after.rows, after.startle], site).toEqual([before.impact, before.rows, before.startle]);
}

describe.each(Object.keys(FAMILIES))('%s, in a town with walls, crossings, facilities and buses', (family) => {
  it('is never quieter with more trains', () => {
    const added = fc.record({ dayTrains: whole(0, 9), nightTrains: whole(0, 3), peakHourTrains: whole(0, 2) });
    const withMore = (town, more) => {
      const busier = structuredClone(town);
      for (const [key, trains] of Object.entries(more)) busier.tracks.at(-1).services[0][key] += trains;
      return drawTown(busier);
    };
    compare(family, added, withMore, (before, after, site) =>
      expect(after.projectDba, site).toBeGreaterThan(before.projectDba - 1e-9),
    );
  });

  it('is 3 dB louder with twice the traffic', () => {
    compare(family, fc.constant({ factor: 2 }), drawTown, (before, after, site) => {
      expect(Math.abs(after.projectDba - before.projectDba - DOUBLING_DB), site).toBeLessThan(SAME_DB);
      expect(after.lmaxDba, site).toBeCloseTo(before.lmaxDba, 6);
    });
  });

  it.each([
    ['its lines are split', { cutShare: whole(15, 85).map((percent) => percent / 100) }],
    ['its lines are reversed', { backwards: fc.constant(true) }],
    ['it is rotated', { turnRad: whole(1, 627).map((hundredths) => hundredths / 100) }],
    ['it is moved', { origin: fc.tuple(whole(-170, 170), whole(-60, 70)) }],
  ])('is the same when %s', (_, change) => compare(family, fc.record(change), drawTown, isUnchanged));
});
