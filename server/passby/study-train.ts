import { equivalentDba } from '../acoustics/compliance/history.ts';
import { POSITIONS } from '../acoustics/compliance/positions.ts';
import { shown } from '../acoustics/term.ts';
import { TRAIN_MODELS, type TrainModelName } from '../acoustics/train-models.ts';
import { info, warning } from '../note.ts';
import { problems } from '../study/checks/tracks.ts';
import { explainIssue } from '../study/explain-issue.ts';
import { measurement } from '../study/parts/tracks.ts';
import type { Study, Train } from '../study/schema.ts';
import { count } from '../words.ts';
import { KMH_PER_MPH, M_PER_FT, type Vehicle } from './choices.ts';
import type { PassbyEvent } from './event.ts';
import type { Analysis, Settings } from './schemas.ts';

/** The first that holds at the speed of the test is taken. */
const MODELS: Record<Vehicle, TrainModelName[]> = {
  emu: ['fta-transit', 'fra-emu'],
  dmu: ['fta-dmu', 'fra-fossil'],
  'electric-locomotive': ['fta-electric', 'fra-electric'],
  'diesel-locomotive': ['fra-passenger', 'fra-fossil'],
  coach: ['fra-passenger', 'fra-electric'],
  wagon: ['fra-freight'],
};
const TRAINSETS: TrainModelName[] = ['fra-emu', 'fra-electric', 'fra-fossil'];
const FULL_THROTTLE = 8;
const LONGEST_VEHICLE_FT = 500;

const rounded = (value: number): number => Number(value.toFixed(2));

/** Vehicles of one length that add up to the train's. */
function consistOf(
  model: TrainModelName,
  { trainLengthM, train = {} }: Settings,
): { powerUnits: number; cars: number } {
  const vehicles = Math.max(1, Math.round(trainLengthM / M_PER_FT / (model.endsWith('freight') ? 60 : 85)));
  let usual = TRAIN_MODELS[model].needsPowerUnits ? 1 : 0;
  if (TRAINSETS.includes(model)) usual = Math.min(2, vehicles);
  if (model === 'fta-dmu') usual = Math.min(50, Math.max(1, vehicles - (train.cars ?? 0)));
  const { powerUnits = usual, cars = Math.max(0, vehicles - powerUnits) } = train;
  return { powerUnits, cars };
}

/**
 * The pass-by as a study's train. It takes the level where and as it was measured, in either mode: the study has its
 * own laws for distance and speed, and the report's corrections and its SEL are not fit to predict a parcel's level.
 */
export function studyTrain(event: PassbyEvent, settings: Settings): Pick<Analysis, 'train' | 'trainNotes'> {
  const { vehicle, position, trainLengthM, train: chosen = {} } = settings;
  const { model: _model, powerUnits: _powerUnits, cars: _cars, ...site } = chosen;
  const speedMph = rounded(settings.speedKmh / KMH_PER_MPH);
  const suited = MODELS[vehicle];
  const model =
    chosen.model ??
    suited.find((each) => speedMph <= TRAIN_MODELS[each].topSpeedMph.general) ??
    suited[suited.length - 1];
  const { title, hasThrottle } = TRAIN_MODELS[model];
  const { powerUnits, cars } = consistOf(model, settings);
  const eachFt = rounded(trainLengthM / M_PER_FT / Math.max(1, powerUnits + cars));
  const assumesThrottle = hasThrottle && site.throttle === undefined;
  const selDba = rounded(equivalentDba(event.history.energyS(), 1));
  const passbyDba = rounded(event.levels.leqTpDba);
  const measured = {
    ...(event.isCutShort ? { passbyDba } : { selDba }),
    distanceFt: rounded(POSITIONS[position].distanceM / M_PER_FT),
    speedMph,
    // Kept with the measurement, so that it stays true when the project's consist changes.
    powerUnits,
    cars,
    ...site,
    ...(assumesThrottle && { throttle: FULL_THROTTLE }),
  };
  const train: Train = {
    model,
    ...(powerUnits > 0 && { powerUnits, powerUnitLengthFt: eachFt }),
    cars,
    carLengthFt: eachFt,
    measured: [measured],
  };

  const issues = measurement.safeParse(measured, { reportInput: true }).error?.issues ?? [];
  const faults = [
    ...issues.flatMap((issue) => explainIssue(issue, measurement)),
    ...[...problems({ trains: { train }, alternatives: [] } as unknown as Study)].map(
      ({ path, message }) => `${String(path.at(-1))}: ${message}`,
    ),
    ...(eachFt > LONGEST_VEHICLE_FT ? [`Each vehicle would be ${shown(eachFt)} ft long. Give more cars.`] : []),
  ];
  if (faults.length > 0)
    return {
      train: null,
      trainNotes: faults.map((fault) => warning('no-train', `A study cannot take this train. ${fault}`)),
    };

  const assumed = [
    ...(chosen.model ? [] : [`the model "${model}" (${title})`]),
    ...(chosen.powerUnits === undefined && powerUnits > 0 ? [count(powerUnits, 'power unit')] : []),
    ...(chosen.cars === undefined ? [count(cars, 'car')] : []),
    `vehicles of ${shown(eachFt)} ft each`,
    ...(assumesThrottle ? [`throttle notch ${FULL_THROTTLE}`] : []),
    `a test at grade${site.trackType ? '' : ' on ballast'}`,
  ];
  const level = event.isCutShort
    ? `LpAeq,Tp of ${passbyDba} dBA, since the record is too short for an SEL`
    : `SEL of ${selDba} dBA`;
  const trainNotes = [
    info('train-level', `The train takes the measured ${level}, with no correction for position or speed.`),
    info('train-assumed', `Assumed: ${assumed.join(', ')}.`),
  ];
  if (POSITIONS[position].heightM > 2)
    trainNotes.push(
      warning('train-microphone', 'A study takes the microphone to be 5 ft up, and this one was 11.5 ft up.'),
    );
  return { train, trainNotes };
}
