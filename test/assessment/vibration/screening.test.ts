import { booleanPointInPolygon } from '@turf/turf';
import { describe, expect, it } from 'vitest';
import { lonLat, refusal } from '../scene.ts';
import { service, shake, transit, TRAINS } from './scene.ts';

describe('screening', () => {
  const vibration = { method: 'screening' };
  /** Checks that sites and the contour both end at a distance. */
  function expectReach(reachFt, settings, landUse = 'single-family') {
    const homes = [reachFt - 2, reachFt + 2].map((y) => [0, y, { landUse }]);
    const { rows, contours, blocks } = shake({ ...settings, homes, vibration });
    expect(rows.map((row) => [row.vibrationScreening, row.vibrationImpact])).toEqual([
      [true, 'not-assessed'],
      [false, 'not-assessed'],
    ]);
    expect(blocks()[0].terms.at(-1).value).toBeCloseTo(reachFt, -0.3);
    const category = { 'single-family': 2, laboratory: 1, school: 3 }[landUse] ?? null;
    const { geometry } = contours.find((each) => each.kind === 'vibration-screening' && each.category === category);
    expect(homes.map((home) => booleanPointInPolygon(lonLat(home), geometry))).toEqual([true, false]);
  }

  it("follows FTA's table, from the right-of-way", () => {
    expectReach(200, {});
    expectReach(200, {}, 'theater');
    expectReach(630, { track: { vibration: { rightOfWayFt: 30 } } }, 'laboratory');
    const trains = { tram: { ...TRAINS.tram, vibration: { screenAs: 'light-rail' } } };
    expectReach(150, { trains, track: { vibration: { soil: 'efficient' } } }, 'school');
    expect(shake({ vibration }).note('vibration-right-of-way').severity).toBe('warning');
  });

  it("follows FRA's, and the General contour at a crossover", () => {
    const fast = (trains, rest) => ({ track: { speedMph: 150, services: [service('express', trains)], ...rest } });
    expectReach(100, fast(29));
    expectReach(440, fast(30, { vibration: { soil: 'efficient' } }));
    expectReach(600, fast(29), 'laboratory');
    // 72 VdB less 10 for the frog and 1 for the house is 61 on the curve.
    expectReach(433, fast(99, { vibration: { crossovers: [{ fromFt: 4900, toFt: 5100 }] } }));
  });

  it('does not clear a site beside a maglev', () => {
    const { row } = shake({ vibration, track: { services: [service('maglev', 99)] } });
    expect(row).toMatchObject({ vibrationScreening: null, vibrationNote: expect.stringContaining('not screened') });
  });
});

describe("Davis's method", () => {
  const vibration = { method: 'davis' };
  const track = { speedMph: 80 / 1.609344 };

  it('keeps its decibels out of the US columns', () => {
    const fields = [{}, { buildingType: 'large-on-piles' }, { landUse: 'laboratory' }];
    const { rows, blocks } = shake({ vibration, track, homes: fields.map((each) => [0, 30 / 0.3048, each]) });
    expect(rows[0]).toMatchObject({
      vibrationVdb: null,
      vibrationLimitVdb: null,
      davisVdbRe1nms: expect.closeTo(101.758, 2),
      davisLimitVdbRe1nms: 100,
      groundborneDba: expect.closeTo(38.758, 2),
    });
    expect(rows.map(({ vibrationImpact }) => vibrationImpact)).toEqual(['impact', 'none', 'not-assessed']);
    expect(blocks()[0].terms.filter(({ unit }) => ['VdB', 'ft', 'mph'].includes(unit))).toEqual([]);
  });

  it('tabulates and draws the buffers of his Tables 2 and 3', () => {
    const { table, contours } = shake({ vibration, track });
    const buffersM = table('davis-buffers').flatMap((row) => [row.vibrationM, row.groundborneM].map(Math.round));
    expect(buffersM).toEqual([36, 44, 18, 23, 26, 26, 12, 12]);
    const { geometry } = contours.find(({ label }) => label === 'Homes, by Davis: 100 VdB re 1 nm/s, small building');
    expect([36, 36.6].map((m) => booleanPointInPolygon(lonLat([0, m / 0.3048]), geometry))).toEqual([true, false]);
  });

  it.each([
    ['a tunnel', { sections: [{ fromFt: 0, toFt: 100, profile: 'tunnel' }] }],
    ['jointed track', { jointed: true }],
    ['a crossover', { vibration: { crossovers: [{ fromFt: 0, toFt: 100 }] } }],
    ['train "commuter"', { services: [service('commuter', 99)] }],
  ])('refuses %s', (what, track) => expect(refusal(transit({ vibration, track }))).toContain(`not for ${what}`));
});
