import { TREATMENTS } from '../../acoustics/vibration/treatments.ts';
import { TRAIN_MODELS } from '../../acoustics/train-models.ts';
import { familyOf, vehicleOf } from '../../acoustics/vibration/vehicles.ts';
import { didYouMean } from '../../words.ts';
import type { Problem } from '../building-blocks.ts';
import type { ExistingTrains, TrainVibration } from '../parts/vibration.ts';
import type { Study, Track, Train } from '../schema.ts';
import { runsTrains } from '../track-rules.ts';

type Path = Problem['path'];
type Range = { fromFt: number; toFt: number } & Record<string, unknown>;

function* curveProblems(curve: TrainVibration['curve'], path: Path): Generator<Problem> {
  const points = (typeof curve === 'object' && curve.points) || [];
  for (let i = 1; i < points.length; i++) {
    const [before, point, at] = [points[i - 1], points[i], [...path, 'points', i]];
    if (point.distanceFt <= before.distanceFt) {
      yield { path: [...at, 'distanceFt'], message: 'Must be farther than the point before. List them outward.' };
    } else if (point.levelVdb > before.levelVdb) {
      yield { path: [...at, 'levelVdb'], message: 'It rises with distance. Give a curve fitted to the measurements.' };
    } else if (i === points.length - 1 && point.levelVdb === before.levelVdb) {
      yield {
        path: [...at, 'levelVdb'],
        message: 'Must be under the level before, as the curve goes on at this slope.',
      };
    }
  }
}

function* trainProblems({ model, vibration }: Train, path: Path): Generator<Problem> {
  if (!vibration || !(model in TRAIN_MODELS)) return;
  const { curve, carCurve } = vibration;
  yield* curveProblems(curve, [...path, 'curve']);
  yield* curveProblems(carCurve, [...path, 'carCurve']);
  if (familyOf(model).runsOn !== 'magnets' || typeof curve !== 'string') return;
  if (model === 'fra-maglev' || curve !== 'rubber-tire') {
    const other = model === 'fra-maglev' ? '' : ', or use "rubber-tire"';
    yield { path: [...path, 'curve'], message: `That curve does not suit a maglev. Give a measured one${other}.` };
  }
}

/** `clashes` names what two overlapping ranges may not do. */
function* rangeProblems(
  ranges: readonly Range[] = [],
  path: Path,
  clashes: (a: Range, b: Range) => string | undefined,
): Generator<Problem> {
  let open: Range[] = [];
  for (const [i, range] of [...ranges.entries()].sort(([, a], [, b]) => a.fromFt - b.fromFt)) {
    const { fromFt, toFt } = range;
    if (toFt <= fromFt) {
      yield {
        path: [...path, i, 'toFt'],
        message: `It runs from ${fromFt} to ${toFt} ft. Make it end after it begins.`,
      };
      continue;
    }
    open = open.filter((other) => other.toFt > fromFt);
    const other = open.find((each) => clashes(each, range) !== undefined);
    if (other) {
      const overlap = `It overlaps the one from ${other.fromFt} to ${other.toFt} ft${clashes(other, range)}`;
      yield { path: [...path, i, 'fromFt'], message: `${overlap}. End one where the other begins.` };
    }
    open.push(range);
  }
}

function differing(a: Range, b: Range): string | undefined {
  const { fromFt, toFt, ...settings } = a;
  const key = Object.keys(settings).find((key) => a[key] !== undefined && b[key] !== undefined && a[key] !== b[key]);
  return key && `, and they differ in ${key}`;
}

function* existingProblems(existing: ExistingTrains, track: Track, study: Study, path: Path): Generator<Problem> {
  const { alignment, fromFt, toFt, moved, services = [] } = existing;
  const names = Object.keys(study.trains);
  for (const [i, { train }] of services.entries()) {
    if (train === undefined || names.includes(train)) continue;
    const message = `Names an unknown train, "${train}". Add it to "trains".${didYouMean(train, names)}`;
    yield { path: [...path, 'services', i, 'train'], message };
  }
  if (alignment && (fromFt ?? toFt) !== undefined) {
    const message = 'Stations are for trains on this track, and these have an alignment of their own. Give only one.';
    yield { path: [...path, fromFt === undefined ? 'toFt' : 'fromFt'], message };
  }
  if ((toFt ?? Infinity) <= (fromFt ?? -Infinity))
    yield { path: [...path, 'toFt'], message: `It runs from ${fromFt} to ${toFt} ft. Make it end after it begins.` };
  if ((existing.railHeightFt ?? 0) > 0 && existing.profile === 'tunnel')
    yield {
      path: [...path, 'railHeightFt'],
      message: "It is the height above the ground, so make a tunnel's negative.",
    };
  if (!moved) return;

  const at = [...path, 'moved'];
  if (!alignment) yield { path: at, message: 'A moved track needs "alignment", the line on which it lies today.' };
  const carried = [...new Set(track.services.map(({ train }) => train))].filter((train) =>
    services.some((service) => service.train === train),
  );
  if (carried.length === 0)
    yield { path: at, message: "None of today's trains is among this track's services. Add those that it will carry." };
  for (const train of carried) {
    const today = services.reduce((sum, each) => sum + (each.train === train ? each.trainsPerDay : 0), 0);
    const after = track.services.reduce(
      (sum, each) => sum + (each.train === train ? each.dayTrains + each.nightTrains : 0),
      0,
    );
    if (!(after > today + 1e-9)) continue;
    const remedy = 'Added trains are judged as new ones, so give them another train name.';
    yield { path: at, message: `"${train}" runs ${today} times a day now, and ${after} after the move. ${remedy}` };
  }
}

function* trackProblems(track: Track, study: Study, path: Path): Generator<Problem> {
  const { sections, crossovers, treatments = [], existing } = track.vibration ?? {};
  yield* rangeProblems(sections, [...path, 'sections'], differing);
  yield* rangeProblems(crossovers, [...path, 'crossovers'], () => '');
  yield* rangeProblems(treatments, [...path, 'treatments'], () => undefined);
  if (existing) yield* existingProblems(existing, track, study, [...path, 'existing']);

  const trains = track.services.filter(runsTrains).flatMap(({ train }) => {
    const found = Object.hasOwn(study.trains, train) ? study.trains[train] : undefined;
    if (!found || !(found.model in TRAIN_MODELS)) return [];
    return [{ train, ...vehicleOf(found.model, { freight: found.vibration?.freight }) }];
  });
  if (trains.length === 0 || trains.some(({ takesTreatment }) => takesTreatment)) return;
  const [{ train, freight }] = trains;
  const why = freight ? "a freight train's axle loads are too heavy for it" : 'it is made for steel wheels on rails';
  for (const [i, { treatment }] of treatments.entries()) {
    const title = treatment in TREATMENTS ? TREATMENTS[treatment].title : 'A treatment';
    const message = `${title} will not work for "${train}": ${why} (FTA 2006, section 11.5). Remove the treatment.`;
    yield { path: [...path, 'treatments', i, 'treatment'], message };
  }
}

export function* problems(study: Study): Generator<Problem> {
  for (const [name, train] of Object.entries(study.trains)) yield* trainProblems(train, ['trains', name, 'vibration']);
  for (const [a, { tracks }] of study.alternatives.entries()) {
    for (const [t, track] of tracks.entries())
      if (track.vibration) yield* trackProblems(track, study, ['alternatives', a, 'tracks', t, 'vibration']);
  }
}
