import { energySum } from '../../../server/acoustics/decibels.ts';
import type { Chapter } from '../example.ts';

export default {
  title: 'Decibels',
  order: 0,
  examples: [
    {
      id: 'fta-sec-2-1-decibel-sum',
      source: 'FTA 2006, section 2.1',
      about: '70 with 70, and 64 with 60',
      printed: { totalDba: [73, 65.5] },
      expected: { totalDba: [73.0103, 65.4554] },
      ours: () => ({ totalDba: [energySum([70, 70]), energySum([64, 60])] }),
    },
  ],
} satisfies Chapter;
