// What the study gives for vibration, as the map and the table of costs show it.
import { FROGS } from '../../acoustics/vibration/treatments.ts';
import { toMultiPolygon } from '../../corridor/clip.ts';
import type { Xy } from '../../corridor/plane.ts';
import { sliceByStation } from '../../corridor/station-ranges.ts';
import type { MapFeature } from '../findings.ts';
import type { VibrationModel } from './model.ts';
import { changeText, dollars, frogsUsd, titleOf, usdPerFt } from './prices.ts';
import type { Change } from './recorded.ts';

const SOIL_LABELS = {
  'loose-sand': 'Loose sand',
  normal: 'Normal soil',
  efficient: 'Efficient soil',
  'stiff-clay': 'Stiff clay',
};

const lineOf = ({ plane }: VibrationModel, line: readonly Xy[]): MapFeature['geometry'] => ({
  type: 'LineString',
  coordinates: line.map((vertex) => plane.toLonLat(vertex)),
});

export function changeFeatures(
  model: VibrationModel,
  { track, fromFt, toFt }: Change,
  words: Omit<MapFeature, 'geometry'>,
): MapFeature[] {
  return (model.railways.find(({ name }) => name === track)?.lines ?? [])
    .map((line) => sliceByStation(line, fromFt, toFt))
    .filter((line) => line.length > 1)
    .map((line) => ({ ...words, geometry: lineOf(model, line) }));
}

/** The treatments that stand, priced by the track that they cover, and every crossover. */
export function builtChanges({ stretches, railways, constants }: VibrationModel): Change[] {
  const changes: Change[] = [];
  for (const { track, fromFt, toFt, trackwork } of stretches.items) {
    const { treatment } = trackwork;
    if (!treatment) continue;
    const [name, last] = [railways[track].name, changes.at(-1)];
    const costUsd = (toFt - fromFt) * usdPerFt(treatment, constants);
    if (last?.track === name && last.treatment === treatment && Math.abs(last.toFt - fromFt) < 0.01) {
      last.toFt = toFt;
      last.costUsd += costUsd;
    } else changes.push({ track: name, fromFt, toFt, treatment, frog: null, costUsd });
  }
  for (const { name, settings } of railways) {
    for (const crossover of settings.crossovers ?? []) {
      const { fromFt, toFt, frog = 'standard' } = crossover;
      changes.push({ track: name, fromFt, toFt, treatment: null, frog, costUsd: frogsUsd(crossover, frog, constants) });
    }
  }
  return changes;
}

export function givenFeatures(model: VibrationModel, built: readonly Change[]): MapFeature[] {
  const soils = model.soils.items.flatMap(({ id, soil, outline }): MapFeature[] => {
    const geometry = toMultiPolygon(outline.rings, model.plane);
    return geometry ? [{ kind: 'soil', label: SOIL_LABELS[soil], detail: id, geometry }] : [];
  });
  const changes = built.flatMap((change) =>
    changeFeatures(model, change, {
      kind: change.frog ? 'crossover' : 'treatment',
      label: change.frog ? `Crossover, ${FROGS[change.frog].title.toLowerCase()}` : titleOf(change),
      detail: changeText(change) + (change.costUsd > 0 ? `, ${dollars(change.costUsd)}` : ''),
    }),
  );
  const today = model.existing.items
    .filter(({ track }) => model.railways[track].settings.existing?.alignment)
    .map(({ line, runs }): MapFeature => {
      const trains = [...new Set(runs.map(({ train, trainsPerDay }) => `${trainsPerDay} "${train}" a day`))];
      return {
        kind: 'existing-railroad',
        label: 'Track today',
        detail: trains.join(', '),
        geometry: lineOf(model, line),
      };
    });
  return [...soils, ...changes, ...today];
}
