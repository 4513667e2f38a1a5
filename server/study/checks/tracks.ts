import type { Measurement } from '../../acoustics/measured-train.ts';
import type { Analysis } from '../../acoustics/passby.ts';
import { TRAIN_MODELS } from '../../acoustics/train-models.ts';
import { didYouMean } from '../../words.ts';
import type { Problem } from '../building-blocks.ts';
import type { Section, Study, Track, Train } from '../schema.ts';
import { analysisOf, railHeightFault, speedFault } from '../track-rules.ts';

type Path = Problem['path'];

function* trainProblems(train: Train, path: Path): Generator<Problem> {
  const { needsPowerUnits, needsLengths } = TRAIN_MODELS[train.model];
  const needs = (key: keyof Train, what: string): Problem => ({
    path: [...path, key],
    message: `Must be ${what} for "${train.model}".`,
  });
  if (needsPowerUnits && !((train.powerUnits ?? 0) >= 1)) yield needs('powerUnits', '1 or more');
  if (!needsPowerUnits && !train.powerUnits && !train.cars) yield needs('cars', 'more than 0');
  // A multiple unit is whole without cars. Any other train without them is more likely a slip.
  else if (needsPowerUnits && train.cars === undefined && train.model !== 'fta-dmu') {
    yield needs('cars', 'given (0 if there are none)');
  }
  const measured = train.measured ?? [];
  const counted = [train, ...measured];
  // A pass-by level becomes an SEL by the time that the train takes to pass.
  const isTimed = measured.some(({ passbyDba }) => passbyDba !== undefined);
  for (const [length, vehicles] of [
    ['powerUnitLengthFt', 'powerUnits'],
    ['carLengthFt', 'cars'],
  ] as const) {
    if (train[length] || !counted.some((each) => each[vehicles])) continue;
    if (needsLengths.includes(length)) yield needs(length, 'more than 0');
    else if (isTimed) yield { path: [...path, length], message: 'Must be more than 0, to time a pass-by level.' };
  }
  for (const [i, each] of measured.entries()) yield* measurementProblems(each, train, [...path, 'measured', i]);
}

function* measurementProblems(measurement: Measurement, train: Train, path: Path): Generator<Problem> {
  const { manual, needsPowerUnits, hasThrottle, topSpeedMph } = TRAIN_MODELS[train.model];
  const { speedMph, throttle, powerUnits = train.powerUnits, cars = train.cars } = measurement;
  const levels = (['lmaxDba', 'selDba', 'passbyDba'] as const).filter((key) => measurement[key] !== undefined);
  if (levels.length !== 1) {
    const has = levels.length === 0 ? 'It has no level' : `It has ${levels.join(' and ')}`;
    yield {
      path: [...path, levels.at(1) ?? 'lmaxDba'],
      message: `${has}. Give one of "lmaxDba", "selDba" and "passbyDba".`,
    };
  }
  if (speedMph > topSpeedMph.detailed)
    yield {
      path: [...path, 'speedMph'],
      message: `The "${train.model}" model holds only to ${topSpeedMph.detailed} mph.`,
    };
  if (manual === 'FRA 2012' && needsPowerUnits && (measurement.powerUnits ?? 1) < 1)
    yield { path: [...path, 'powerUnits'], message: `Must be 1 or more for "${train.model}".` };
  else if (!powerUnits && !cars && (train.powerUnits || train.cars))
    yield { path: [...path, 'cars'], message: 'The train that was measured needs a vehicle.' };
  if (hasThrottle && powerUnits && throttle === undefined) {
    const message = "Must be given, as a diesel's level depends on it. Any notch up to 5 gives the same.";
    yield { path: [...path, 'throttle'], message };
  }
  if (!hasThrottle && throttle !== undefined)
    yield { path: [...path, 'throttle'], message: `The "${train.model}" model has no throttle. Remove it.` };
}

function* sectionProblems(sections: readonly Section[], path: Path): Generator<Problem> {
  const byStart = [...sections.entries()].sort(([, a], [, b]) => a.fromFt - b.fromFt);
  // Sections may overlap, say a speed limit and a viaduct, so long as they do not contradict each other.
  const farthest = new Map<string, Section>();
  for (const [i, section] of byStart) {
    const { fromFt, toFt, ...settings } = section;
    if (toFt <= fromFt) {
      yield {
        path: [...path, i, 'toFt'],
        message: `It runs from ${fromFt} to ${toFt} ft. Make it end after it begins.`,
      };
      continue;
    }
    for (const key of Object.keys(settings) as (keyof typeof settings)[]) {
      if (settings[key] === undefined) continue;
      const earlier = farthest.get(key);
      if (earlier && earlier.toFt > fromFt && earlier[key] !== settings[key]) {
        const other = `the section from ${earlier.fromFt} to ${earlier.toFt} ft`;
        yield {
          path: [...path, i, 'fromFt'],
          message: `It overlaps ${other}, and they differ in ${key}. End one where the other begins.`,
        };
      }
      if (!earlier || toFt > earlier.toFt) farthest.set(key, section);
    }
  }
}

function* trackProblems(track: Track, path: Path, trains: Study['trains'], analysis: Analysis): Generator<Problem> {
  const names = Object.keys(trains);
  for (const [i, { train }] of track.services.entries()) {
    if (names.includes(train)) continue;
    const remedy = `Add it to "trains", or use one that is there (${names.join(', ') || 'none'}).`;
    yield {
      path: [...path, 'services', i, 'train'],
      message: `Names an unknown train, "${train}". ${remedy}${didYouMean(train, names)}`,
    };
  }
  yield* sectionProblems(track.sections ?? [], [...path, 'sections']);

  // What the alignment's own columns say is checked when the track is laid.
  const services = track.services.filter(({ train }) => names.includes(train));
  for (const [i, { speedMph, profile, railHeightFt }] of [track, ...(track.sections ?? [])].entries()) {
    const here = i === 0 ? path : [...path, 'sections', i - 1];
    for (const service of speedMph && (profile ?? track.profile) !== 'tunnel' ? services : []) {
      const message = speedFault(service, trains[service.train], speedMph as number, analysis);
      if (message) yield { path: [...here, 'speedMph'], message };
    }
    const message = profile && railHeightFt && railHeightFault(profile, railHeightFt);
    if (message) yield { path: [...here, 'railHeightFt'], message };
  }
}

export function* problems({ trains, alternatives }: Study): Generator<Problem> {
  for (const [name, train] of Object.entries(trains)) yield* trainProblems(train, ['trains', name]);
  for (const [a, alternative] of alternatives.entries())
    for (const [t, track] of alternative.tracks.entries())
      yield* trackProblems(track, ['alternatives', a, 'tracks', t], trains, analysisOf(alternative));
}
