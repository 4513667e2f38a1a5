import type { Measured, Test } from '../acoustics/compliance/corrections.ts';
import { History, largest, passbyTimeS } from '../acoustics/compliance/history.ts';
import {
  EVENT_RANGE_DB,
  eventLevels,
  FAST_S,
  japanLAmaxDba,
  SLOW_S,
  type EventLevels,
  type Weighted,
} from '../acoustics/compliance/metrics.ts';
import { POSITIONS } from '../acoustics/compliance/positions.ts';
import { shown } from '../acoustics/term.ts';
import { InputError } from '../input-error.ts';
import { info, warning, type Note } from '../note.ts';
import { count } from '../words.ts';
import type { Weighting } from './choices.ts';
import type { Analysis, PassbyRecord, Settings } from './schemas.ts';
import { METRICS } from './wording.ts';

const SLACK_S = 1e-6;
/** A tenth more energy is 0.5 dB. */
const MOST_STRAY_SHARE = 0.1;

/** The one train in a record. */
export interface PassbyEvent {
  test: Test;
  history: History;
  timing: Analysis['timing'];
  levels: EventLevels;
  measured: (key: keyof EventLevels | 'lAmaxDba') => Measured;
  /** The record begins or ends while the train is still loud. */
  isCutShort: boolean;
  /** The levels are slow, and no fast ones came with them. */
  lacksFast: boolean;
  notes: Note[];
}

/** Refuses a step that cannot give a fast maximum. `subject` begins the message. */
export function checkStep(subject: string, stepS: number, remedy = ''): void {
  if (stepS <= FAST_S + SLACK_S) return;
  throw new InputError(
    `${subject}: the step is ${Number(stepS.toPrecision(6))} s, and a fast maximum needs ${FAST_S} s or less. Export the record at a finer step.${remedy}`,
  );
}

/** The samples from `fromS` to `toS`. */
function keptRange({ levelsDba, stepS, startS = 0 }: PassbyRecord, { fromS, toS }: Settings): [number, number] {
  const sampleAt = (timeS: number): number =>
    Math.min(levelsDba.length, Math.max(0, Math.ceil((timeS - startS - SLACK_S) / stepS)));
  const [first, end] = [fromS === undefined ? 0 : sampleAt(fromS), sampleAt(toS ?? Infinity)];
  if (end > first) return [first, end];
  const span = `${shown(startS)} to ${shown(startS + levelsDba.length * stepS)} s`;
  throw new InputError(`No sample lies between "fromS" and "toS". The record runs from ${span}.`);
}

function checkLength({ durationS }: History, passbyS: number, { trainLengthM, speedKmh, fromS, toS }: Settings): void {
  const what = fromS === undefined && toS === undefined ? 'The record' : 'The record between "fromS" and "toS"';
  const tooShort = `${what} is too short: it lasts ${shown(durationS)} s`;
  if (durationS + SLACK_S < passbyS) {
    throw new InputError(
      `${tooShort}, and a train of ${shown(trainLengthM)} m at ${shown(speedKmh)} km/h takes ${shown(passbyS)} s to pass. ` +
        'Give the whole pass-by with its lead-in and tail, or check the length and the speed.',
    );
  }
  if (durationS + SLACK_S < SLOW_S)
    throw new InputError(`${tooShort}, and a slow maximum needs ${SLOW_S} s. Include the lead-in and the tail.`);
}

/** From the first sample that is kept, which is at `firstS`. */
function noseOf(history: History, passbyS: number, firstS: number, givenS: number | undefined): number {
  if (givenS === undefined) return history.loudestStartS(passbyS);
  const latestS = firstS + history.durationS - passbyS;
  if (givenS >= firstS - SLACK_S && givenS <= latestS + SLACK_S) return givenS - firstS;
  throw new InputError(
    `"noseS" is ${shown(givenS)} s, which puts part of the train outside the record. Give a time from ${shown(firstS)} to ${Math.floor(latestS * 100) / 100} s.`,
  );
}

/** Signs that the record is not of one train of this length and speed. */
function* doubts(history: History, noseS: number, passbyS: number, settings: Settings): Generator<Note> {
  const { position, speedKmh } = settings;
  const loudestDba = history.loudestDba(passbyS);
  // A train is within 10 dB of its level from about three times the microphone's distance away.
  const approachS = passbyTimeS(3 * POSITIONS[position].distanceM, speedKmh);
  const aroundS = Math.max(passbyS, 2 * approachS, 2 * SLOW_S);
  const strayShare = 1 - history.energyS(noseS - aroundS, noseS + passbyS + aroundS) / history.energyS();
  if (strayShare > MOST_STRAY_SHARE) {
    yield warning(
      'other-sound',
      `${Math.round(100 * strayShare)}% of the record's energy lies more than ${shown(aroundS)} s from the train, and counts in every metric but LpAeq,Tp. If it is another train or background, cut it off with "fromS" and "toS".`,
    );
  }
  const loudS = history.timeAtLeastS(loudestDba - EVENT_RANGE_DB);
  if (loudS < 0.8 * passbyS || loudS > 1.5 * passbyS + 2 * approachS + SLOW_S) {
    yield warning(
      'duration-mismatch',
      `The record is loud for ${shown(loudS)} s, but the train's length and speed give ${shown(passbyS)} s to pass. Check both, and their units.`,
    );
  }
  const missedDb = loudestDba - history.leqDba(noseS, passbyS);
  if (missedDb > 1) {
    yield warning(
      'nose-misplaced',
      `LpAeq,Tp from "noseS" is ${missedDb.toFixed(1)} dB under that of the loudest window. Check the time on the plot.`,
    );
  }
}

function weightedOf(record: PassbyRecord, weighting: Weighting, [first, end]: [number, number]): Weighted {
  const trace = (key: 'fastDba' | 'slowDba', own: Weighting): number[] | undefined => {
    if (record[key] && record[key].length !== record.levelsDba.length)
      throw new InputError(`The record's "${key}" and "levelsDba" differ in length. Give one value for each sample.`);
    return (record[key] ?? (weighting === own ? record.levelsDba : undefined))?.slice(first, end);
  };
  return { fastDba: trace('fastDba', 'fast'), slowDba: trace('slowDba', 'slow') };
}

export function findEvent(record: PassbyRecord, settings: Settings): PassbyEvent {
  const { position, speedKmh, trainLengthM, mode = 'recommended', otherMaximaDba = [] } = settings;
  const { stepS, startS = 0 } = record;
  checkStep('The record', stepS);
  const range = keptRange(record, settings);
  const history = new History(record.levelsDba.slice(...range), stepS);
  const passbyS = passbyTimeS(trainLengthM, speedKmh);
  checkLength(history, passbyS, settings);
  const fromS = startS + range[0] * stepS;
  const noseS = noseOf(history, passbyS, fromS, settings.noseS);
  const weighting = settings.weighting ?? record.weighting ?? 'none';
  const weighted = weightedOf(record, weighting, range);
  const levels = eventLevels(history, noseS, passbyS, mode, weighted);

  const notes = [...doubts(history, noseS, passbyS, settings)];
  const window = `${shown(fromS + noseS)} to ${shown(fromS + noseS + passbyS)} s`;
  if (settings.noseS === undefined) {
    const message = `No time was given for the nose, so LpAeq,Tp is that of the loudest window, ${window}. The true one can only be lower.`;
    notes.push(info('loudest-window', message));
  }
  const endDba = largest([history.levelsDba[0], history.levelsDba[history.levelsDba.length - 1]]);
  const isCutShort = endDba > levels.leqTpDba - EVENT_RANGE_DB;
  if (isCutShort) {
    const message = `The record begins or ends at ${shown(endDba)} dBA, within ${EVENT_RANGE_DB} dB of LpAeq,Tp. TEL, SEL and the period levels are then too low. Include more lead-in and tail.`;
    notes.push(warning('cut-short', message));
  }
  const lacksFast = weighting === 'slow' && !(weighted.fastDba && mode === 'recommended');
  if (weighting === 'slow') {
    const message = `The levels have slow weighting, which lags and flattens a pass-by. LpAeq,Tp${lacksFast ? ' and the fast maximum read' : ' reads'} low. Export LAeq or LAF if the meter has them.`;
    notes.push(warning('slow-weighting', message));
  }

  const maximum = (trace: unknown, windowS: number): string =>
    trace && mode === 'recommended' ? "The largest of the meter's own weighted levels" : `The loudest ${windowS} s`;
  const maxima = [levels.lMaxSlowDba, ...otherMaximaDba];
  const details: Partial<Record<keyof EventLevels | 'lAmaxDba', string>> = {
    leqTpDba: `The Leq from ${window}`,
    lMaxFastDba: maximum(weighted.fastDba, FAST_S),
    leqRecordDba: `The Leq of all ${shown(history.durationS)} s`,
    selDba: `The energy of all ${shown(history.durationS)} s`,
    lAmaxDba:
      maxima.length === 1
        ? maximum(weighted.slowDba, SLOW_S)
        : `The energy mean of ${mode === 'report' ? '' : 'the louder half of '}${count(maxima.length, 'slow maximum', 'slow maxima')}`,
  };
  const all = { ...levels, lAmaxDba: japanLAmaxDba(maxima, mode) };
  return {
    test: { position, speedKmh, trainLengthM, mode },
    history,
    timing: {
      samples: history.levelsDba.length,
      stepS,
      fromS,
      toS: fromS + history.durationS,
      noseS: fromS + noseS,
      passbyTimeS: passbyS,
    },
    levels,
    measured: (key) => ({
      label: `${METRICS[key].label} as measured`,
      levelDba: all[key],
      detail: details[key] ?? METRICS[key].meaning,
      isSel: key === 'selDba',
    }),
    isCutShort,
    lacksFast,
    notes,
  };
}
