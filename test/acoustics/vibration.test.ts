import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { floorsLossDb } from '../../server/acoustics/vibration/building.ts';
import { eventClassOf, exceeds, limitOf } from '../../server/acoustics/vibration/criteria.ts';
import { CURVE_NAMES, CURVES, ownCurve, reachFt } from '../../server/acoustics/vibration/curves.ts';
import { corridorRule, isImpact, movedRule } from '../../server/acoustics/vibration/existing-trains.ts';
import { levelOf, partsAt, rockGainDb } from '../../server/acoustics/vibration/general.ts';
import { fraScreeningFt } from '../../server/acoustics/vibration/screening.ts';
import { conditionAt } from '../../server/acoustics/vibration/source.ts';
import { HOUSE, source } from './vibration-source.ts';

const MEASURED = {
  speedMph: 150,
  points: [
    { distanceFt: 50, levelVdb: 70 },
    { distanceFt: 200, levelVdb: 58 },
  ],
};

describe('criteria', () => {
  it('puts exactly 30 and exactly 70 events in the middle class', () => {
    expect([29.9, 30, 70, 70.1].map(eventClassOf)).toEqual(['infrequent', 'occasional', 'occasional', 'frequent']);
  });

  it('has the limits of the special buildings', () => {
    const row = (use, effect) => ['frequent', 'occasional', 'infrequent'].map((events) => limitOf(use, effect, events));
    expect(row('category-1', 'groundborne')).toEqual([null, null, null]);
    expect(row('studio', 'groundborne')).toEqual([25, 25, 25]);
    expect(row('auditorium', 'groundborne')).toEqual([30, 38, 38]);
    expect([...row('theater', 'vibration'), ...row('theater', 'groundborne')]).toEqual([72, 80, 80, 35, 43, 43]);
  });

  it('counts a level on the limit under FRA only', () => {
    expect([exceeds(72, 72, 'FRA 2012'), exceeds(72, 72, 'FTA 2006')]).toEqual([true, false]);
  });

  it('screens exactly 100 and 200 mph in the faster column, and 30 events as frequent', () => {
    expect([99, 100, 200].map((mph) => fraScreeningFt(mph, eventClassOf(30), 2))).toEqual([120, 220, 275]);
  });
});

describe('curves', () => {
  it('hold under 10 ft, and never rise beyond', () => {
    const distance = fc.double({ min: 0, max: 20_000, noNaN: true });
    fc.assert(
      fc.property(fc.constantFrom(...CURVE_NAMES), distance, distance, (name, a, b) => {
        const { levelVdb } = CURVES[name];
        expect(levelVdb(Math.max(a, b))).toBeLessThanOrEqual(levelVdb(Math.min(a, b)) + 1e-9);
        expect(levelVdb(Math.min(a, 10))).toBe(levelVdb(10));
      }),
      { seed: 1 },
    );
  });

  it("go on straight past 300 ft, for FTA's", () => {
    expect(CURVES.locomotive.levelVdb(3000)).toBeCloseTo(67.097 - 25, 2);
    expect(CURVES['rubber-tire'].levelVdb(3000)).toBeCloseTo(47.457 - 16.2, 2);
  });

  it("follow a study's points in log distance", () => {
    expect([25, 100, 400].map(ownCurve(MEASURED).levelVdb)).toEqual([76, 64, 52].map((vdb) => expect.closeTo(vdb, 9)));
  });

  it('reach to the outermost crossing, or nowhere', () => {
    expect(reachFt((ft) => (ft <= 100 || (ft >= 180 && ft <= 212) ? 80 : 60), 72)).toBeCloseTo(212, 3);
    expect(reachFt(CURVES['rubber-tire'].levelVdb, 80)).toBeNull();
  });
});

describe('adjustments', () => {
  const condition = (model, trackwork, settings, ft = 50) =>
    conditionAt(source(model, 50, trackwork, settings), ft).value;

  it('take the largest defect, and under FTA add a stiff suspension to the track', () => {
    expect(condition('fta-transit', { jointed: true, wornRail: true }, { wheels: 'worn' })).toBe(10);
    expect(condition('fta-transit', { jointed: true }, { stiffSuspension: true, wheels: 'worn' })).toBe(13);
    expect(condition('fra-emu', { jointed: true }, { stiffSuspension: true })).toBe(8);
    expect(condition('fta-agt-rubber', { jointed: true, wornRail: true }, { wheels: 'worn' })).toBe(5);
  });

  it('fade a crossover under FTA, and not under FRA', () => {
    const along = (model) => [100, 101, 200, 201].map((ft) => condition(model, { frog: 'standard' }, {}, ft));
    expect([along('fta-transit'), along('fra-emu')]).toEqual([
      [10, 5, 5, 0],
      [10, 10, 10, 10],
    ]);
  });

  it('count floors and rock as the tables do', () => {
    expect([0, 1, 5, 6, 10, 30].map(floorsLossDb)).toEqual([0, 2, 10, 11, 15, 15]);
    expect([20, 50, 100, 150, 175, 200, 900].map(rockGainDb)).toEqual([2, 2, 4, 6, 7.5, 9, 9]);
  });

  it("follow maglev's own table of speeds and guideways", () => {
    const maglev = (mph, trackwork = {}) => source('fra-maglev', mph, trackwork, { curve: MEASURED });
    expect([75, 100, 200, 300].map((mph) => maglev(mph).speed.value)).toEqual(
      [-10, -8, 4, 14].map((db) => expect.closeTo(db, 9)),
    );
    expect(maglev(150, { profile: 'aerial', guideway: 'hybrid' }).structure.value).toBe(2);
    expect(source('fta-maglev', 75, {}, { curve: 'rubber-tire' }).speed.value).toBe(0);
  });

  it.each([
    [{}, null, -50],
    [{}, 'stiff-clay', -35],
    [{ profile: 'tunnel' }, null, -35],
    [{ profile: 'tunnel' }, 'loose-sand', -50],
    [{ profile: 'tunnel' }, 'stiff-clay', -20],
    [{ profile: 'tunnel', tunnel: 'rock' }, null, -20],
    [{ profile: 'tunnel', tunnel: 'rock', treatment: 'floating-slab' }, null, -50],
    [{ spectrum: 'high', treatment: 'floating-slab' }, null, -20],
  ])('convert %j in %s soil to noise by %d dB', (trackwork, soil, db) => {
    const parts = partsAt(source('fta-transit', 50, trackwork), 100, soil, HOUSE);
    expect(levelOf(parts, 'groundborne') - levelOf(parts, 'vibration')).toBeCloseTo(db, 9);
  });
});

describe("today's trains", () => {
  it("follow the manuals' cases, written out", () => {
    const level = fc.integer({ min: 65, max: 90 });
    const trains = fc.integer({ min: 1, max: 30 });
    fc.assert(
      fc.property(level, level, trains, trains, (project, today, todayTrains, newTrains) => {
        let expected = todayTrains <= 12 ? project > today - 5 : newTrains >= todayTrains || project >= today + 3;
        if (today <= 72 || project > today + 5 || todayTrains < 5) expected = true;
        if (project <= 72) expected = false;
        const rule = corridorRule({ level: today, limit: 72, trainsPerDay: todayTrains }, newTrains, 'FTA 2006');
        expect(isImpact(project, 72, 'FTA 2006', { rule, todayLevel: today })).toBe(expected);
      }),
      { seed: 2, numRuns: 1000 },
    );
  });

  it('need a rise of over 3 dB after a move, if they were over the limit before', () => {
    const moved = (todayLevel, after) => {
      const rule = movedRule({ level: todayLevel, limit: 72, trainsPerDay: 4 }, 'FTA 2006');
      return isImpact(after, 72, 'FTA 2006', { rule, todayLevel });
    };
    expect([moved(71, 73), moved(75, 78), moved(75, 78.1)]).toEqual([true, false, true]);
  });
});
