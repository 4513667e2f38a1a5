import { densityBand, distanceBand, peoplePerSqMi } from '../../../server/acoustics/existing-estimate.ts';
import { measuredLevel, nearbyChangeDb } from '../../../server/acoustics/existing-measured.ts';
import type { Chapter } from '../example.ts';

const threeHours = (manual) =>
  measuredLevel({ peakLeqDba: 62, middayLeqDba: 58, lateNightLeqDba: 48 }, 'Ldn', manual).levelDba;
const oneHour = (manual) =>
  [12, 20, 2].map((startHour) => measuredLevel({ leqDba: 55, startHour }, 'Ldn', manual).levelDba);
const nearby = (isRoad, receiverFt) => 65 + nearbyChangeDb({ isRoad, siteFt: 100, receiverFt, rows: 1 });

export default {
  title: 'Existing noise',
  order: 11,
  examples: [
    {
      id: 'fra-ex-4-1-existing',
      source: 'FRA 2012, Example 4-1',
      about: '500 people to the square mile; 80 and 150 ft from an interstate',
      printed: { populationLdnDba: 45, nearLdnDba: 70, farLdnDba: 65 },
      expected: { populationLdnDba: 45, nearLdnDba: 70, farLdnDba: 65 },
      ours: () => ({
        populationLdnDba: densityBand(500).ldnDba,
        nearLdnDba: distanceBand('interstate', 80, 'FRA 2012').ldnDba,
        farLdnDba: distanceBand('interstate', 150, 'FRA 2012').ldnDba,
      }),
      leftOut: {
        epaFormulaLdnDba:
          'Wayside takes the level for a density from the table, as the procedure and its examples do. The formula 22 + 10 log(density) runs 2 to 7 dB higher, and so would find fewer impacts.',
      },
    },
    {
      id: 'fra-app-b-option-3',
      source: 'FRA 2012, Appendix B',
      about: 'Ldn from three hours of 62, 58 and 48 dBA',
      printed: {},
      expected: { ldnDba: 56.7539 },
      ours: () => ({ ldnDba: threeHours('FRA 2012') }),
    },
    {
      id: 'fra-app-b-option-4',
      source: 'FRA 2012, Appendix B',
      about: 'Ldn from one hour of 55 dBA, at 12:00, 20:00 and 02:00',
      printed: {},
      expected: { ldnDba: [53, 58, 63] },
      ours: () => ({ ldnDba: oneHour('FRA 2012') }),
    },
    {
      id: 'fra-app-b-option-5',
      source: 'FRA 2012, Appendix B',
      about: '65 dBA at 100 ft, carried to 250 ft behind one row',
      printed: {},
      expected: { roadwayDba: 56.0309, otherDba: 52.0515 },
      ours: () => ({ roadwayDba: nearby(true, 250), otherDba: nearby(false, 250) }),
    },
    {
      id: 'fta-app-d-options',
      source: 'FTA 2006, Appendix D',
      about: 'Three hours, one hour, and a nearby site',
      printed: {},
      expected: {
        option3LdnDba: 56.7539,
        option4LdnDba: [53, 58, 63],
        option5RoadDba: 54.8432,
        option5OtherDba: 50.072,
      },
      ours: () => ({
        option3LdnDba: threeHours('FTA 2006'),
        option4LdnDba: oneHour('FTA 2006'),
        option5RoadDba: nearby(true, 300),
        option5OtherDba: nearby(false, 300),
      }),
    },
    {
      id: 'fta-ex-5-4-density',
      source: 'FTA 2006, Example 5-4',
      about: '36 people on a block of 78,750 sq ft',
      printed: { peoplePerSqMi: 9750 },
      expected: { peoplePerSqMi: 12744.4114 },
      ours: () => ({ peoplePerSqMi: peoplePerSqMi(36, 78_750) }),
      differs:
        'The printed density does not follow from the printed block. The example may count the streets without saying so.',
    },
    {
      id: 'fta-table-5-7-density',
      source: 'FTA 2006, Table 5-7',
      about: 'The formula 22 + 10 log(density) against the rows of the table',
      omitted:
        'Wayside takes the level for a density from the table, as the procedure and its examples do. The formula 22 + 10 log(density) runs 2 to 7 dB higher, and so would find fewer impacts. Every row of the table is tested as printed.',
    },
  ],
} satisfies Chapter;
