import { toEnergy } from '../decibels.ts';
import { adjust, shown, type Term } from '../term.ts';
import { equivalentDba, largest, passbyTimeS, type History } from './history.ts';

/** `report` computes as FRA 2022's tables do, faults included. `recommended` corrects them. */
export const MODES = ['recommended', 'report'] as const;
export type Mode = (typeof MODES)[number];

export const FAST_S = 0.125;
export const SLOW_S = 1;
/** TEL counts the time for which the level is within this of LpAeq,Tp. */
export const EVENT_RANGE_DB = 10;

/** What one record gives, where and as it was measured. */
export interface EventLevels {
  leqTpDba: number;
  lpMaxDba: number;
  lMaxSlowDba: number;
  lMaxFastDba: number;
  leqRecordDba: number;
  telDba: number;
  selDba: number;
  l10Dba: number;
  l50Dba: number;
  l90Dba: number;
}

/** FRA 2022, section 2.8. Its tables print 6.02 dB more, for which it gives no reason. */
export const reportSelDba = (leqTpDba: number, passbyS: number): number => leqTpDba + 10 * Math.log10(passbyS) + 1;

export const telDba = (history: History, leqTpDba: number, passbyS: number): number =>
  leqTpDba + 10 * Math.log10(history.timeAtLeastS(leqTpDba - EVENT_RANGE_DB) / passbyS);

/** Traces that a meter has weighted already, and that a second averaging would lower. */
export interface Weighted {
  fastDba?: readonly number[];
  slowDba?: readonly number[];
}

/** FRA 2022, section 2.8. The nose passes at `noseS`. */
export function eventLevels(
  history: History,
  noseS: number,
  passbyS: number,
  mode: Mode,
  weighted: Weighted = {},
): EventLevels {
  const isReport = mode === 'report';
  const leqTpDba = history.leqDba(noseS, passbyS);
  const maximumDba = (trace: readonly number[] | undefined, windowS: number): number =>
    trace && !isReport ? largest(trace) : history.loudestDba(windowS);
  // L10 is the level exceeded a tenth of the time. The report names it and L90 the other way round.
  const [l10Dba, l50Dba, l90Dba] = history.percentilesDba(isReport ? [0.1, 0.5, 0.9] : [0.9, 0.5, 0.1]);
  return {
    leqTpDba,
    lpMaxDba: largest(history.levelsDba),
    lMaxSlowDba: maximumDba(weighted.slowDba, SLOW_S),
    lMaxFastDba: maximumDba(weighted.fastDba, FAST_S),
    leqRecordDba: history.leqDba(0, history.durationS),
    telDba: telDba(history, leqTpDba, passbyS),
    selDba: isReport ? reportSelDba(leqTpDba, passbyS) : equivalentDba(history.energyS(), 1),
    l10Dba,
    l50Dba,
    l90Dba,
  };
}

/** China's day and night, and an hour. They carry no penalty for the night. */
export const PERIODS_S = { day: 57_600, night: 28_800, hour: 3_600 } as const;

/** From the level of one event that lasts `eventS` to the Leq of a period with so many. An SEL lasts 1 s. */
export const periodTerm = (trains: number, eventS: number, periodS: number): Term =>
  adjust(
    'Trains in the period',
    10 * Math.log10((trains * eventS) / periodS),
    `10 log(${shown(trains)} × ${shown(eventS)} s / ${periodS.toLocaleString('en-US')} s)`,
    'FRA 2022, section 2.10.5',
  );

/** The level from which a period's is made, and how long it lasts. The report gives the whole record's level only Tp. */
export function periodEvent(mode: Mode, lengthM: number, speedKmh: number): [keyof EventLevels, eventS: number] {
  return mode === 'report' ? ['leqRecordDba', passbyTimeS(lengthM, speedKmh)] : ['selDba', 1];
}

export const JAPAN_TRAINS = 20;

/** Japan's LAmax: the energy mean of the louder half of successive trains' slow maxima. The report takes them all. */
export function japanLAmaxDba(maximaDba: readonly number[], mode: Mode): number {
  const taken = mode === 'report' ? maximaDba.length : Math.ceil(maximaDba.length / 2);
  const louder = maximaDba.toSorted((a, b) => b - a).slice(0, taken);
  return equivalentDba(
    louder.reduce((sum, dba) => sum + toEnergy(dba), 0),
    taken,
  );
}
