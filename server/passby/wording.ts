import type { Basis } from '../acoustics/compliance/limits.ts';
import { POSITIONS } from '../acoustics/compliance/positions.ts';
import { FASTEST_KMH, SLOWEST_KMH } from '../acoustics/compliance/speed.ts';
import { shown } from '../acoustics/term.ts';
import { count } from '../words.ts';
import type { Metrics, PassbyRecord, Verdict } from './schemas.ts';

/** The 15 metrics of FRA 2022, in which the two normalized levels count as one. */
export const METRICS: Record<keyof Metrics, { label: string; meaning: string }> = {
  leqTpDba: { label: 'LpAeq,Tp', meaning: 'Leq from the nose to the tail' },
  leqTp80Dba: { label: 'LpAeq,Tp at 80 km/h', meaning: 'The same, normalized' },
  leqTp250Dba: { label: 'LpAeq,Tp at 250 km/h', meaning: 'The same, normalized' },
  lpMaxDba: { label: 'Lp(maximum)', meaning: 'The largest sample' },
  lMaxSlowDba: { label: 'LpASmax', meaning: 'The slow maximum' },
  lMaxFastDba: { label: 'LpAFmax', meaning: 'The fast maximum' },
  leqRecordDba: { label: 'LpAeq,passby', meaning: 'Leq of the whole record' },
  telDba: { label: 'TEL', meaning: 'Transit exposure level' },
  selDba: { label: 'SEL', meaning: 'Sound exposure level' },
  l10Dba: { label: 'L10', meaning: 'A percentile of the samples' },
  l50Dba: { label: 'L50', meaning: 'Their median' },
  l90Dba: { label: 'L90', meaning: 'A percentile of the samples' },
  ldDba: { label: 'Ld', meaning: "Leq of the day's trains, over 16 hours" },
  lnDba: { label: 'Ln', meaning: "Leq of the night's trains, over 8 hours" },
  leqHourDba: { label: 'Leq(hour)', meaning: "Leq of the peak hour's trains" },
  lAmaxDba: { label: 'LAmax', meaning: "Energy mean of successive trains' slow maxima" },
};
export const METRIC_KEYS = Object.keys(METRICS) as (keyof Metrics)[];

export const OUTCOMES: Record<Verdict['outcome'], string> = {
  pass: 'Passes',
  fail: 'Fails',
  unconfirmed: 'Unconfirmed limit',
  'not-assessed': 'Not assessed',
};

export const BASIS_TEXT: Record<Basis, string> = {
  checked: "The limit was checked against the rule's text.",
  report: "The limit is as FRA 2022 gives it, and was not checked against the rule's text.",
  recalled: 'The limit is recalled, and in no text that was at hand. Look it up, and give it to get a verdict.',
  given: 'The limit is the one that you gave.',
};

export const qualifiersOf = ({ withinUncertainty, estimate, indicative }: Verdict): string[] => [
  ...(withinUncertainty ? ['within uncertainty'] : []),
  ...(estimate ? ['estimate'] : []),
  ...(indicative ? ['indicative'] : []),
];

/** A margin that would round to nothing still shows its side. */
export function marginText({ marginDb, uncertaintyDb }: Verdict): string {
  if (marginDb === null) return '';
  const size = Math.abs(marginDb);
  if (size < 1e-9) return `at the limit, ±${uncertaintyDb} dB`;
  return `${size < 0.05 ? 'less than 0.1' : size.toFixed(1)} dB ${marginDb > 0 ? 'under' : 'over'}, ±${uncertaintyDb} dB`;
}

/** What the limit leaves room for. */
export function allowancesOf({ mostTrains, fastestKmh, bySpeed, levelDba }: Verdict): string[] {
  const trains =
    mostTrains === null ? [] : [`at most ${mostTrains.toLocaleString('en-US')} train${mostTrains === 1 ? '' : 's'}`];
  if (bySpeed.length === 0 || levelDba === null) return trains;
  if (fastestKmh === null) return [...trains, `over even at ${SLOWEST_KMH} km/h`];
  return [
    ...trains,
    fastestKmh < FASTEST_KMH ? `met up to ${Math.floor(fastestKmh)} km/h` : `met even at ${FASTEST_KMH} km/h`,
  ];
}

export const levelText = (dba: number | null): string => dba?.toFixed(1) ?? '–';

/** What a verdict compares with its limit. */
export const measureText = ({ metric, position, speedKmh }: Verdict): string =>
  `${METRICS[metric].label.replace(/ at .*/, '')} at ${POSITIONS[position].distanceM} m and ${shown(speedKmh)} km/h`;

/** What was read, so that a wrong column or step shows at once. */
export function recordText({ levelsDba, stepS, startClock, sheet, levelColumn }: PassbyRecord): string {
  const place = `${levelColumn ? ` of "${levelColumn}"` : ''}${sheet ? ` in sheet "${sheet}"` : ''}`;
  const clock = startClock ? `. Time 0 is ${startClock}` : '';
  return `${count(levelsDba.length, 'sample')}${place}, ${Number(stepS.toPrecision(4))} s apart${clock}`;
}
