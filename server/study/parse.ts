import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import { InputError } from '../input-error.ts';
import { didYouMean } from '../words.ts';
import { explainIssue } from './explain-issue.ts';
import { alternativeId } from './ids.ts';
import { studySchema, type Study, type Track, type Train } from './schema.ts';

const MOST_PROBLEMS = 20;

function* trainProblems(train: Train, place: string): Generator<string> {
  const { needsPowerUnits, needsLengths } = TRAIN_MODELS[train.model];
  const needs = (key: keyof Train, what: string): string => `${place}.${key} must be ${what} for "${train.model}".`;
  if (needsPowerUnits && !((train.powerUnits ?? 0) >= 1)) yield needs('powerUnits', '1 or more');
  if (!needsPowerUnits && !train.powerUnits && !train.cars) yield needs('cars', 'more than 0');
  // A multiple unit is whole without cars. Any other train without them is more likely a slip.
  else if (needsPowerUnits && train.cars === undefined && train.model !== 'fta-dmu') {
    yield needs('cars', 'given (0 if there are none)');
  }
  if (needsLengths && train.powerUnits && !train.powerUnitLengthFt) yield needs('powerUnitLengthFt', 'more than 0');
  if (needsLengths && train.cars && !train.carLengthFt) yield needs('carLengthFt', 'more than 0');
}

function* trackProblems(track: Track, place: string, trainNames: string[]): Generator<string> {
  for (const [i, { train }] of track.services.entries()) {
    if (trainNames.includes(train)) continue;
    const remedy = `Add it to "trains", or use one that is there (${trainNames.join(', ') || 'none'}).`;
    yield `${place}.services[${i}].train names an unknown train, "${train}". ${remedy}${didYouMean(train, trainNames)}`;
  }
  const sections = (track.sections ?? []).map((section, i) => ({ section, name: `sections[${i}]` }));
  const open: typeof sections = [];
  for (const entry of sections.sort((a, b) => a.section.fromFt - b.section.fromFt)) {
    const { fromFt, toFt, ...settings } = entry.section;
    if (toFt <= fromFt)
      yield `${place}.${entry.name} runs from ${fromFt} to ${toFt} ft. Make toFt greater than fromFt.`;
    // Sections may overlap, say a speed limit and a viaduct, so long as they do not contradict each other.
    for (const earlier of open.splice(0).filter(({ section }) => section.toFt > fromFt)) {
      open.push(earlier);
      const clash = (Object.keys(settings) as (keyof typeof settings)[]).find(
        (key) => (earlier.section[key] ?? settings[key]) !== settings[key],
      );
      if (clash)
        yield `${place}: ${earlier.name} and ${entry.name} overlap and differ in ${clash}. End one where the other begins.`;
    }
    open.push(entry);
  }
}

function* studyProblems(study: Study): Generator<string> {
  const { parcels, buildings, receivers } = study.layers;
  if (!parcels && !buildings && !receivers) yield 'layers is empty. Give parcels, buildings or receivers to assess.';
  for (const [name, train] of Object.entries(study.trains)) yield* trainProblems(train, `trains.${name}`);

  const ids = study.alternatives.map((alternative, i) => alternativeId(alternative, i).toLowerCase());
  for (const [a, { tracks }] of study.alternatives.entries()) {
    if (ids.indexOf(ids[a]) < a)
      yield `alternatives[${a}] has the same id as another, "${ids[a]}". Give it another name or an "id".`;
    for (const [t, track] of tracks.entries()) {
      const place = `alternatives[${a}].tracks[${t}]`;
      if (tracks.findIndex(({ name }) => name === track.name) < t)
        yield `${place} has the same name as another track. Rename it.`;
      yield* trackProblems(track, place, Object.keys(study.trains));
    }
  }
}

/** Checks a study document, and reports its faults together. `name` is the file that it came from. */
export function parseStudy(document: unknown, name = 'Study'): Study {
  const parsed = studySchema.safeParse(document, { reportInput: true });
  const found = parsed.success
    ? studyProblems(parsed.data)
    : parsed.error.issues.slice(0, MOST_PROBLEMS).flatMap((issue) => explainIssue(issue, studySchema));
  const problems: string[] = [];
  for (const problem of found) if (problems.push(`${name}: ${problem}`) === MOST_PROBLEMS) break;
  if (!parsed.success || problems.length > 0) throw new InputError(problems);
  return parsed.data;
}
