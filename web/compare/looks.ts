import type { Change } from '../../server/compare/change.ts';

/** Outlines in a box of 16 by 16. */
const DOWN = 'M1.5 2.5h13L8 14.5z';
const UP = 'M1.5 13.5h13L8 1.5z';
const SQUARE = 'M3 3h10v10H3z';
const DIAMOND = 'M8 1.5 14.5 8 8 14.5 1.5 8z';
const DOT = 'M6 8a2 2 0 1 0 4 0a2 2 0 1 0-4 0';

export interface ChangeLook {
  /** Of the parcel. */
  color: string;
  /** Of its mark. The shape and its filling say all that the colour does. */
  path: string;
  ink: string;
  isSolid: boolean;
}

const [BLUE, ORANGE, GRAY] = ['#0b4a8f', '#8f2d04', '#4a4458'];

export const CHANGE_LOOKS: Record<Change, ChangeLook> = {
  better: { color: '#5b9fdc', path: DOWN, ink: BLUE, isSolid: true },
  lower: { color: '#cbe2f6', path: DOWN, ink: BLUE, isSolid: false },
  same: { color: '#e3e2db', path: DOT, ink: '#9a9a92', isSolid: true },
  higher: { color: '#fde0bd', path: UP, ink: ORANGE, isSolid: false },
  worse: { color: '#f08a3c', path: UP, ink: ORANGE, isSolid: true },
  'only-before': { color: '#d3cddd', path: SQUARE, ink: GRAY, isSolid: false },
  'only-after': { color: '#d3cddd', path: DIAMOND, ink: GRAY, isSolid: false },
};
