import { classify, curveOnsetsDba, impactOnsets } from '../../../server/acoustics/criteria.ts';
import { moderateRangeDba } from '../../../server/acoustics/criteria-tables.ts';
import {
  allowedIncreaseDb,
  baselineOf,
  futureDba,
  projectDbaForIncrease,
} from '../../../server/acoustics/cumulative.ts';
import type { Chapter } from '../example.ts';

const FRA = 'FRA 2012';
const FTA = 'FTA 2006';
const MODERATE = 0;
const SEVERE = 1;
const TABLE_ROWS_DBA = Array.from({ length: 35 }, (_, i) => 43 + i);

const onsetDba = (curve, existingDba, manual = FTA, category = 2) =>
  curveOnsetsDba(existingDba, category, manual)[curve];
const increaseDb = (curve, existingDba, manual = FTA) =>
  allowedIncreaseDb(existingDba, onsetDba(curve, existingDba, manual));
const totalDba = (curve, existingDba, manual = FTA) => existingDba + increaseDb(curve, existingDba, manual);
const fraOnsets = (existingDba) => ({
  moderateOnsetCat12Dba: onsetDba(MODERATE, existingDba, FRA),
  severeOnsetCat12Dba: onsetDba(SEVERE, existingDba, FRA),
});
const fraTotal = (existingDba) => ({
  projectDba: onsetDba(MODERATE, existingDba, FRA),
  totalDba: totalDba(MODERATE, existingDba, FRA),
  increaseDb: increaseDb(MODERATE, existingDba, FRA),
});
const ftaOnsets = (category) => ({
  moderateOnsetDba: TABLE_ROWS_DBA.map((dba) => onsetDba(MODERATE, dba, FTA, category)),
  severeOnsetDba: TABLE_ROWS_DBA.map((dba) => onsetDba(SEVERE, dba, FTA, category)),
});

/** Existing noise; the printed moderate range of categories 1 and 2, then of 3; both onsets by the equations. */
export const FRA_TABLE = [
  [43, 51.6, 57.6, 56.6, 62.6, 51.6418, 57.742],
  [44, 51.8, 58.6, 56.8, 63.6, 51.8117, 58.6595],
  [45, 52, 58.6, 57, 63.6, 52.0068, 58.7357],
  [46, 52.2, 58.7, 57.2, 63.7, 52.2269, 58.8441],
  [47, 52.5, 58.9, 57.5, 63.9, 52.4717, 58.9841],
  [48, 52.7, 59.1, 57.7, 64.1, 52.741, 59.1551],
  [49, 53, 59.3, 58, 64.3, 53.0345, 59.3564],
  [50, 53.4, 59.5, 58.4, 64.5, 53.352, 59.5875],
  [51, 53.7, 59.7, 58.7, 64.7, 53.6932, 59.8477],
  [52, 54.1, 60, 59.1, 65, 54.0579, 60.1364],
  [53, 54.4, 60.4, 59.4, 65.4, 54.4459, 60.4529],
  [54, 54.9, 60.7, 59.9, 65.7, 54.8569, 60.7967],
  [55, 55.3, 61.1, 60.3, 66.1, 55.2906, 61.1671],
  [56, 55.7, 61.5, 60.7, 66.5, 55.7468, 61.5635],
  [57, 56.2, 61.9, 61.2, 66.9, 56.2253, 61.9852],
  [58, 56.7, 62.3, 61.7, 67.3, 56.7258, 62.4316],
  [59, 57.2, 62.8, 62.2, 67.8, 57.2481, 62.9022],
  [60, 57.8, 63.3, 62.8, 68.3, 57.7919, 63.3962],
  [61, 58.4, 63.8, 63.4, 68.8, 58.357, 63.9131],
  [62, 58.9, 64.4, 63.9, 69.4, 58.9432, 64.4522],
  [63, 59.6, 64.9, 64.6, 69.9, 59.5501, 65.0129],
  [64, 60.2, 65.5, 65.2, 70.5, 60.1776, 65.5946],
  [65, 60.8, 66.1, 65.8, 71.1, 60.8253, 66.1966],
  [66, 61.5, 66.7, 66.5, 71.7, 61.4932, 66.8184],
  [67, 62.2, 67.4, 67.2, 72.4, 62.1808, 67.4592],
  [68, 62.9, 68, 67.9, 73, 62.888, 68.1185],
  [69, 63.6, 68.7, 68.6, 73.7, 63.6146, 68.7957],
  [70, 64.4, 69.4, 69.4, 74.4, 64.3602, 69.4901],
  [71, 65, 70.1, 70, 75.1, 65, 70.2011],
  [72, 65, 70.8, 70, 75.8, 65, 70.928],
  [73, 65, 71.6, 70, 76.6, 65, 71.6703],
  [74, 65, 72.3, 70, 77.3, 65, 72.4273],
  [75, 65, 73.1, 70, 78.1, 65, 73.1984],
  [76, 65, 73.9, 70, 78.9, 65, 73.983],
  [77, 65, 74.7, 70, 79.7, 65, 74.7804],
];

const fraRow = ([existingDba, fromDba, toDba, from3Dba, to3Dba, moderateDba, severeDba]) => ({
  id: `fra-table-3-1-${existingDba}`,
  source: 'FRA 2012, Table 3-1',
  about: `Impact over existing noise of ${existingDba} dBA`,
  printed: {
    moderateOnsetCat12Dba: fromDba,
    moderateTopCat12Dba: toDba,
    moderateOnsetCat3Dba: from3Dba,
    moderateTopCat3Dba: to3Dba,
  },
  expected: {
    moderateOnsetCat12Dba: moderateDba,
    severeOnsetCat12Dba: severeDba,
    moderateTopCat12Dba: toDba,
    moderateOnsetCat3Dba: moderateDba + 5,
    severeOnsetCat3Dba: severeDba + 5,
    moderateTopCat3Dba: to3Dba,
  },
  ours: () => ({
    ...fraOnsets(existingDba),
    moderateTopCat12Dba: moderateRangeDba(existingDba, 2, FRA)[1],
    moderateOnsetCat3Dba: onsetDba(MODERATE, existingDba, FRA, 3),
    severeOnsetCat3Dba: onsetDba(SEVERE, existingDba, FRA, 3),
    moderateTopCat3Dba: moderateRangeDba(existingDba, 3, FRA)[1],
  }),
});

export default {
  title: 'Impact criteria',
  order: 10,
  examples: [
    ...FRA_TABLE.map(fraRow),
    {
      id: 'fra-table-3-1-below-43-at-35',
      source: 'FRA 2012, Table 3-1',
      about: 'Impact over existing noise of 35 dBA',
      printed: { moderateOnsetCat12Dba: 45, severeOnsetCat12Dba: 50 },
      expected: { moderateOnsetCat12Dba: 44.805, severeOnsetCat12Dba: 50.222 },
      ours: () => fraOnsets(35),
      differs:
        'Under 43 dBA the table adds 10 and 15 dB, which only approximates the equations. The table form gives the printed values.',
    },
    {
      id: 'fra-table-3-1-below-43-at-40',
      source: 'FRA 2012, Table 3-1',
      about: 'Impact over existing noise of 40 dBA',
      printed: { moderateOnsetCat12Dba: 50, severeOnsetCat12Dba: 55 },
      expected: { moderateOnsetCat12Dba: 49.57, severeOnsetCat12Dba: 54.922 },
      ours: () => fraOnsets(40),
      differs:
        'Under 43 dBA the table adds 10 and 15 dB, which only approximates the equations. The table form gives the printed values.',
    },
    {
      id: 'fra-table-3-1-below-43-at-42',
      source: 'FRA 2012, Table 3-1',
      about: 'Impact over existing noise of 42 dBA',
      printed: { moderateOnsetCat12Dba: 52, severeOnsetCat12Dba: 57 },
      expected: { moderateOnsetCat12Dba: 51.4973, severeOnsetCat12Dba: 56.802 },
      ours: () => fraOnsets(42),
      differs:
        'Under 43 dBA the table adds 10 and 15 dB, which only approximates the equations. The table form gives the printed values.',
    },
    {
      id: 'fra-table-3-1-above-77',
      source: 'FRA 2012, Table 3-1',
      about: 'Impact over existing noise of 80 dBA',
      printed: { moderateOnsetCat12Dba: 65, severeOnsetCat12Dba: 75 },
      expected: { moderateOnsetCat12Dba: 65, severeOnsetCat12Dba: 75 },
      ours: () => fraOnsets(80),
    },
    {
      id: 'fra-criteria-boundaries',
      source: 'FRA 2012, Appendix A.3.3',
      about: 'Levels on either side of each curve',
      printed: {},
      expected: {
        impact: [
          'none',
          'moderate',
          'moderate',
          'severe',
          'none',
          'moderate',
          'none',
          'moderate',
          'severe',
          'moderate',
          'moderate',
        ],
      },
      ours: () => ({
        impact: [
          [60, 57.7, 2],
          [60, 57.8, 2],
          [60, 63.3, 2],
          [60, 63.4, 2],
          [60, 62.7, 3],
          [60, 62.8, 3],
          [80, 64.9, 2],
          [80, 65, 2],
          [80, 75, 2],
          [80, 75, 3],
          [71, 65, 2],
        ].map(([existingDba, projectDba, category]) => classify(projectDba, impactOnsets(existingDba, category, FRA))),
      }),
    },
    {
      id: 'fra-table-3-4-45',
      source: 'FRA 2012, Table 3-4',
      about: 'The increase at which impact begins over 45 dBA',
      printed: { projectDba: 52, totalDba: 53, increaseDb: 8 },
      expected: { projectDba: 52.0068, totalDba: 52.7958, increaseDb: 7.7958 },
      ours: () => fraTotal(45),
    },
    {
      id: 'fra-table-3-4-50',
      source: 'FRA 2012, Table 3-4',
      about: 'The increase at which impact begins over 50 dBA',
      printed: { projectDba: 53, totalDba: 55, increaseDb: 5 },
      expected: { projectDba: 53.352, totalDba: 55.002, increaseDb: 5.002 },
      ours: () => fraTotal(50),
    },
    {
      id: 'fra-table-3-4-55',
      source: 'FRA 2012, Table 3-4',
      about: 'The increase at which impact begins over 55 dBA',
      printed: { projectDba: 55, totalDba: 58, increaseDb: 3 },
      expected: { projectDba: 55.2906, totalDba: 58.158, increaseDb: 3.158 },
      ours: () => fraTotal(55),
    },
    {
      id: 'fra-table-3-4-60',
      source: 'FRA 2012, Table 3-4',
      about: 'The increase at which impact begins over 60 dBA',
      printed: { projectDba: 58, totalDba: 62, increaseDb: 2 },
      expected: { projectDba: 57.7919, totalDba: 62.0451, increaseDb: 2.0451 },
      ours: () => fraTotal(60),
    },
    {
      id: 'fra-table-3-4-65',
      source: 'FRA 2012, Table 3-4',
      about: 'The increase at which impact begins over 65 dBA',
      printed: { projectDba: 61, totalDba: 66, increaseDb: 1 },
      expected: { projectDba: 60.8253, totalDba: 66.4064, increaseDb: 1.4064 },
      ours: () => fraTotal(65),
    },
    {
      id: 'fra-table-3-4-70',
      source: 'FRA 2012, Table 3-4',
      about: 'The increase at which impact begins over 70 dBA',
      printed: { projectDba: 65, totalDba: 71, increaseDb: 1 },
      expected: { projectDba: 64.3602, totalDba: 71.048, increaseDb: 1.048 },
      ours: () => fraTotal(70),
      differs: 'The table prints 65 for the project level, where its own Table 3-1 has 64.4.',
    },
    {
      id: 'fra-table-3-4-75',
      source: 'FRA 2012, Table 3-4',
      about: 'The increase at which impact begins over 75 dBA',
      printed: { projectDba: 65, totalDba: 75, increaseDb: 0 },
      expected: { projectDba: 65, totalDba: 75.4139, increaseDb: 0.4139 },
      ours: () => fraTotal(75),
    },
    {
      id: 'fta-table-3-1-cat12',
      source: 'FTA 2006, Table 3-1',
      about: 'Categories 1 and 2, over 43 to 77 dBA',
      printed: {
        moderateOnsetDba: [
          52, 52, 52, 53, 53, 53, 54, 54, 54, 55, 55, 55, 56, 56, 57, 57, 58, 58, 59, 59, 60, 61, 61, 62, 63, 63, 64,
          65, 66, 66, 66, 66, 66, 66, 66,
        ],
        severeOnsetDba: [
          59, 59, 59, 60, 60, 60, 60, 60, 61, 61, 61, 62, 62, 63, 63, 63, 64, 64, 65, 65, 66, 66, 67, 68, 68, 69, 70,
          70, 71, 72, 72, 73, 74, 75, 75,
        ],
      },
      expected: {
        moderateOnsetDba: [
          51.6418, 51.8117, 52.0068, 52.2269, 52.4717, 52.741, 53.0345, 53.352, 53.6932, 54.0579, 54.4459, 54.8569,
          55.2906, 55.7468, 56.2253, 56.7258, 57.2481, 57.7919, 58.357, 58.9432, 59.5501, 60.1776, 60.8253, 61.4932,
          62.1808, 62.888, 63.6146, 64.3602, 65.1246, 65, 65, 65, 65, 65, 65,
        ],
        severeOnsetDba: [
          57.742, 58.6595, 58.7357, 58.8441, 58.9841, 59.1551, 59.3564, 59.5875, 59.8477, 60.1364, 60.4529, 60.7967,
          61.1671, 61.5635, 61.9852, 62.4316, 62.9022, 63.3962, 63.9131, 64.4522, 65.0129, 65.5946, 66.1966, 66.8184,
          67.4592, 68.1185, 68.7957, 69.4901, 70.2011, 70.928, 71.6703, 72.4273, 73.1984, 73.983, 74.7804,
        ],
      },
      ours: () => ftaOnsets(2),
      differs:
        'The table is in whole decibels, and is not the curves rounded: it lies up to 1.5 dB from them. The table form gives the printed values.',
    },
    {
      id: 'fta-table-3-1-cat3',
      source: 'FTA 2006, Table 3-1',
      about: 'Category 3, over 43 to 77 dBA',
      printed: {
        moderateOnsetDba: [
          57, 57, 57, 58, 58, 58, 59, 59, 59, 60, 60, 60, 61, 61, 62, 62, 63, 63, 64, 64, 65, 66, 66, 67, 68, 68, 69,
          70, 71, 71, 71, 71, 71, 71, 71,
        ],
        severeOnsetDba: [
          64, 64, 64, 65, 65, 65, 65, 65, 66, 66, 66, 67, 67, 68, 68, 68, 69, 69, 70, 70, 71, 71, 72, 73, 73, 74, 75,
          75, 76, 77, 77, 78, 79, 80, 80,
        ],
      },
      expected: {
        moderateOnsetDba: [
          56.6418, 56.8117, 57.0068, 57.2269, 57.4717, 57.741, 58.0345, 58.352, 58.6932, 59.0579, 59.4459, 59.8569,
          60.2906, 60.7468, 61.2253, 61.7258, 62.2481, 62.7919, 63.357, 63.9432, 64.5501, 65.1776, 65.8253, 66.4932,
          67.1808, 67.888, 68.6146, 69.3602, 70.1246, 70, 70, 70, 70, 70, 70,
        ],
        severeOnsetDba: [
          62.742, 63.6595, 63.7357, 63.8441, 63.9841, 64.1551, 64.3564, 64.5875, 64.8477, 65.1364, 65.4529, 65.7967,
          66.1671, 66.5635, 66.9852, 67.4316, 67.9022, 68.3962, 68.9131, 69.4522, 70.0129, 70.5946, 71.1966, 71.8184,
          72.4592, 73.1185, 73.7957, 74.4901, 75.2011, 75.928, 76.6703, 77.4273, 78.1984, 78.983, 79.7804,
        ],
      },
      ours: () => ftaOnsets(3),
      differs:
        'The table is in whole decibels, and is not the curves rounded: it lies up to 1.5 dB from them. The table form gives the printed values.',
    },
    {
      id: 'fta-table-3-1-vs-curves',
      source: 'FTA 2006, Table 3-1',
      about: 'The 20 pairs of whole decibels that the table and the curves class differently',
      printed: {
        impact: [
          'moderate',
          'moderate',
          'moderate',
          'moderate',
          'moderate',
          'moderate',
          'moderate',
          'moderate',
          'moderate',
          'moderate',
          'moderate',
          'moderate',
          'none',
          'moderate',
          'none',
          'none',
          'none',
          'none',
          'moderate',
          'none',
        ],
      },
      expected: {
        impact: [
          'severe',
          'none',
          'severe',
          'severe',
          'severe',
          'severe',
          'severe',
          'severe',
          'severe',
          'severe',
          'severe',
          'severe',
          'moderate',
          'severe',
          'moderate',
          'moderate',
          'moderate',
          'moderate',
          'severe',
          'moderate',
        ],
      },
      ours: () => {
        const projectDba = [58, 52, 59, 59, 60, 61, 62, 62, 63, 64, 67, 69, 65, 71, 65, 65, 65, 65, 74, 65];
        const existingDba = [43, 45, 46, 47, 51, 54, 56, 57, 59, 61, 66, 69, 72, 72, 73, 74, 75, 76, 76, 77];
        return { impact: existingDba.map((dba, i) => classify(projectDba[i], impactOnsets(dba, 2, FTA))) };
      },
      differs:
        'The manual allows either. These are the verdicts of the curves, which are the default; the table form gives the printed ones.',
    },
    {
      id: 'fta-app-b-joins',
      source: 'FTA 2006, Appendix B',
      about: 'Either side of each change of equation',
      printed: {},
      expected: { moderateOnsetDba: [51.476, 51.4973, 65.1246, 65], severeOnsetDba: [58.682, 58.6595, 74.7804, 75] },
      ours: () => ({
        moderateOnsetDba: [41.999999, 42, 71, 71.000001].map((dba) => onsetDba(MODERATE, dba)),
        severeOnsetDba: [43.999999, 44, 77, 77.000001].map((dba) => onsetDba(SEVERE, dba)),
      }),
    },
    {
      id: 'fta-app-b-hinges',
      source: 'FTA 2006, Appendix B',
      about: 'The points on which the curves were built',
      printed: { moderateOnsetDba: 53, moderateTotalDba: 55, severeOnsetDba: 63, severeTotalDba: 65 },
      expected: {
        moderateOnsetDba: 53.352,
        moderateTotalDba: 55.002,
        severeOnsetDba: 63.3962,
        severeTotalDba: 65.0323,
      },
      ours: () => ({
        moderateOnsetDba: onsetDba(MODERATE, 50),
        moderateTotalDba: totalDba(MODERATE, 50),
        severeOnsetDba: onsetDba(SEVERE, 60),
        severeTotalDba: totalDba(SEVERE, 60),
      }),
    },
    {
      id: 'fta-table-3-3',
      source: 'FTA 2006, Table 3-3',
      about: 'The increase allowed over 45 to 75 dBA',
      printed: {
        allowedProjectDba: [51, 53, 55, 57, 60, 64, 65],
        allowedTotalDba: [52, 55, 58, 62, 66, 71, 75],
        allowedIncreaseDb: [7, 5, 3, 2, 1, 1, 0],
      },
      expected: {
        allowedProjectDba: [52.0068, 53.352, 55.2906, 57.7919, 60.8253, 64.3602, 65],
        allowedTotalDba: [52.7958, 55.002, 58.158, 62.0451, 66.4064, 71.048, 75.4139],
        allowedIncreaseDb: [7.7958, 5.002, 3.158, 2.0451, 1.4064, 1.048, 0.4139],
      },
      ours: () => {
        const each = (value) => [45, 50, 55, 60, 65, 70, 75].map((dba) => value(MODERATE, dba));
        return {
          allowedProjectDba: each(onsetDba),
          allowedTotalDba: each(totalDba),
          allowedIncreaseDb: each(increaseDb),
        };
      },
      differs:
        'The table starts from the last whole decibel of no impact in Table 3-1, which is up to 1 dB under the curve.',
    },
    {
      id: 'fta-fig-3-2-curves',
      source: 'FTA 2006, Figure 3-2',
      about: 'The increases allowed over 40 to 80 dBA, rebuilt from Appendix B',
      printed: {},
      expected: {
        moderateIncreaseDb: [10.0248, 9.9594, 7.7958, 5.002, 3.158, 2.0451, 1.4064, 1.048, 0.4139, 0.1352],
        severeIncreaseDb: [15.0596, 14.9434, 13.9156, 10.0406, 7.1073, 5.0323, 3.6497, 2.7628, 2.2023, 1.1933],
      },
      ours: () => {
        const curve = (which) => [40, 42, 45, 50, 55, 60, 65, 70, 75, 80].map((dba) => increaseDb(which, dba));
        return { moderateIncreaseDb: curve(MODERATE), severeIncreaseDb: curve(SEVERE) };
      },
    },
    {
      id: 'fta-fig-3-2-anchors',
      source: 'FTA 2006, section 3.1.2',
      about: 'The two points of Figure 3-2 that the text gives',
      printed: { moderateIncreaseDb: [10, 1] },
      expected: { moderateIncreaseDb: [9.9594, 1.048] },
      ours: () => ({ moderateIncreaseDb: [increaseDb(MODERATE, 42), increaseDb(MODERATE, 70)] }),
    },
    {
      id: 'fta-sec-3-2-3-cumulative',
      source: 'FTA 2006, section 3.2.3',
      about: 'Electrification takes a line from Ldn 63 to 65',
      printed: { increaseDb: 2, impact: 'moderate' },
      expected: { increaseDb: 2, moderateIncreaseDb: 1.6193, severeIncreaseDb: 4.1323, impact: 'moderate' },
      ours: () => {
        const baseline = baselineOf({ levelDba: 63, includesLine: true, isOwn: true }, 63);
        const onset = (curve) => ({ levelDba: projectDbaForIncrease(baseline, increaseDb(curve, 63)) });
        return {
          increaseDb: futureDba(baseline, 65) - baseline.existingDba,
          moderateIncreaseDb: increaseDb(MODERATE, 63),
          severeIncreaseDb: increaseDb(SEVERE, 63),
          impact: classify(65, { moderate: onset(MODERATE), severe: onset(SEVERE) }),
        };
      },
    },
  ],
} satisfies Chapter;
