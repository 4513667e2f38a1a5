import { aWeightingDb } from '../../../server/acoustics/bands/bands.ts';
import { RADIATION_DB, radiatedDba, sumOfBandTerms } from '../../../server/acoustics/bands/levels.ts';
import { sumImpactLine } from '../../../server/acoustics/bands/mobility.ts';
import type { Chapter } from '../example.ts';

const soundDba = (weightingDb, levelVdb, manual) => radiatedDba([levelVdb], [weightingDb], RADIATION_DB[manual])[0];
/** FRA's cases give the weighting at 31.5 Hz to a tenth, as the standard tabulates it. */
const TABULATED_DB = Number(aWeightingDb(31.5).toFixed(1));

export default {
  title: 'Vibration in one-third-octave bands',
  order: 85,
  examples: [
    {
      id: 'fta-a-weighting',
      source: 'FTA 2006, sections 7.2.1 and 10.2',
      about: 'The A-weighting at 31.5, 63 and 125 Hz',
      printed: { weightingDb: [-39.4, -26, -16] },
      expected: { weightingDb: [-39.4438, -26.1974, -16.1001] },
      ours: () => ({ weightingDb: [31.5, 63, 125].map(aWeightingDb) }),
    },
    {
      id: 'fta-table-7-1',
      source: 'FTA 2006, Table 7-1',
      about: 'The noise of 65, 75 and 85 VdB, all at 31.5 Hz or all at 63 Hz',
      printed: { lowFrequencyDba: [25, 35, 45], midFrequencyDba: [40, 50, 60] },
      expected: { lowFrequencyDba: [25.5562, 35.5562, 45.5562], midFrequencyDba: [38.8026, 48.8026, 58.8026] },
      ours: () => {
        const inBand = (bandHz) => [65, 75, 85].map((levelVdb) => soundDba(aWeightingDb(bandHz), levelVdb, 'FTA 2006'));
        return { lowFrequencyDba: inBand(31.5), midFrequencyDba: inBand(63) };
      },
      differs: 'The table illustrates, and rounds the weighting to 40 and 25 dB.',
    },
    {
      id: 'fra-ground-borne-noise-31hz',
      source: 'FRA 2012, chapter 6 and section 9.3.4',
      about: 'Noise less vibration at 31.5 Hz',
      printed: { noiseMinusVibrationDb: -45 },
      expected: { noiseMinusVibrationDb: -44.4 },
      ours: () => ({ noiseMinusVibrationDb: soundDba(TABULATED_DB, 0, 'FRA 2012') }),
      differs: 'The text rounds to the nearest 5 dB.',
    },
    {
      id: 'fra-line-transfer-mobility',
      source: 'FRA 2012, sections 9.3.2 and 9.3.3',
      about: 'Five impacts 20 ft apart, summed to a line, and carried to a room in one band',
      printed: {},
      expected: { lineMobilityDb: 42.1234, vibrationVdb: 76.1234, noiseDba: 31.7234 },
      ours: () => {
        const line = sumImpactLine(
          [20, 23, 25, 23, 20].map((levelDb, i) => ({ distanceFt: 20 * i, levelsDb: [levelDb] })),
        );
        const [vibrationVdb] = sumOfBandTerms([[35], line, [-1]].map((levelsDb) => ({ levelsDb })));
        return { lineMobilityDb: line[0], vibrationVdb, noiseDba: soundDba(TABULATED_DB, vibrationVdb, 'FRA 2012') };
      },
    },
  ],
} satisfies Chapter;
