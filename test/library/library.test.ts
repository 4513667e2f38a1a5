import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import {
  assessStudyFile,
  energySum,
  groundVibrationVdb,
  InputError,
  noiseImpact,
  trainNoise,
} from '../../server/index.ts';
import { useScratch } from '../support/scratch.ts';
import { smallStudy, writeStudy } from '../support/small-study.ts';

const scratch = useScratch();
const { study } = smallStudy();
const SERVICE = { train: study.trains.express, speedMph: 150, dayTrains: 40, nightTrains: 6, peakHourTrains: 4 };

// By hand (FRA 2012, Tables 4-3 and 4-5): SEL = 93 + 17 log(150/90) + 10 log(776/664) = 97.45. Ldn is 68.05 at 50 ft,
// and 15 log 7 = 12.68 less at 350 ft. On an existing 50, moderate begins at 53.35 and severe at 59.59.
it('gives a train’s level and its impact', () => {
  const { selAt50FtDba, ldnDba } = trainNoise({ ...SERVICE, distanceFt: 350 });
  expect([selAt50FtDba, ldnDba]).toEqual([expect.closeTo(97.45, 1), expect.closeTo(55.37, 1)]);
  expect(noiseImpact({ projectDba: ldnDba, existingDba: 50, category: 2, manual: 'FRA 2012' })).toEqual({
    impact: 'moderate',
    moderateDba: expect.closeTo(53.35, 1),
    severeDba: expect.closeTo(59.59, 1),
  });
  expect(energySum([60, 60, null])).toBeCloseTo(63.01, 2);
});

it('gives a base curve at another speed', () => {
  // At log 100 = 2: 85.88 − 2.12 − 9.28 − 6.96 = 67.52, and 20 log(25/50) = −6.02.
  expect(groundVibrationVdb({ curve: 'rapid-transit', distanceFt: 100, speedMph: 25 })).toBeCloseTo(61.5, 2);
});

it('refuses what the equations do not hold for', () => {
  expect(() => trainNoise({ ...SERVICE, speedMph: 400, distanceFt: 100 })).toThrow(/holds only to/);
  expect(() => trainNoise({ ...SERVICE, distanceFt: NaN })).toThrow(InputError);
  expect(() => trainNoise({ ...SERVICE, train: { model: 'fra-emu' }, distanceFt: 100 })).toThrow(InputError);
  expect(() => noiseImpact({ projectDba: 60, existingDba: 50, category: 4, manual: 'FRA 2012' })).toThrow(/category/);
});

it('assesses a study file, explains a receiver and writes the results', async () => {
  const { summary, alternatives, write } = await assessStudyFile(writeStudy(scratch('small'), smallStudy()));
  expect(summary.alternatives[0].totals.byImpact.severe.sites).toBe(1);
  expect(alternatives[0].trace('middle').receiver.projectDba).toBeCloseTo(55.37, 1);
  expect(() => alternatives[0].trace('nobody')).toThrow(InputError);
  await write(scratch('out'));
  expect(existsSync(scratch('out', 'build', 'receivers.csv'))).toBe(true);
});
