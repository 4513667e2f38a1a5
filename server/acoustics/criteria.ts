import type { Metric } from './exposure.ts';
import { shown, type Manual } from './term.ts';
import type { Level } from './decibels.ts';

export type Category = 1 | 2 | 3;
export type NoiseImpact = 'none' | 'moderate' | 'severe';

export const CATEGORIES: readonly Category[] = [1, 2, 3];

export const CRITERIA_SOURCE: Record<Manual, string> = {
  'FRA 2012': 'FRA 2012, Appendix A.3.3 (Figure 3-1)',
  'FTA 2006': 'FTA 2006, Appendix B (Figure 3-1)',
};

/** The project level at which an impact begins, and the equation that gave it. */
export interface Onset {
  levelDba: number;
  equation: string;
}

export interface Onsets {
  moderate: Onset;
  severe: Onset;
}

/** Where people sleep, the whole day counts; elsewhere, the loudest hour (Table 3-2 of both manuals). */
export const metricOf = (category: Category): Metric => (category === 2 ? 'Ldn' : 'Leq');

interface Piece {
  levelDba: (e: number) => number;
  equation: string;
}

const MODERATE_LINE: Piece = { levelDba: (e) => 11.45 + 0.953 * e, equation: '11.450 + 0.953 E' };
const MODERATE_CUBIC: Piece = {
  levelDba: (e) => 71.662 - 1.164 * e + 0.018 * e ** 2 - 4.088e-5 * e ** 3,
  equation: '71.662 − 1.164 E + 0.018 E² − 4.088e-5 E³',
};
const MODERATE_CEILING: Piece = { levelDba: () => 65, equation: '65, the ceiling' };
const SEVERE_LINE: Piece = { levelDba: (e) => 17.322 + 0.94 * e, equation: '17.322 + 0.940 E' };
const SEVERE_CUBIC: Piece = {
  levelDba: (e) => 96.725 - 1.992 * e + 0.0302 * e ** 2 - 1.043e-4 * e ** 3,
  equation: '96.725 − 1.992 E + 0.0302 E² − 1.043e-4 E³',
};
const SEVERE_CEILING: Piece = { levelDba: () => 75, equation: '75, the ceiling' };

function moderatePiece(e: number, manual: Manual): Piece {
  if (e < 42) return MODERATE_LINE;
  // The cubic overshoots to 65.125 just below 71. FRA's Table 3-1 prints 65 there; FTA's does not.
  return e > 71 || (manual === 'FRA 2012' && MODERATE_CUBIC.levelDba(e) > 65) ? MODERATE_CEILING : MODERATE_CUBIC;
}

const severePiece = (e: number): Piece => (e < 44 ? SEVERE_LINE : e > 77 ? SEVERE_CEILING : SEVERE_CUBIC);

/** The moderate and the severe curve, without the words that a trace needs. */
export function curveOnsetsDba(existingDba: number, category: Category, manual: Manual): [number, number] {
  const categoryDb = category === 3 ? 5 : 0;
  return [
    moderatePiece(existingDba, manual).levelDba(existingDba) + categoryDb,
    severePiece(existingDba).levelDba(existingDba) + categoryDb,
  ];
}

/** The criteria curves, unrounded, so that receivers and contours agree. */
export function impactOnsets(existingDba: number, category: Category, manual: Manual): Onsets {
  const [moderateDba, severeDba] = curveOnsetsDba(existingDba, category, manual);
  const suffix = `${category === 3 ? ', plus 5 for category 3' : ''}; E = ${shown(existingDba)}`;
  return {
    moderate: { levelDba: moderateDba, equation: moderatePiece(existingDba, manual).equation + suffix },
    severe: { levelDba: severeDba, equation: severePiece(existingDba).equation + suffix },
  };
}

/** Judges project noise alone, never the total. A level on a curve takes the higher class. */
export function classify(projectDba: Level, onsets: Record<keyof Onsets, Pick<Onset, 'levelDba'>>): NoiseImpact {
  if (projectDba === null) return 'none';
  if (projectDba >= onsets.severe.levelDba) return 'severe';
  return projectDba >= onsets.moderate.levelDba ? 'moderate' : 'none';
}
