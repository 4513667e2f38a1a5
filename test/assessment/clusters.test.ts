import { pointToLineDistance } from '@turf/turf';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lonLat, point, run } from './scene.ts';

const COMMUTER_TRACK = {
  speedMph: 50,
  services: [{ train: 'commuter', dayTrains: 6, nightTrains: 0, peakHourTrains: 1 }],
};
const tableOf = ({ tables }) => tables.find(({ id }) => id === 'clusters')?.rows;
/** The sites' positions, cluster by cluster. */
function groupsOf(receivers, settings = {}) {
  const { rows } = run({ receivers, ...settings });
  return [...new Set(rows.map(({ cluster }) => cluster))].map((name) =>
    [...rows.keys()].filter((i) => rows[i].cluster === name),
  );
}

describe('clusters', () => {
  it('join a street of like homes under the nearest', () => {
    const receivers = [point(0, 205, { id: 'a' }), point(80, 200, { id: 'b' }), point(160, 210, { id: 'c', units: 3 })];
    const result = run({ receivers });
    expect(tableOf(result)).toMatchObject([
      { cluster: 'C1', id: 'b', sites: 3, units: 5, fromStation: '50+00', toStation: '51+60' },
    ]);
    const [line, label] = result.features.filter(({ kind }) => kind === 'cluster');
    expect(pointToLineDistance(lonLat([120, 205]), line.geometry, { units: 'feet' })).toBeLessThan(0.1);
    expect(label.label).toBe('C1');
    expect(result.trace(0).blocks.find(({ title }) => title === 'Cluster C1').text).toMatch(
      /^3 like homes.* b represents them/,
    );
  });

  it('leave apart a school, the other side, an isolated home and a change of section', () => {
    const receivers = [
      point(0, 200),
      point(50, 200, { landUse: 'school' }),
      point(0, -200),
      point(-400, 200),
      point(250, 200),
      point(90, 200),
    ];
    const track = { sections: [{ fromFt: 5200, toFt: 9000, speedMph: 161 }] };
    expect(groupsOf(receivers, { track })).toEqual([[0, 5], [1], [2], [3], [4]]);
  });

  it("span 2 dB by FRA's rule, and stop at FTA's distances and rows", () => {
    // 15 log(d / 600) is 1.9 dB at 803 ft and 2.1 at 828.
    expect(groupsOf([600, 803, 828].map((y) => point(0, y)))).toEqual([[0, 1], [2]]);
    const homes = [
      [205, 0],
      [395, 0],
      [405, 0],
      [405, 2],
      [405, 3],
      [405, 4],
    ].map(([y, rows]) => point(0, y, { rows }));
    expect(groupsOf(homes, { track: COMMUTER_TRACK })).toEqual([[0, 1], [2], [3, 4], [5]]);
  });

  it('break a tie by existing noise: FRA takes the middle and FTA the quietest', () => {
    const receivers = [62, 60, 61].map((existingLdnDba, i) =>
      point(60 * i, 700, { id: `${existingLdnDba}`, existingLdnDba }),
    );
    expect([{}, COMMUTER_TRACK].map((track) => tableOf(run({ receivers, track }))[0].id)).toEqual(['61', '60']);
  });

  it('can be kept to impacted sites, or left out', () => {
    const namesWith = (clusters) =>
      run({ receivers: [point(0, 100), point(0, 900)], alternative: { clusters } }).rows.map(({ cluster }) => cluster);
    expect(['impacted', 'none'].map(namesWith)).toEqual([
      ['C1', null],
      [null, null],
    ]);
  });

  it('hold every site once, agree with the totals, and keep within their spreads', () => {
    const home = fc.tuple(
      fc.integer({ min: -600, max: 600 }),
      fc.integer({ min: 20, max: 950 }),
      fc.integer({ min: 48, max: 62 }),
    );
    const spread = (rows, key) => Math.max(...rows.map((row) => row[key])) - Math.min(...rows.map((row) => row[key]));
    fc.assert(
      fc.property(fc.array(home, { minLength: 60, maxLength: 60 }), (homes) => {
        const result = run({ receivers: homes.map(([x, y, existingLdnDba]) => point(x, y, { existingLdnDba })) });
        const table = tableOf(result);
        for (const { cluster, sites, impact, distanceFt } of table) {
          const members = result.rows.filter((row) => row.cluster === cluster);
          expect(members.map((row) => row.impact)).toEqual(Array(sites).fill(impact));
          expect([spread(members, 'projectDba') <= 2, spread(members, 'existingDba') <= 3]).toEqual([true, true]);
          expect(members.every((row) => row.distanceFt >= distanceFt - 1)).toBe(true);
        }
        expect(table.reduce((sum, { sites }) => sum + sites, 0)).toBe(60);
      }),
      { seed: 7, numRuns: 5 },
    );
  });
});
