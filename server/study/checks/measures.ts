import { EFFECT_TITLES, isBuiltIn, isTrainPart, METHODS, type PriceUnit } from '../../acoustics/mitigation/methods.ts';
import { partsOf } from '../../acoustics/mitigation/source-measures.ts';
import { TRAIN_MODELS } from '../../acoustics/train-models.ts';
import { didYouMean } from '../../words.ts';
import type { Problem } from '../building-blocks.ts';
import { Catalogue, type Entry } from '../catalogue.ts';
import type { CatalogueSettings, StretchMeasures } from '../parts/measures.ts';
import type { Alternative, Study, Train } from '../schema.ts';
import { runsTrains } from '../track-rules.ts';
import { extentProblems } from './named-tracks.ts';

type Path = Problem['path'];
export type MeasureList = 'trains' | 'stretches' | 'receivers';

export const LIST_OF_UNIT: Record<PriceUnit, MeasureList> = {
  trainset: 'trains',
  mile: 'stretches',
  tunnel: 'stretches',
  bridge: 'stretches',
  household: 'receivers',
};

const OWN_METHOD_NEEDS = ['title', 'unit', 'affects', 'reductionDb', 'initialUsd'] as const;

const unknownMethod = (id: string, { entries }: Catalogue): string =>
  `The catalogue has no method "${id}". Use an id that "wayside catalogue" lists.${didYouMean(id, [...entries.keys()])}`;

/** Whether a train has the subsource that a method treats. Any train suits a method that treats none. */
export const suitsTrain = ({ affects }: Entry, train: Train): boolean =>
  !isTrainPart(affects) || !Object.hasOwn(TRAIN_MODELS, train.model) || partsOf(train).includes(affects);

export function* catalogueProblems(settings: CatalogueSettings = {}): Generator<Problem> {
  const catalogue = new Catalogue(settings);
  if (settings.priceYear !== undefined && settings.escalationPercent === undefined) {
    const message = 'Prices are moved to the price year at this rate. Give it, or 0 to leave them as they are.';
    yield { path: ['catalogue', 'escalationPercent'], message };
  }
  if (settings.escalationPercent && settings.priceYear === undefined)
    yield { path: ['catalogue', 'priceYear'], message: 'Escalation needs a year to move the prices to. Give it.' };
  for (const [id, edit] of Object.entries(settings.methods ?? {})) {
    const path = ['catalogue', 'methods', id];
    const { unit, affects } = catalogue.get(id);
    const missing = isBuiltIn(id) ? [] : OWN_METHOD_NEEDS.filter((key) => edit[key] === undefined);
    if (missing.length > 0) {
      const near = didYouMean(id, Object.keys(METHODS));
      // A misspelled id is one fault, and not one for each key.
      if (near) yield { path, message: `A method of your own needs "${missing.join('", "')}".${near}` };
      else for (const key of missing) yield { path: [...path, key], message: 'A method of your own needs this.' };
    } else if (isBuiltIn(id) && unit !== METHODS[id].unit) {
      const message = `It is priced by the ${METHODS[id].unit}. For another unit, add a method of your own.`;
      yield { path: [...path, 'unit'], message };
    } else if (isBuiltIn(id) && METHODS[id].instead && affects !== METHODS[id].affects) {
      yield { path: [...path, 'affects'], message: 'It acts through the geometry alone. Remove this.' };
    } else if (id === 'barriers' && edit.initialUsd !== undefined) {
      const message = `Walls are priced by area. Set "costUsdPerSqFt" in the alternative's "wallDesign".`;
      yield { path: [...path, 'initialUsd'], message };
    } else if (id === 'bufferZone' && edit.initialUsd !== undefined) {
      const message = 'A buffer zone is priced by its land. Set "landUsdPerAcre" on the stretch.';
      yield { path: [...path, 'initialUsd'], message };
    } else if (affects === 'indoors' && unit !== 'household') {
      yield { path: [...path, 'affects'], message: 'Only a method priced by the household can act indoors.' };
    } else if (isTrainPart(affects) && unit === 'household') {
      yield { path: [...path, 'affects'], message: 'A method priced by the household cannot act on the train.' };
    }
    if ((edit.initialUsd ?? edit.annualUsd) !== undefined && edit.priceYear === undefined)
      yield { path: [...path, 'priceYear'], message: 'A price needs the year of its dollars. Give it.' };
  }
  if (settings.insulation === undefined) return;
  const [path, method] = [['catalogue', 'insulation'], catalogue.entries.get(settings.insulation)];
  if (!method) yield { path, message: unknownMethod(settings.insulation, catalogue) };
  else if (method.affects !== 'indoors')
    yield { path, message: `"${method.title}" does not act indoors. Use one that does, such as "windows".` };
}

/** `misfit` says why a method that belongs in this list does not suit this item of it. */
function* methodProblems(
  ids: readonly string[],
  list: MeasureList,
  catalogue: Catalogue,
  path: Path,
  misfit: (method: Entry) => string | null = () => null,
): Generator<Problem> {
  const faultOf = (id: string, i: number): string | null => {
    const method = catalogue.entries.get(id);
    if (!method) return unknownMethod(id, catalogue);
    const { title, unit, instead, initialUsd } = method;
    if (ids.indexOf(id) < i) return `"${title}" is listed twice. Remove one.`;
    if (instead) return `"${title}" is not applied as a measure. ${instead}`;
    if (LIST_OF_UNIT[unit] !== list) return `"${title}" is priced by the ${unit}. Move it to "${LIST_OF_UNIT[unit]}".`;
    if (initialUsd === null)
      return `The report has no usable price for "${title}". Give your own in the catalogue, or remove it.`;
    return misfit(method);
  };
  if (ids.length === 0 && list !== 'trains')
    yield { path: [...path, 'methods'], message: 'Choose at least one method.' };
  for (const [i, id] of ids.entries()) {
    const message = faultOf(id, i);
    if (message) yield { path: [...path, 'methods', i], message };
  }
}

export const trainsOn = (tracks: Alternative['tracks'], { trains }: Study): string[] => [
  ...new Set(
    tracks.flatMap(({ services }) =>
      services.flatMap((service) => (runsTrains(service) && Object.hasOwn(trains, service.train) ? service.train : [])),
    ),
  ),
];

const treats = ({ title, affects }: Entry): string => `"${title}" treats ${EFFECT_TITLES[affects].toLowerCase()}`;

function* trainProblems(
  study: Study,
  { measures, tracks }: Alternative,
  catalogue: Catalogue,
  at: Path,
): Generator<Problem> {
  const running = trainsOn(tracks, study);
  const { trains: items = [] } = measures ?? {};
  for (const [i, { train, methods }] of items.entries()) {
    const path = [...at, 'trains', i];
    if (!running.includes(train)) {
      const remedy = `Use one that does (${running.join(', ') || 'none'}).`;
      yield { path: [...path, 'train'], message: `No train "${train}" runs in this alternative. ${remedy}` };
      continue;
    }
    if (items.findIndex((other) => other.train === train) < i)
      yield { path: [...path, 'train'], message: `Train "${train}" has measures already. Merge the two.` };
    const spec = study.trains[train];
    yield* methodProblems(methods, 'trains', catalogue, path, (method) =>
      suitsTrain(method, spec)
        ? null
        : `${treats(method)}, and the "${spec.model}" model of train "${train}" has no such subsource. Remove it.`,
    );
  }
}

const overlap = (a: StretchMeasures, b: StretchMeasures): boolean =>
  (a.track ?? b.track) === (b.track ?? a.track) &&
  (a.fromFt ?? -Infinity) < (b.toFt ?? Infinity) &&
  (b.fromFt ?? -Infinity) < (a.toFt ?? Infinity);

function* stretchProblems(study: Study, alternative: Alternative, catalogue: Catalogue, at: Path): Generator<Problem> {
  const { stretches = [] } = alternative.measures ?? {};
  for (const [i, stretch] of stretches.entries()) {
    const path = [...at, 'stretches', i];
    if (stretch.track === undefined && alternative.tracks.length !== 1) {
      const message = alternative.tracks.length > 1 ? 'Name the track.' : 'The alternative has no track. Remove this.';
      yield { path: [...path, 'track'], message };
      continue;
    }
    yield* extentProblems(stretch, alternative, path);
    const tracks = alternative.tracks.filter(({ name }) => name === (stretch.track ?? name));
    const running = trainsOn(tracks, study);
    yield* methodProblems(stretch.methods, 'stretches', catalogue, path, (method) => {
      const twin = stretches.findIndex((other) => other.methods.includes(method.id) && overlap(other, stretch));
      if (twin >= 0 && twin < i)
        return `Stretch ${twin + 1} has "${method.title}" on some of the same track. Merge the two.`;
      const suits = running.length === 0 || running.some((train) => suitsTrain(method, study.trains[train]));
      return suits ? null : `${treats(method)}, and no train on this track has such a subsource. Remove it.`;
    });
    if (stretch.methods.includes('bufferZone') && stretch.landUsdPerAcre === undefined) {
      const message = "The report prices a buffer zone as pasture. Give the value of the parcels' land here.";
      yield { path: [...path, 'landUsdPerAcre'], message };
    }
  }
}

export function* problems(study: Study): Generator<Problem> {
  yield* catalogueProblems(study.catalogue);
  const catalogue = new Catalogue(study.catalogue);
  for (const [a, alternative] of study.alternatives.entries()) {
    const at = ['alternatives', a, 'measures'];
    yield* trainProblems(study, alternative, catalogue, at);
    yield* stretchProblems(study, alternative, catalogue, at);
    for (const [i, { ids, impact, methods }] of (alternative.measures?.receivers ?? []).entries()) {
      const path = [...at, 'receivers', i];
      if ((ids === undefined) === (impact === undefined))
        yield { path: [...path, 'ids'], message: 'Give either the ids of receivers or a level of impact.' };
      else if (impact && alternative.method === 'screening')
        yield { path: [...path, 'impact'], message: 'Screening finds no impacts. Give ids, or use another method.' };
      yield* methodProblems(methods, 'receivers', catalogue, path);
    }
  }
}
