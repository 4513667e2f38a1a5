import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { classify, impactOnsets, metricOf } from '../../server/acoustics/criteria.ts';
import { energySum } from '../../server/acoustics/decibels.ts';

const onsets = (existingDba, category, manual) => {
  const { moderate, severe } = impactOnsets(existingDba, category, manual);
  return [moderate.levelDba, severe.levelDba];
};
const near = (...values) => values.map((value) => expect.closeTo(value, 2));

describe('FRA 2012', () => {
  // Existing; the printed moderate range for categories 1 and 2, then for 3; both onsets by Appendix A.3.3.
  it.each([
    [43, 51.6, 57.6, 56.6, 62.6, 51.642, 57.742],
    [44, 51.8, 58.6, 56.8, 63.6, 51.812, 58.66],
    [45, 52, 58.6, 57, 63.6, 52.007, 58.736],
    [46, 52.2, 58.7, 57.2, 63.7, 52.227, 58.844],
    [47, 52.5, 58.9, 57.5, 63.9, 52.472, 58.984],
    [48, 52.7, 59.1, 57.7, 64.1, 52.741, 59.155],
    [49, 53, 59.3, 58, 64.3, 53.035, 59.356],
    [50, 53.4, 59.5, 58.4, 64.5, 53.352, 59.587],
    [51, 53.7, 59.7, 58.7, 64.7, 53.693, 59.848],
    [52, 54.1, 60, 59.1, 65, 54.058, 60.136],
    [53, 54.4, 60.4, 59.4, 65.4, 54.446, 60.453],
    [54, 54.9, 60.7, 59.9, 65.7, 54.857, 60.797],
    [55, 55.3, 61.1, 60.3, 66.1, 55.291, 61.167],
    [56, 55.7, 61.5, 60.7, 66.5, 55.747, 61.563],
    [57, 56.2, 61.9, 61.2, 66.9, 56.225, 61.985],
    [58, 56.7, 62.3, 61.7, 67.3, 56.726, 62.432],
    [59, 57.2, 62.8, 62.2, 67.8, 57.248, 62.902],
    [60, 57.8, 63.3, 62.8, 68.3, 57.792, 63.396],
    [61, 58.4, 63.8, 63.4, 68.8, 58.357, 63.913],
    [62, 58.9, 64.4, 63.9, 69.4, 58.943, 64.452],
    [63, 59.6, 64.9, 64.6, 69.9, 59.55, 65.013],
    [64, 60.2, 65.5, 65.2, 70.5, 60.178, 65.595],
    [65, 60.8, 66.1, 65.8, 71.1, 60.825, 66.197],
    [66, 61.5, 66.7, 66.5, 71.7, 61.493, 66.818],
    [67, 62.2, 67.4, 67.2, 72.4, 62.181, 67.459],
    [68, 62.9, 68, 67.9, 73, 62.888, 68.119],
    [69, 63.6, 68.7, 68.6, 73.7, 63.615, 68.796],
    [70, 64.4, 69.4, 69.4, 74.4, 64.36, 69.49],
    [71, 65, 70.1, 70, 75.1, 65, 70.201],
    [72, 65, 70.8, 70, 75.8, 65, 70.928],
    [73, 65, 71.6, 70, 76.6, 65, 71.67],
    [74, 65, 72.3, 70, 77.3, 65, 72.427],
    [75, 65, 73.1, 70, 78.1, 65, 73.198],
    [76, 65, 73.9, 70, 78.9, 65, 73.983],
    [77, 65, 74.7, 70, 79.7, 65, 74.78],
  ])('gives Table 3-1 at %d dBA', (existingDba, from, to, from3, to3, moderateDba, severeDba) => {
    // The table ends a range 0.1 dB under the next onset.
    const printed = ([moderate, severe]) => [Number(moderate.toFixed(1)), Number((severe - 0.1).toFixed(1))];
    expect(printed(onsets(existingDba, 2, 'FRA 2012'))).toEqual([from, to]);
    expect(printed(onsets(existingDba, 3, 'FRA 2012'))).toEqual([from3, to3]);
    expect(onsets(existingDba, 1, 'FRA 2012')).toEqual(near(moderateDba, severeDba));
  });

  it.each([
    [35, 44.805, 50.222],
    [40, 49.57, 54.922],
    [42, 51.497, 56.802],
    [80, 65, 75],
  ])('follows Appendix A.3.3 beyond the table, at %d dBA', (existingDba, moderateDba, severeDba) => {
    expect(onsets(existingDba, 2, 'FRA 2012')).toEqual(near(moderateDba, severeDba));
  });

  it.each([
    [45, 53, 8],
    [50, 55, 5],
    [55, 58, 3],
    [60, 62, 2],
    [65, 66, 1],
    [70, 71, 1],
    [75, 75, 0],
  ])('allows the increase of Table 3-4 at %d dBA', (existingDba, totalDba, increaseDb) => {
    const sumDba = energySum([existingDba, onsets(existingDba, 2, 'FRA 2012')[0]]);
    expect([Math.round(sumDba), Math.round(sumDba - existingDba)]).toEqual([totalDba, increaseDb]);
  });

  it.each([
    [60, 57.7, 2, 'none'],
    [60, 57.8, 2, 'moderate'],
    [60, 63.3, 2, 'moderate'],
    [60, 63.4, 2, 'severe'],
    [60, 62.7, 3, 'none'],
    [60, 62.8, 3, 'moderate'],
    [80, 64.9, 2, 'none'],
    [80, 65, 2, 'moderate'],
    [80, 75, 2, 'severe'],
    [80, 75, 3, 'moderate'],
    [71, 65, 2, 'moderate'],
  ])('over %d dBA, classes %d in category %d as %s', (existingDba, projectDba, category, impact) => {
    expect(classify(projectDba, impactOnsets(existingDba, category, 'FRA 2012'))).toBe(impact);
  });
});

describe('FTA 2006', () => {
  it('follows Appendix B from 43 to 77 dBA, near the whole decibels of Table 3-1', () => {
    const curves = [
      [
        51.642, 51.812, 52.007, 52.227, 52.472, 52.741, 53.035, 53.352, 53.693, 54.058, 54.446, 54.857, 55.291, 55.747,
        56.225, 56.726, 57.248, 57.792, 58.357, 58.943, 59.55, 60.178, 60.825, 61.493, 62.181, 62.888, 63.615, 64.36,
        65.125, 65, 65, 65, 65, 65, 65,
      ],
      [
        57.742, 58.66, 58.736, 58.844, 58.984, 59.155, 59.356, 59.587, 59.848, 60.136, 60.453, 60.797, 61.167, 61.563,
        61.985, 62.432, 62.902, 63.396, 63.913, 64.452, 65.013, 65.595, 66.197, 66.818, 67.459, 68.119, 68.796, 69.49,
        70.201, 70.928, 71.67, 72.427, 73.198, 73.983, 74.78,
      ],
    ];
    const printed = [
      [
        52, 52, 52, 53, 53, 53, 54, 54, 54, 55, 55, 55, 56, 56, 57, 57, 58, 58, 59, 59, 60, 61, 61, 62, 63, 63, 64, 65,
        66, 66, 66, 66, 66, 66, 66,
      ],
      [
        59, 59, 59, 60, 60, 60, 60, 60, 61, 61, 61, 62, 62, 63, 63, 63, 64, 64, 65, 65, 66, 66, 67, 68, 68, 69, 70, 70,
        71, 72, 72, 73, 74, 75, 75,
      ],
    ];
    for (let i = 0; i <= 77 - 43; i++) {
      const [moderateDba, severeDba] = onsets(43 + i, 2, 'FTA 2006');
      expect([moderateDba, severeDba]).toEqual(near(curves[0][i], curves[1][i]));
      expect(onsets(43 + i, 3, 'FTA 2006')).toEqual(near(curves[0][i] + 5, curves[1][i] + 5));
      expect(Math.abs(moderateDba - printed[0][i])).toBeLessThanOrEqual(1);
      expect(Math.abs(severeDba - printed[1][i])).toBeLessThanOrEqual(1.5);
    }
  });

  it('keeps the steps where the equations of Appendix B join', () => {
    const moderate = [41.999999, 42, 71, 71.000001].map((dba) => onsets(dba, 2, 'FTA 2006')[0]);
    const severe = [43.999999, 44, 77, 77.000001].map((dba) => onsets(dba, 2, 'FTA 2006')[1]);
    expect(moderate).toEqual(near(51.476, 51.497, 65.125, 65));
    expect(severe).toEqual(near(58.682, 58.66, 74.78, 75));
  });

  it('goes by the curves where Table 3-1 classes a pair otherwise', () => {
    const existing = [43, 45, 46, 47, 51, 54, 56, 57, 59, 61, 66, 69, 72, 72, 73, 74, 75, 76, 76, 77];
    const project = [58, 52, 59, 59, 60, 61, 62, 62, 63, 64, 67, 69, 65, 71, 65, 65, 65, 65, 74, 65];
    const initials = existing.map((dba, i) => classify(project[i], impactOnsets(dba, 2, 'FTA 2006'))[0]);
    expect(initials.join('')).toBe('snssssssssssmsmmmmsm');
  });

  it('allows the increases of Figure 3-2', () => {
    const increases = (curve) =>
      [40, 42, 45, 50, 55, 60, 65, 70, 75, 80].map((dba) => energySum([dba, onsets(dba, 2, 'FTA 2006')[curve]]) - dba);
    expect(increases(0)).toEqual(near(10.025, 9.959, 7.796, 5.002, 3.158, 2.045, 1.406, 1.048, 0.414, 0.135));
    expect(increases(1)).toEqual(near(15.06, 14.943, 13.916, 10.041, 7.107, 5.032, 3.65, 2.763, 2.202, 1.193));
  });

  it('adds decibels as section 2.1 does', () => {
    expect([energySum([70, 70]), energySum([64, 60])]).toEqual(near(73.01, 65.455));
  });
});

it('judges homes by Ldn, and other uses by Leq', () => {
  expect([1, 2, 3].map(metricOf)).toEqual(['Leq', 'Ldn', 'Leq']);
});

it('takes silence for no energy, not for 0 dB', () => {
  expect(energySum([null, null])).toBeNull();
  expect(energySum([null, 3])).toBeCloseTo(3, 9);
  expect(classify(null, impactOnsets(20, 2, 'FRA 2012'))).toBe('none');
});

it('puts severe above moderate at every existing level', () => {
  const existing = fc.double({ min: 20, max: 100, noNaN: true });
  fc.assert(
    fc.property(existing, fc.constantFrom('FRA 2012', 'FTA 2006'), (dba, manual) => {
      const [moderateDba, severeDba] = onsets(dba, 2, manual);
      expect(severeDba).toBeGreaterThan(moderateDba + 4);
    }),
    { seed: 1 },
  );
});
