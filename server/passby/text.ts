import { positionText } from '../acoustics/compliance/positions.ts';
import { shown } from '../acoustics/term.ts';
import type { Analysis, PassbyRecord, Verdict } from './schemas.ts';
import {
  allowancesOf,
  BASIS_TEXT,
  levelText,
  marginText,
  measureText,
  METRIC_KEYS,
  METRICS,
  OUTCOMES,
  qualifiersOf,
  recordText,
} from './wording.ts';

function metricLines({ metrics, corrected, serviceSpeedKmh }: Analysis): string[] {
  const row = (label: string, cells: string[]): string =>
    `  ${label.padEnd(22)}${cells.map((cell) => cell.padStart(12)).join('')}`;
  return [
    row('dBA', [
      'Measured',
      ...corrected.map(({ position, estimate }) => `Position ${position}${estimate ? '*' : ''}`),
    ]),
    ...METRIC_KEYS.map((key) =>
      row(
        METRICS[key].label,
        [metrics, ...corrected.map((each) => each.metrics)].map((each) => levelText(each[key])),
      ),
    ),
    `  Positions are at ${shown(serviceSpeedKmh)} km/h. * An estimate, moved from another position or speed.`,
  ];
}

function verdictLines(verdict: Verdict, explains: boolean): string[] {
  const { region, title, rule, outcome, levelDba, limitDba, basis, remarks, terms } = verdict;
  const qualifiers = qualifiersOf(verdict);
  const level =
    levelDba === null
      ? `limit ${limitDba} dBA`
      : `${levelText(levelDba)} against ${limitDba} dBA, ${marginText(verdict)}`;
  const details = [
    ...remarks,
    BASIS_TEXT[basis],
    ...terms.map(
      ({ label, value, detail, source }) => `${levelText(value).padStart(6)}  ${label}: ${detail} (${source})`,
    ),
  ];
  const needed = [
    ...(outcome === 'not-assessed' ? remarks.slice(0, 1) : []),
    ...(outcome === 'unconfirmed' ? [BASIS_TEXT[basis]] : []),
  ];
  return [
    `${region}, ${title} (${rule}): ${OUTCOMES[outcome]}${qualifiers.length > 0 ? ` (${qualifiers.join(', ')})` : ''}`,
    `  ${[`${measureText(verdict)}: ${level}`, ...allowancesOf(verdict)].join('; ')}`,
    ...(explains ? details : needed).map((line) => `    ${line}`),
  ];
}

/** With `explains`, each verdict has its remarks and its arithmetic. */
export function analysisLines(record: PassbyRecord, analysis: Analysis, explains: boolean): string[] {
  const { mode, position, speedKmh, timing, verdicts } = analysis;
  return [
    recordText(record),
    `Position ${position} (${positionText(position)}), ${shown(speedKmh)} km/h, ${shown(timing.passbyTimeS)} s to pass, ${mode} mode`,
    '',
    ...verdicts.flatMap((verdict) => verdictLines(verdict, explains)),
    '',
    ...metricLines(analysis),
  ];
}
