// The cumulative form of the criteria (FTA 2006, section 3.2.3), for a project that changes a line that is heard today.
import { toEnergy, toLevel, type Level } from './decibels.ts';

/**
 * How an existing level stands to today's modelled line.
 * - `within`: it holds the line, and the rest stays.
 * - `raised`: it should hold the line but is lower, so the line is taken for all that is heard.
 * - `scaled`: the same, but it was measured at this very place, so it stands and the model is brought down to it.
 * - `added`: it was found without the line.
 */
export type Fit = 'within' | 'raised' | 'scaled' | 'added';

/** What is heard today, parted into what the project replaces and what stays. */
export interface Baseline {
  /** Everything heard today. */
  existingDba: number;
  /** What stays. */
  restDba: Level;
  /** By how much the model overstates the line here. It comes off the project's level too. */
  excessDb: number;
  fit: Fit;
}

export interface Given {
  levelDba: number;
  includesLine: boolean;
  /** Whether it is the receiver's own level, not one that stands for many places. */
  isOwn: boolean;
}

const sumDba = (aDba: number, bDba: Level): number => toLevel(toEnergy(aDba) + toEnergy(bDba)) as number;

/** `todayDba` is the modelled level of the service that the project replaces; null where there is none. */
export function baselineOf({ levelDba, includesLine, isOwn }: Given, todayDba: Level): Baseline {
  if (todayDba === null) return { existingDba: levelDba, restDba: levelDba, excessDb: 0, fit: 'within' };
  if (!includesLine) return { existingDba: sumDba(levelDba, todayDba), restDba: levelDba, excessDb: 0, fit: 'added' };
  if (todayDba <= levelDba) {
    const restDba = toLevel(toEnergy(levelDba) - toEnergy(todayDba));
    return { existingDba: levelDba, restDba, excessDb: 0, fit: 'within' };
  }
  return isOwn
    ? { existingDba: levelDba, restDba: null, excessDb: todayDba - levelDba, fit: 'scaled' }
    : { existingDba: todayDba, restDba: null, excessDb: 0, fit: 'raised' };
}

/** Everything heard after the project. */
export const futureDba = ({ restDba, excessDb }: Baseline, projectDba: Level): Level =>
  toLevel(toEnergy(restDba) + toEnergy(projectDba === null ? null : projectDba - excessDb));

/** Figure 3-2: the increase that a new source makes when it is as loud as an onset of Figure 3-1. */
export const allowedIncreaseDb = (existingDba: number, onsetDba: number): number =>
  sumDba(existingDba, onsetDba) - existingDba;

/** The project level that makes an increase over 0 dB. So a limit on the increase is a limit on the project level. */
export const projectDbaForIncrease = ({ existingDba, restDba, excessDb }: Baseline, increaseDb: number): number =>
  (toLevel(toEnergy(existingDba + increaseDb) - toEnergy(restDba)) as number) + excessDb;
