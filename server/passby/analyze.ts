import { POSITION_NUMBERS, POSITION_TABLE } from '../acoustics/compliance/positions.ts';
import { FASTEST_KMH, SLOWEST_KMH, speedLawHolds } from '../acoustics/compliance/speed.ts';
import { shown } from '../acoustics/term.ts';
import { InputError } from '../input-error.ts';
import { info, warning, type Note } from '../note.ts';
import { findEvent } from './event.ts';
import { metricsAt, speedsFrom } from './levels.ts';
import { checksFor } from './rules.ts';
import type { Analysis, PassbyRecord, Settings, Verdict } from './schemas.ts';
import { studyTrain } from './study-train.ts';
import { judge } from './verdicts.ts';

const LAW_RANGE = `The speed law holds from ${SLOWEST_KMH} to ${FASTEST_KMH} km/h`;

function* methodNotes(settings: Settings, verdicts: readonly Verdict[]): Generator<Note> {
  const { mode, speedKmh, builtBefore1980, limitsDba = {} } = settings;
  if (mode === 'report') {
    yield warning(
      'report-mode',
      "This mode repeats the faults of FRA 2022's tables: it multiplies decibels to change position, swaps L10 and L90, and understates period levels. Its SEL is the report's formula, which the tables exceed by 6 dB. Use it only to compare with the report.",
    );
  }
  if (!speedLawHolds(speedKmh))
    yield warning('speed-range', `${LAW_RANGE}, so this test at ${shown(speedKmh)} km/h is taken to no other speed.`);
  const [slowest, , fastest] = POSITION_TABLE.map((row) => row.speedKmh);
  const isOutside = speedKmh < slowest || speedKmh > fastest;
  yield (isOutside ? warning : info)(
    'position-estimate',
    `A level at another position is an estimate. It rests on one type of train at one site, at ${slowest} to ${fastest} km/h${isOutside ? ', which this test is outside' : ''}. ` +
      'That site lost 11 dB from 7.5 to 25 m, twice what a long train should, which may flatter a train measured close in and wrong one measured far out.',
  );
  yield info(
    'uncertainty',
    'The uncertainty is that of 20 like pass-bys, at 95% confidence. One record, and each correction, adds to it.',
  );
  const isUsed = (id: string): boolean => verdicts.some(({ limit }) => limit === id);
  for (const [id, dba] of Object.entries(limitsDba))
    if (dba !== undefined && !isUsed(id))
      yield info('no-effect', `The limit given for ${id} does not apply to this test.`);
  if (builtBefore1980 && !isUsed('us-locomotive-before-1980'))
    yield info('no-effect', '"builtBefore1980" changes only the limit on a locomotive.');
}

/** The metrics and verdicts of one recorded pass-by, by FRA 2022's CONTRAST. */
export function analyzePassby(record: PassbyRecord, settings: Settings): Analysis {
  const { position, speedKmh, serviceSpeedKmh = speedKmh } = settings;
  if (serviceSpeedKmh !== speedKmh && !speedLawHolds(speedKmh))
    throw new InputError(`${LAW_RANGE}, and the test was at ${shown(speedKmh)} km/h. Leave out "serviceSpeedKmh".`);
  const event = findEvent(record, settings);
  const verdicts = checksFor(event, settings, serviceSpeedKmh).map((check) =>
    judge(check, event, settings, serviceSpeedKmh),
  );
  return {
    mode: event.test.mode,
    position,
    speedKmh,
    serviceSpeedKmh,
    timing: event.timing,
    metrics: metricsAt(event, settings, { position, speedKmh }),
    corrected: POSITION_NUMBERS.map((each) => ({
      position: each,
      estimate: each !== position || serviceSpeedKmh !== speedKmh,
      metrics: metricsAt(event, settings, { position: each, speedKmh: serviceSpeedKmh }),
    })),
    leqTpBySpeed: speedsFrom(speedKmh).map((kmh) => ({
      speedKmh: kmh,
      levelDba: metricsAt(event, settings, { position: 1, speedKmh: kmh }).leqTpDba,
    })),
    verdicts,
    ...studyTrain(event, settings),
    notes: [...(record.notes ?? []), ...event.notes, ...methodNotes(settings, verdicts)],
  };
}
