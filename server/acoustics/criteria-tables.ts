import type { Category, Onsets } from './criteria.ts';
import { shown, type Manual } from './term.ts';

interface Table {
  /** The last digit that the table prints of a project level. */
  stepDb: number;
  /** The first and last level of moderate impact in categories 1 and 2, for existing levels of 43 to 77, then over 77. */
  from: number[];
  to: number[];
}

const FIRST_ROW_DBA = 43;
const LAST_ROW_DBA = 77;

const TABLES: Record<Manual, Table> = {
  'FRA 2012': {
    stepDb: 0.1,
    from: [
      51.6, 51.8, 52, 52.2, 52.5, 52.7, 53, 53.4, 53.7, 54.1, 54.4, 54.9, 55.3, 55.7, 56.2, 56.7, 57.2, 57.8, 58.4,
      58.9, 59.6, 60.2, 60.8, 61.5, 62.2, 62.9, 63.6, 64.4, 65, 65, 65, 65, 65, 65, 65, 65,
    ],
    to: [
      57.6, 58.6, 58.6, 58.7, 58.9, 59.1, 59.3, 59.5, 59.7, 60, 60.4, 60.7, 61.1, 61.5, 61.9, 62.3, 62.8, 63.3, 63.8,
      64.4, 64.9, 65.5, 66.1, 66.7, 67.4, 68, 68.7, 69.4, 70.1, 70.8, 71.6, 72.3, 73.1, 73.9, 74.7, 75,
    ],
  },
  'FTA 2006': {
    stepDb: 1,
    from: [
      52, 52, 52, 53, 53, 53, 54, 54, 54, 55, 55, 55, 56, 56, 57, 57, 58, 58, 59, 59, 60, 61, 61, 62, 63, 63, 64, 65,
      66, 66, 66, 66, 66, 66, 66, 66,
    ],
    to: [
      58, 58, 58, 59, 59, 59, 59, 59, 60, 60, 60, 61, 61, 62, 62, 62, 63, 63, 64, 64, 65, 65, 66, 67, 67, 68, 69, 69,
      70, 71, 71, 72, 73, 74, 74, 75,
    ],
  },
};

/** The range of moderate impact that Table 3-1 prints for an existing level, which is rounded to a whole decibel. */
export function moderateRangeDba(existingDba: number, category: Category, manual: Manual): [number, number] {
  const rowDba = Math.round(existingDba);
  const { from, to } = TABLES[manual];
  const row = Math.min(rowDba, LAST_ROW_DBA + 1) - FIRST_ROW_DBA;
  const categoryDb = category === 3 ? 5 : 0;
  return row < 0
    ? [rowDba + 10 + categoryDb, rowDba + 15 + categoryDb]
    : [from[row] + categoryDb, to[row] + categoryDb];
}

/** The unrounded project levels that round into each class of Table 3-1. */
export function tableOnsetsDba(existingDba: number, category: Category, manual: Manual): [number, number] {
  const [fromDba, toDba] = moderateRangeDba(existingDba, category, manual);
  const halfDb = TABLES[manual].stepDb / 2;
  // Rounded, so that a level typed as 55.25 is not under an onset of 55.25000000000001.
  return [Math.round((fromDba - halfDb) * 100) / 100, Math.round((toDba + halfDb) * 100) / 100];
}

export function tableOnsets(existingDba: number, category: Category, manual: Manual): Onsets {
  const [fromDba, toDba] = moderateRangeDba(existingDba, category, manual).map(shown);
  const [moderateDba, severeDba] = tableOnsetsDba(existingDba, category, manual);
  const row = `For existing noise of ${Math.round(existingDba)} in category ${category}`;
  const rounds = `A level rounds to that from`;
  return {
    moderate: {
      levelDba: moderateDba,
      equation: `${row}, moderate is ${fromDba} to ${toDba}. ${rounds} ${moderateDba}`,
    },
    severe: { levelDba: severeDba, equation: `${row}, severe is over ${toDba}. ${rounds} ${severeDba}` },
  };
}
