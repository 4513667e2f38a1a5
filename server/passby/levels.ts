import { correctedTerms, normalizedTerms, periodTerms, type Target } from '../acoustics/compliance/corrections.ts';
import { PERIODS_S } from '../acoustics/compliance/metrics.ts';
import { FASTEST_KMH, SLOWEST_KMH, speedLawHolds } from '../acoustics/compliance/speed.ts';
import { totalOf, type Term } from '../acoustics/term.ts';
import type { PassbyEvent } from './event.ts';
import type { Metrics, Settings } from './schemas.ts';
import { METRIC_KEYS } from './wording.ts';

export const PERIOD_METRICS = {
  ldDba: { trains: 'dayTrains', periodS: PERIODS_S.day },
  lnDba: { trains: 'nightTrains', periodS: PERIODS_S.night },
  leqHourDba: { trains: 'peakHourTrains', periodS: PERIODS_S.hour },
} as const;

export const isOfPeriod = (key: keyof Metrics): key is keyof typeof PERIOD_METRICS => key in PERIOD_METRICS;

/** The lines whose sum is a metric at some position and speed. Null where it has no value. */
export function termsOf(
  { measured, test }: PassbyEvent,
  settings: Settings,
  key: keyof Metrics,
  target: Target,
): Term[] | null {
  if (isOfPeriod(key)) {
    const trains = settings[PERIOD_METRICS[key].trains];
    return trains ? periodTerms(measured, test, target, trains, PERIOD_METRICS[key].periodS) : null;
  }
  if (key !== 'leqTp80Dba' && key !== 'leqTp250Dba') return correctedTerms(measured(key), test, target);
  if (!speedLawHolds(test.speedKmh)) return null;
  return normalizedTerms(measured('leqTpDba'), test, target.position, key === 'leqTp80Dba' ? 80 : 250);
}

export function metricsAt(event: PassbyEvent, settings: Settings, target: Target): Metrics {
  const entries = METRIC_KEYS.map((key) => {
    const terms = termsOf(event, settings, key, target);
    return [key, terms && totalOf(terms)];
  });
  return Object.fromEntries(entries) as Metrics;
}

const SPEED_STEP_KMH = 10;

/** The speeds of the plots and tables. None where the speed law cannot start from the test's. */
export const speedsFrom = (testKmh: number): number[] =>
  speedLawHolds(testKmh)
    ? Array.from(
        { length: (FASTEST_KMH - SLOWEST_KMH) / SPEED_STEP_KMH + 1 },
        (_, i) => SLOWEST_KMH + i * SPEED_STEP_KMH,
      )
    : [];
