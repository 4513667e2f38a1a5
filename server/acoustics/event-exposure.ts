import { DAY_HOURS, dayNightLevel, hourlyLeq, NIGHT_HOURS, type Exposure, type Metric } from './exposure.ts';
import { result, shown, totalOf, type Term } from './term.ts';

/** How many there are from 07:00 to 22:00, from 22:00 to 07:00, and in the loudest hour. */
export interface Counts {
  day: number;
  night: number;
  peakHour: number;
}

/** Something that is counted, and how many of it an hour the reference SEL stands for. */
export interface Tally {
  things: string;
  counts: Counts;
  perReference: number;
}

/** Ldn and Leq(h) at 50 ft, each with all its terms, from terms that add up to the SEL of one event. */
export function eventExposure(
  selTerms: readonly Term[],
  tallies: readonly Tally[],
  source: string,
): Record<Metric, Exposure> {
  const selDba = totalOf(selTerms);
  const hour = (label: string, period: keyof Counts, hours: number): Term => {
    const busy = tallies.filter(({ counts }) => counts[period] > 0);
    const events = busy.reduce((sum, { counts, perReference }) => sum + counts[period] / hours / perReference, 0);
    const volume = busy.map(({ things, counts, perReference }) =>
      [`${shown(counts[period])} ${things}`, hours > 1 && `${hours} h`, perReference !== 1 && perReference]
        .filter(Boolean)
        .join(' / '),
    );
    const detail = events > 0 ? `${shown(selDba)} + 10 log(${volume.join(' + ')}) − 35.6` : 'Silent';
    return result(`${label} Leq at 50 ft`, hourlyLeq(selDba, events), detail, source);
  };
  const day = hour('Daytime', 'day', DAY_HOURS);
  const night = hour('Night-time', 'night', NIGHT_HOURS);
  const peak = hour('Peak-hour', 'peakHour', 1);
  const ldn = result(
    'Ldn at 50 ft',
    dayNightLevel(day.value, night.value),
    '10 log(15 × 10^(day / 10) + 9 × 10^((night + 10) / 10)) − 13.8',
    source,
  );
  const sel = selTerms.length > 1 ? [result('SEL at 50 ft', selDba, 'The sum of the lines above', source)] : [];
  return {
    Ldn: { levelDba: ldn.value, terms: [...selTerms, ...sel, day, night, ldn] },
    Leq: { levelDba: peak.value, terms: [...selTerms, ...sel, peak] },
  };
}
