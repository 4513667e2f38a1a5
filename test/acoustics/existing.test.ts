import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { classify, curveOnsetsDba } from '../../server/acoustics/criteria.ts';
import { moderateRangeDba, tableOnsets } from '../../server/acoustics/criteria-tables.ts';
import { allowedIncreaseDb, baselineOf, futureDba, projectDbaForIncrease } from '../../server/acoustics/cumulative.ts';
import {
  assumedRowsLossDb,
  densityBand,
  distanceBand,
  roadDistanceFt,
} from '../../server/acoustics/existing-estimate.ts';
import { measuredLevel, oneHourToLdnDb } from '../../server/acoustics/existing-measured.ts';
import { hourOfDay } from '../../server/study/clock-time.ts';
import criteria, { FRA_TABLE } from '../conformance/examples/criteria.ts';

const [FRA, FTA] = ['FRA 2012', 'FTA 2006'];
const printed = (id) => criteria.examples.find((example) => example.id === id).printed;
const byTable = (existingDba, projectDba, manual, category = 2) =>
  classify(projectDba, tableOnsets(existingDba, category, manual));

describe('Table 3-1', () => {
  it("has FRA's printed ranges", () => {
    for (const [dba, from, to, from3, to3] of FRA_TABLE)
      expect([...moderateRangeDba(dba, 1, FRA), ...moderateRangeDba(dba, 3, FRA)]).toEqual(
        [from, to, from3, to3].map((value) => expect.closeTo(value, 9)),
      );
  });

  it.each([
    [2, 'fta-table-3-1-cat12'],
    [3, 'fta-table-3-1-cat3'],
  ])("begins FTA's classes of category %d at the printed decibels", (category, id) => {
    const { moderateOnsetDba, severeOnsetDba } = printed(id);
    for (const [i, fromDba] of moderateOnsetDba.entries()) {
      const levels = [fromDba - 1, fromDba, severeOnsetDba[i] - 1, severeOnsetDba[i]];
      expect(levels.map((dba) => byTable(43 + i, dba, FTA, category))).toEqual([
        'none',
        'moderate',
        'moderate',
        'severe',
      ]);
    }
  });

  it.each([
    [FTA, 55.49, 55.49, 'none'],
    [FTA, 55.49, 55.5, 'moderate'],
    [FTA, 55.49, 61.5, 'severe'],
    [FTA, 55.5, 61.5, 'moderate'],
    [FTA, 40, 49, 'none'],
    [FTA, 40, 55, 'moderate'],
    [FTA, 40, 56, 'severe'],
    [FTA, 90, 75, 'moderate'],
    [FRA, 55.4, 55.24, 'none'],
    [FRA, 55.4, 55.25, 'moderate'],
    [FRA, 55.4, 61.14, 'moderate'],
    [FRA, 55.4, 61.15, 'severe'],
    [FRA, 35, 44.9, 'none'],
    [FRA, 35, 50, 'moderate'],
    [FRA, 80, 75, 'moderate'],
  ])('of %s, over %d dBA, classes %d as %s', (manual, existingDba, projectDba, impact) => {
    expect(byTable(existingDba, projectDba, manual)).toBe(impact);
  });
});

describe('the cumulative form', () => {
  const dba = fc.double({ min: 30, max: 90, noNaN: true });
  const given = fc.record({ levelDba: dba, includesLine: fc.boolean(), isOwn: fc.boolean() });
  const always = (...property) => fc.assert(fc.property(...property), { seed: 1 });

  it('finds no increase where the service stays the same', () =>
    always(given, dba, (existing, todayDba) => {
      const baseline = baselineOf(existing, todayDba);
      expect(futureDba(baseline, todayDba)).toBeCloseTo(baseline.existingDba, 6);
    }));

  it('is Figure 3-1 where nothing is replaced', () =>
    always(given, (existing) => {
      const [onsetDba] = curveOnsetsDba(existing.levelDba, 2, FTA);
      const increaseDb = allowedIncreaseDb(existing.levelDba, onsetDba);
      expect(projectDbaForIncrease(baselineOf(existing, null), increaseDb)).toBeCloseTo(onsetDba, 6);
    }));

  it('turns an increase into the project level that makes it', () =>
    always(given, dba, (existing, todayDba) => {
      const baseline = baselineOf(existing, todayDba);
      expect(futureDba(baseline, projectDbaForIncrease(baseline, 3))).toBeCloseTo(baseline.existingDba + 3, 6);
    }));
});

describe('the estimate', () => {
  it.each([
    ['interstate', [5, 50, 100, 200, 400, 800], [75, 70, 65, 60, 55, 50]],
    ['major', [5, 50, 100, 200, 400], [70, 65, 60, 55, 50]],
    ['railroad', [5, 30, 60, 120, 240, 500, 800], [75, 70, 65, 60, 55, 50, 45]],
  ])('has the printed rows for a %s, and ends at 1,000 ft', (source, startsFt, levelsDba) => {
    const at = (manual, pastFt) => startsFt.map((ft) => distanceBand(source, ft + pastFt, manual).ldnDba);
    expect([at(FRA, 0), at(FTA, 0.1)]).toEqual([levelsDba, levelsDba]);
    expect(at(FTA, 0).slice(1)).toEqual(levelsDba.slice(0, -1));
    expect([distanceBand(source, 1000, FRA).ldnDba, distanceBand(source, 1001, FRA)]).toEqual([levelsDba.at(-1), null]);
  });

  it('has the printed rows for density', () => {
    const starts = [1, 100, 300, 1000, 3000, 10_000, 30_000];
    expect(starts.map((people) => densityBand(people).ldnDba)).toEqual([35, 40, 45, 50, 55, 60, 65]);
    expect(starts.map((people) => densityBand(people - 0.5)?.ldnDba)).toEqual([undefined, 35, 40, 45, 50, 55, 60]);
  });

  it('measures to the near lane of two, and to the geometric mean of more', () => {
    expect([roadDistanceFt(100, 2), roadDistanceFt(50, 6), roadDistanceFt(3, 4)]).toEqual([94, 40, 0]);
  });

  it('takes 4.5 dB for the first row, 1.5 for each other and 10 at most', () => {
    expect([0, 1, 2, 4, 5, 9].map(assumedRowsLossDb)).toEqual([0, 4.5, 6, 9, 10, 10]);
  });
});

describe('a measurement', () => {
  it('of an hour in two periods takes the smaller adjustment', () => {
    expect([6, 6.5, 7, 18, 18.5, 19, 21.5, 22, 23.5].map(oneHourToLdnDb)).toEqual([8, -2, -2, -2, -2, 3, 3, 8, 8]);
  });

  it.each([
    [{ ldnDba: 61, leqDba: 50, startHour: 12 }, 61, 50],
    [{ leqDba: 50, secondLeqDba: 56 }, undefined, 53.963],
    [{ leqDba: 50, startHour: 2 }, 58, undefined],
    [{ peakLeqDba: 62, middayLeqDba: 58 }, undefined, 58],
    [{ ldnDba: 61 }, 61, undefined],
  ])('of %j gives Ldn %s and Leq %s', (readings, ...levelsDba) => {
    expect(['Ldn', 'Leq'].map((metric) => measuredLevel(readings, metric, FTA)?.levelDba)).toEqual(
      levelsDba.map((dba) => dba && expect.closeTo(dba, 3)),
    );
  });

  it('may give its time as people write it', () => {
    const same = ['14:30', '1430', '2:30 PM', '2:30p.m.', '14:30:00', '5/1/24 2:30 pm', '2024-05-01T14:30:00-05:00'];
    expect(same.map(hourOfDay)).toEqual(same.map(() => 14.5));
    expect(['12 am', '12 pm', '24:00', '9', '930'].map(hourOfDay)).toEqual([0, 12, 0, 9, 9.5]);
    const unread = ['noon', '25:00', '14:75', '14 pm', '2024-05-01', '2024-05-01T14:30:00Z', '0.604', '2-3 pm'];
    expect(unread.map(hourOfDay)).toEqual(unread.map(() => null));
  });
});
