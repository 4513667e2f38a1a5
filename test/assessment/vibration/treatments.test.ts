import { describe, expect, it } from 'vitest';
import { box } from '../scene.ts';
import { service, shake } from './scene.ts';

const change = ({ measure, fromFt, toFt, costUsd }) => [measure, fromFt, toFt, costUsd];
const suggested = (settings) => shake(settings).table('vibration-suggestions')?.map(change);

// A tram at 50 mph gives a house 72 VdB at 66.3 ft, so a house 40 ft away needs 52.9 ft of track either way.
describe('suggestions', () => {
  it('give the cheapest treatment that suits the track, over the least length', () => {
    const homes = [[0, 40]];
    expect(suggested({ homes })).toEqual([['Ballast mat', 4940, 5060, 120 * 180]]);
    expect(suggested({ homes, track: { trackType: 'slab' } })).toEqual([
      ['High-resilience fasteners', 4940, 5060, 36_000],
    ]);
    const constants = { vibration: { treatmentUsdPerFt: { 'floating-slab': 100 } } };
    expect(suggested({ homes, constants })).toEqual([['Floating slab', 4940, 5060, 12_000]]);
  });

  it('cover the whole front of a building', () => {
    expect(suggested({ receivers: undefined, buildings: [box(-100, 40, 100, 80)] })).toEqual([
      ['Ballast mat', 4840, 5160, 57_600],
    ]);
  });

  it("join neighbours' ranges, and keep distant ones apart", () => {
    const rows = shake({
      homes: [
        [0, 40],
        [100, -40],
        [2000, 40],
      ],
    }).table('vibration-suggestions');
    expect(rows.map(({ suggestion, fromFt, toFt, clearedSites }) => [suggestion, fromFt, toFt, clearedSites])).toEqual([
      [1, 4940, 5160, 2],
      [2, 6940, 7060, 1],
    ]);
  });

  it('choose new frogs where they are cheaper than treating the track', () => {
    const at = (toFt) =>
      suggested({ homes: [[0, 150]], track: { speedMph: 70, vibration: { crossovers: [{ fromFt: 4990, toFt }] } } });
    expect(at(5010)).toEqual([['Ballast mat', 4990, 5010, 3600]]);
    const dear = { vibration: { frogUsd: { spring: 1000 } } };
    const track = { speedMph: 70, vibration: { crossovers: [{ fromFt: 4990, toFt: 5010 }] } };
    expect(suggested({ homes: [[0, 150]], track, constants: dear })).toEqual([['Spring frogs', 4990, 5010, 2000]]);
  });

  it('say so when nothing is enough, or the train is freight', () => {
    for (const [train, y] of [
      ['commuter', 15],
      ['freight', 150],
    ]) {
      const found = shake({ homes: [[0, y]], track: { services: [service(train, 100)] } });
      expect(found.table('vibration-suggestions')).toBeUndefined();
      expect(found.note('vibration-uncleared').message).toContain('1 site');
    }
  });
});

describe('treatments', () => {
  const treated = (...treatments) => ({ homes: [[0, 40]], track: { vibration: { treatments } } });

  it('must be long enough, as untreated track still shakes', () => {
    const impact = (halfFt) => shake(treated({ fromFt: 5000 - halfFt, toFt: 5000 + halfFt, treatment: 'ballast-mat' }));
    expect([50, 55].map((halfFt) => impact(halfFt).row.vibrationImpact)).toEqual(['impact', 'none']);
    expect(impact(55).table('vibration-inventory')[0]).toMatchObject({ vibrationSites: 0, untreatedVibrationSites: 1 });
  });

  it('do not add where they overlap, and are priced once', () => {
    const found = shake(
      treated(
        { fromFt: 4000, toFt: 6000, treatment: 'floating-slab' },
        { fromFt: 4500, toFt: 6500, treatment: 'ballast-mat' },
      ),
    );
    expect(found.row.vibrationVdb).toBeCloseTo(74.65 + 1 - 15, 1);
    expect(found.table('vibration-treatments').map(({ costUsd }) => costUsd)).toEqual([2000 * 600, 500 * 180]);
    expect(found.features.filter(({ kind }) => kind === 'treatment')).toHaveLength(2);
  });

  it('give freight on a shared track no credit', () => {
    const { track } = treated({ fromFt: 0, toFt: 10_000, treatment: 'floating-slab' });
    const found = shake({ track: { ...track, services: [service('freight', 4), service('tram', 100)] } });
    expect(found.row.vibrationVdb).toBeCloseTo(79.42, 2);
    expect(found.note('vibration-treatment').message).toContain('"freight"');
  });
});
