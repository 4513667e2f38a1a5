import { toEnergy, toLevel, type Level } from './decibels.ts';
import { result, shown, type Manual, type Term } from './term.ts';

/** `Leq` is the hourly Leq(h) of the loudest hour. */
export type Metric = 'Ldn' | 'Leq';

/** Both directions together. Day is 07:00 to 22:00. */
export interface Timetable {
  dayTrains: number;
  nightTrains: number;
  peakHourTrains: number;
}

export interface Exposure {
  levelDba: Level;
  terms: Term[];
}

export const DAY_HOURS = 15;
export const NIGHT_HOURS = 9;

const SOURCE: Record<Manual, string> = { 'FRA 2012': 'FRA 2012, Table 4-5', 'FTA 2006': 'FTA 2006, Table 5-2' };

export function hourlyLeq(selDba: number, trainsPerHour: number): Level {
  return trainsPerHour > 0 ? selDba + 10 * Math.log10(trainsPerHour) - 35.6 : null;
}

export function dayNightLevel(leqDayDba: Level, leqNightDba: Level): Level {
  const sumDba = toLevel(DAY_HOURS * toEnergy(leqDayDba) + NIGHT_HOURS * 10 * toEnergy(leqNightDba));
  return sumDba === null ? null : sumDba - 13.8;
}

/** Ldn and Leq(h) at 50 ft, from the SEL of one passby there. */
export function exposureAt50Ft(selDba: number, timetable: Timetable, manual: Manual): Record<Metric, Exposure> {
  const hour = (label: string, trains: number, hours: number): Term => {
    const volume = hours === 1 ? shown(trains) : `${shown(trains)} / ${hours}`;
    const detail = trains > 0 ? `${shown(selDba)} + 10 log(${volume}) − 35.6` : 'No trains';
    return result(label, hourlyLeq(selDba, trains / hours), detail, SOURCE[manual]);
  };
  const day = hour('Daytime Leq at 50 ft', timetable.dayTrains, DAY_HOURS);
  const night = hour('Night-time Leq at 50 ft', timetable.nightTrains, NIGHT_HOURS);
  const peak = hour('Peak-hour Leq at 50 ft', timetable.peakHourTrains, 1);
  const ldn = result(
    'Ldn at 50 ft',
    dayNightLevel(day.value, night.value),
    '10 log(15 × 10^(day / 10) + 9 × 10^((night + 10) / 10)) − 13.8',
    SOURCE[manual],
  );
  return { Ldn: { levelDba: ldn.value, terms: [day, night, ldn] }, Leq: { levelDba: peak.value, terms: [peak] } };
}
