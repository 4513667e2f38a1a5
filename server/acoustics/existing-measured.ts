// Existing noise from measurements: FRA 2012, Appendix B, and FTA 2006, Appendix D, which number their options alike.
import { toEnergy, toLevel } from './decibels.ts';
import type { Metric } from './exposure.ts';
import { adjust, shown, start, totalOf, type Manual, type Term } from './term.ts';

/** What was measured at one site. */
export interface Readings {
  ldnDba?: number;
  leqDba?: number;
  /** The same hour on another day. */
  secondLeqDba?: number;
  /** When the hour of `leqDba` began, from 0 to under 24. */
  startHour?: number;
  peakLeqDba?: number;
  middayLeqDba?: number;
  lateNightLeqDba?: number;
}

export interface Measured {
  levelDba: number;
  /** Whether it was measured in full, by option 1 or 2. */
  isFull: boolean;
  /** They sum to the level. */
  terms: Term[];
}

export const optionSource = (option: number, manual: Manual): string =>
  `${manual}, Appendix ${manual === 'FRA 2012' ? 'B' : 'D'}, option ${option}`;

export const threeHourLdnDba = (peakDba: number, middayDba: number, lateNightDba: number): number =>
  (toLevel(3 * toEnergy(peakDba - 2) + 12 * toEnergy(middayDba - 2) + 9 * toEnergy(lateNightDba + 8)) as number) - 13.8;

const isNight = (hour: number): boolean => hour < 7 || hour >= 22;
const periodDb = (hour: number): number => (isNight(hour) ? 8 : hour >= 19 ? 3 : -2);
const LAST_MINUTE = 59 / 60;

/** What turns one hour's Leq into Ldn. An hour in two periods takes the smaller, since the options err low. */
export const oneHourToLdnDb = (startHour: number): number =>
  Math.min(periodDb(startHour), periodDb((startHour + LAST_MINUTE) % 24));

function clockTime(hour: number): string {
  const minutes = Math.round(hour * 60);
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
}

const measured = (isFull: boolean, ...terms: Term[]): Measured => ({ levelDba: totalOf(terms), isFull, terms });

function hourTerm(leqDba: number, secondLeqDba: number | undefined, source: string): Term {
  if (secondLeqDba === undefined) return start('Measured Leq', leqDba, 'One hour', source);
  const meanDba = toLevel((toEnergy(leqDba) + toEnergy(secondLeqDba)) / 2) as number;
  return start('Measured Leq', meanDba, `The energy mean of ${shown(leqDba)} and ${shown(secondLeqDba)}`, source);
}

function measuredLdn(readings: Readings, manual: Manual): Measured | null {
  const { ldnDba, leqDba, startHour, peakLeqDba: peak, middayLeqDba: midday, lateNightLeqDba: night } = readings;
  if (ldnDba !== undefined) return measured(true, start('Measured Ldn', ldnDba, '24 hours', optionSource(2, manual)));
  if (peak !== undefined && midday !== undefined && night !== undefined) {
    const detail = `10 log(3 × 10^((${shown(peak)} − 2) / 10) + 12 × 10^((${shown(midday)} − 2) / 10) + 9 × 10^((${shown(night)} + 8) / 10)) − 13.8`;
    const levelDba = threeHourLdnDba(peak, midday, night);
    return measured(false, start('Ldn from three hours', levelDba, detail, optionSource(3, manual)));
  }
  if (leqDba === undefined || startHour === undefined) return null;
  const source = optionSource(4, manual);
  const detail = `It began at ${clockTime(startHour)}: −2 from 07:00, +3 from 19:00, +8 from 22:00`;
  return measured(
    false,
    hourTerm(leqDba, readings.secondLeqDba, source),
    adjust('One hour to Ldn', oneHourToLdnDb(startHour), detail, source),
  );
}

function measuredLeq(readings: Readings, manual: Manual): Measured | null {
  const { leqDba, secondLeqDba, startHour, peakLeqDba, middayLeqDba } = readings;
  // An hour of the night says nothing of the hours in which a school or a park is in use.
  if (leqDba !== undefined && !(startHour !== undefined && oneHourToLdnDb(startHour) === periodDb(0)))
    return measured(true, hourTerm(leqDba, secondLeqDba, optionSource(1, manual)));
  const hours = [peakLeqDba, middayLeqDba].filter((levelDba) => levelDba !== undefined);
  if (hours.length === 0) return null;
  const detail = `The quieter of its daytime hours: ${hours.map(shown).join(' and ')}`;
  return measured(false, start('Measured Leq', Math.min(...hours), detail, 'Ruling'));
}

/** A site's level by the best option that its readings allow, or null if they allow none. */
export const measuredLevel = (readings: Readings, metric: Metric, manual: Manual): Measured | null =>
  metric === 'Ldn' ? measuredLdn(readings, manual) : measuredLeq(readings, manual);

/** A receiver and a measured site, against the source that dominates both. Distances are to its near edge. */
export interface Comparison {
  isRoad: boolean;
  siteFt: number;
  receiverFt: number;
  rows: number;
}

/** Nearer than this, or than the site, the level is not taken to rise: the option is meant to err low. */
const CLOSEST_FT = 50;
const ROW_DB = 3;

const slopeDb = ({ isRoad }: Comparison): number => (isRoad ? 15 : 25);
const heldFt = ({ siteFt, receiverFt }: Comparison): number => Math.max(receiverFt, Math.min(siteFt, CLOSEST_FT));
const spreadingDb = (comparison: Comparison): number =>
  -slopeDb(comparison) * Math.log10(heldFt(comparison) / comparison.siteFt);

/** Option 5: what to add to the site's level. */
export const nearbyChangeDb = (comparison: Comparison): number => spreadingDb(comparison) - ROW_DB * comparison.rows;

export function nearbyTerms(comparison: Comparison, name: string, rowsFrom: string, manual: Manual): Term[] {
  const { siteFt, receiverFt, rows } = comparison;
  const source = optionSource(5, manual);
  const held = heldFt(comparison) > receiverFt ? `; ${shown(receiverFt)} ft is held at that` : '';
  const detail = `−${slopeDb(comparison)} log(${shown(heldFt(comparison))} / ${shown(siteFt)}), in feet from its near edge${held}`;
  return [
    adjust(`Distance from ${name}`, spreadingDb(comparison), detail, source),
    adjust('Rows of buildings', -ROW_DB * rows, `−${ROW_DB} × ${rows}, ${rowsFrom}`, source),
  ];
}
