// A measure at the source comes off the one subsource that it treats, and the subsources are then added again.
import { toEnergy } from '../decibels.ts';
import type { Analysis, Passby, Sound, Sounds, TrackForm } from '../passby.ts';
import { adjust, given, shown, totalOf, type Term } from '../term.ts';
import { passbyOf, TRAIN_MODELS, type TrainSpec } from '../train-models.ts';
import { EFFECT_TITLES, isTrainPart, NO_CREDIT, type Method, type NoCredit, type TrainPart } from './methods.ts';

/** `source` cites its reduction. */
export type SourceMeasure = Pick<Method, 'title' | 'affects' | 'reductionDb'> & { source: string };

const AT_GRADE: TrackForm = { profile: 'at-grade', railHeightFt: 0, trackType: 'ballast', jointed: false };

/** Of the airflow subsources, only "wheel region" and "boundary layer" run the length of the train. */
function partOf({ name, law }: Sound, { model }: TrainSpec): TrainPart | null {
  if (law === 'aerodynamic') return name === 'pantograph' || name === 'nose' ? name : 'car-body';
  if (law === 'propulsion' || law === 'locomotive') return 'propulsion';
  return law === 'rubber-tire' || model.endsWith('maglev') ? null : 'wheel-rail';
}

function finestSounds(train: TrainSpec, speedMph: number, form: TrackForm): Sound[] {
  const { powerUnits = 0, powerUnitLengthFt = 0, cars = 0, carLengthFt = 0 } = train;
  const consist = { powerUnits, powerUnitLengthFt, cars, carLengthFt };
  return TRAIN_MODELS[train.model].sounds(consist, speedMph, form, 'detailed').sounds;
}

/** The parts of a train that its model lets a measure treat, at any speed. */
export const partsOf = (train: TrainSpec): TrainPart[] =>
  finestSounds(train, TRAIN_MODELS[train.model].topSpeedMph.detailed, AT_GRADE).flatMap(
    (sound) => partOf(sound, train) ?? [],
  );

/** Measures on one thing do not add (FRA 2012, section 5.4), so this is the one that counts. */
export const bestOf = <M extends Pick<Method, 'reductionDb'>>(measures: readonly M[]): M | undefined =>
  measures.toSorted((a, b) => b.reductionDb - a.reductionDb).at(0);

const partName = ({ affects }: SourceMeasure): string => EFFECT_TITLES[affects].toLowerCase();

/** The change in a level when a share of its energy is reduced. */
export const shareLeftDb = (share: number, reductionDb: number): number =>
  10 * Math.log10(1 - share + share * toEnergy(-reductionDb));

/** For a model that gives one level for the whole train. Each measure comes off its subsource's share of that level. */
function shareTerms(treated: readonly (readonly [Sound, SourceMeasure | undefined])[]): Term[] {
  const energyOf = ({ terms }: Sound): number => toEnergy(totalOf(terms));
  let energy = treated.reduce((sum, [sound]) => sum + energyOf(sound), 0);
  return treated.flatMap(([sound, measure]) => {
    if (!measure) return [];
    const share = energyOf(sound) / energy;
    const changeDb = shareLeftDb(share, measure.reductionDb);
    energy *= toEnergy(changeDb);
    const [part, rest] = [share, 1 - share].map((each) => `${shown(100 * each)}%`);
    const detail =
      `10 log(${rest} + ${part} × 10^(−${shown(measure.reductionDb)} / 10)). ` +
      `By FRA 2012, Table 5-2, ${partName(measure)} is ${part} of the sound so far. Indicative`;
    return adjust(measure.title, changeDb, detail, measure.source);
  });
}

/** One train going by with some measures. Each has a line of the trace, whether or not it earns anything. */
export function treatedPassby(
  train: TrainSpec,
  speedMph: number,
  form: TrackForm,
  analysis: Analysis,
  measures: readonly SourceMeasure[],
): Passby {
  if (measures.length === 0) return passbyOf(train, speedMph, form, analysis);
  const treated = finestSounds(train, speedMph, form).map(
    (sound) => [sound, bestOf(measures.filter(({ affects }) => affects === partOf(sound, train)))] as const,
  );
  const credited = treated.flatMap(([, measure]) => measure ?? []);
  const remarks: string[] = [];

  const termsFor = ({ name }: Sound): Term[] => {
    const own = treated.find(([sound]) => sound.name === name);
    if (own) {
      const [, measure] = own;
      const detail = 'Off this subsource alone. Indicative';
      return measure ? [adjust(measure.title, -measure.reductionDb, detail, measure.source)] : [];
    }
    if (credited.length > 0)
      remarks.push('The General Assessment has no subsources, so a measure acts on its share by FRA 2012, Table 5-2.');
    return shareTerms(treated);
  };
  const treat = (found: Sounds): Sounds => ({
    ...found,
    sounds: found.sounds.map((sound) => ({ ...sound, terms: [...sound.terms, ...termsFor(sound)] })),
  });
  const passby = passbyOf(train, speedMph, form, analysis, treat);

  const cautions: string[] = [];
  if (credited.length > 0 && train.measured?.length)
    cautions.push('Its measures come off its measured levels. Remove any that the measured train already had.');
  const idle = measures
    .filter((measure) => !credited.includes(measure))
    .map((measure) => {
      const { title, affects, source } = measure;
      if (!isTrainPart(affects)) return given(title, 0, 'dB', `No credit. ${NO_CREDIT[affects as NoCredit]}`, source);
      const better = credited.find((other) => other.affects === affects);
      const why = better
        ? `only the best measure against ${partName(measure)} counts, which is "${better.title}"`
        : `the model has no ${partName(measure)} for this train at its speed`;
      cautions.push(`"${title}" earns nothing on some or all of the track: ${why}.`);
      return given(title, 0, 'dB', `No credit: ${why}`, source);
    });
  return {
    ...passby,
    terms: [...passby.terms, ...idle],
    cautions: [...passby.cautions, ...cautions],
    remarks: [...passby.remarks, ...remarks],
  };
}
