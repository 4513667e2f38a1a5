// FRA 2022, Tables 47 to 50.
import type { Group, Scores } from './methods.ts';

export const CRITERIA = ['Noise reduction', 'Readiness', 'Practicality', 'Acceptance', 'Cost'] as const;
const WEIGHTS: Scores = [1, 0.5, 1, 0.5, 0.5];

export const ratingOf = (scores: Scores): number => scores.reduce((sum, score, i) => sum + WEIGHTS[i] * score, 0);

/** Equal ratings share a rank. */
export const rankAmong = (rating: number, all: readonly number[]): number =>
  1 + all.filter((other) => other > rating).length;

/**
 * The tables print no scores for two methods that they rank. The printed ranks need these ratings for them, and the
 * names are inferred from Tables 51 and 52.
 */
export const INFERRED_RATINGS = { barriers: 8, smoothGapCovers: 7 };

/** The methods that the report scores, and does not price. */
export const UNPRICED: [title: string, group: Group, scores: Scores | null][] = [
  ['Quieter motors and generators', 'source', [2, 2, 2, 3, 1]],
  ['Mufflers', 'source', [2, 2, 1, 3, 3]],
  ['Quieter equipment cooling', 'source', [1, 2, 1, 2, 3]],
  ['Fewer pantographs', 'source', [1, 2, 2, 2, 3]],
  ['Shape of the body', 'source', [1, 2, 2, 2, 2]],
  ['Wheel shrouds', 'source', [1, 2, 2, 1, 3]],
  ['Smooth gap covers', 'source', null],
  ['Design of the pantograph', 'source', [1, 2, 2, 2, 2]],
  ['Flush windows alone', 'source', [2, 2, 3, 3, 2]],
  ['Insulation plate at the pantograph', 'source', [1, 2, 2, 3, 2]],
  ['Absorbing panels on underbody and skirts', 'source', [2, 3, 3, 2, 2]],
  ['Resilient wheels', 'source', [1, 3, 3, 1, 2]],
  ['Removing wheel flats', 'source', [2, 2, 1, 1, 2]],
  ['Rail grinding', 'source', [1, 2, 1, 1, 1]],
  ['Less corrugation and roughness', 'source', [3, 2, 1, 2, 1]],
  ['Smaller rail gaps', 'source', [1, 2, 1, 1, 2]],
  ['Rail lubrication', 'source', [2, 2, 1, 2, 2]],
  ['Shape of the wheel', 'source', [1, 2, 2, 3, 2]],
  ['Stiffness of rail pads', 'source', [1, 2, 2, 2, 1]],
  ['Walls close to the train', 'path', [3, 3, 2, 2, 1]],
  ['Walls in the shadow zone', 'path', [2, 3, 1, 2, 1]],
  ['Ballast on raised track', 'path', [2, 3, 1, 2, 3]],
  ['Resilient supports and baseplates', 'path', [1, 2, 1, 2, 1]],
  ['Flat or absorptive walls at the receiver', 'receiver', [1, 3, 2, 2, 2]],
];
