// FTA 2006, Appendix E: a measurement of a road vehicle or a stationary source, brought to reference conditions.
import { adjust, shown, start, type Term } from './term.ts';

const TABLE = 'FTA 2006, Table E-1';
const OWN = "The study's own";

/** Appendix E's conditions for a measurement. */
export const MEASURING = { farthestPassbyFt: 100, slowestPassbyMph: 30, farthestStationaryFt: 200 } as const;

const logTerm = (label: string, slopeDb: number, value: number, reference: number): Term =>
  adjust(label, slopeDb * Math.log10(value / reference), `${slopeDb} log(${shown(value)} / ${reference})`, TABLE);

export const givenReference = (selRefDba: number): Term[] => [
  start('Reference SEL', selRefDba, "In place of the manual's", OWN),
];

/** From the SEL of one event. `seconds` is null for a source whose reference is one event of any length. */
export const referenceFromStationarySel = (selDba: number, seconds: number | null, distanceFt: number): Term[] => [
  start('Measured SEL', selDba, `One event, at ${shown(distanceFt)} ft`, OWN),
  ...(seconds === null ? [] : [logTerm('To an event of an hour', -10, seconds, 3600)]),
  logTerm('To 50 ft', 20, distanceFt, 50),
];

/** From the level while it runs, which is the SEL of one second. */
export const referenceFromStationaryLeq = (leqDba: number, distanceFt: number): Term[] => [
  start('Measured Leq', leqDba, `While it runs, at ${shown(distanceFt)} ft`, OWN),
  ...referenceFromStationarySel(leqDba, 1, distanceFt).slice(1),
];

export interface MeasuredPassby {
  isAuto: boolean;
  metric: 'SEL' | 'Lmax';
  levelDba: number;
  speedMph: number;
  distanceFt: number;
}

export function referenceFromRoadPassby({ isAuto, metric, levelDba, speedMph, distanceFt }: MeasuredPassby): Term[] {
  return [
    start(`Measured ${metric}`, levelDba, `One vehicle at ${shown(speedMph)} mph and ${shown(distanceFt)} ft`, OWN),
    logTerm('To 50 ft', metric === 'SEL' ? 10 : 20, distanceFt, 50),
    logTerm('To the emission at 50 mph', isAuto ? -38.1 : -25, speedMph, 50),
    metric === 'SEL'
      ? logTerm('To the time in earshot at 50 mph', 10, speedMph, 50)
      : adjust('From Lmax to SEL', 3.3, 'At 50 ft and 50 mph', TABLE),
  ];
}
