// An alternative with its mitigation taken away: its proposed walls, its measures and its vibration treatments.
import { readRecords } from '../../study/records.ts';
import { wallFields, type Alternative, type Track } from '../../study/schema.ts';
import type { Setting } from '../setting.ts';

const appliesAny = (uses: readonly { methods: string[] }[] = []): boolean =>
  uses.some(({ methods }) => methods.length > 0);

/** Those that can change an outdoor level. */
export const hasMeasures = ({ measures }: Alternative): boolean =>
  appliesAny(measures?.trains) || appliesAny(measures?.stretches);

export const hasBuildingMeasures = ({ measures }: Alternative): boolean => appliesAny(measures?.receivers);

/** A special frog is priced as a treatment, so it counts as one. */
export const hasTreatments = ({ tracks }: Alternative): boolean =>
  tracks.some(
    ({ vibration: { treatments = [], crossovers = [] } = {} }) =>
      treatments.length > 0 || crossovers.some(({ frog = 'standard' }) => frog !== 'standard'),
  );

function untreated(track: Track): Track {
  if (!track.vibration) return track;
  const crossovers = track.vibration.crossovers?.map((crossover) => ({ ...crossover, frog: 'standard' as const }));
  return { ...track, vibration: { ...track.vibration, treatments: [], crossovers } };
}

export const withoutMeasuresOrTreatments = (spec: Alternative): Alternative => ({
  ...spec,
  measures: undefined,
  tracks: spec.tracks.map(untreated),
});

/** Its notes go nowhere, as the alternative itself has made them. */
export function withoutProposedWalls(setting: Setting): Setting {
  const layerFor: Setting['layerFor'] = (spec, role) => {
    const layer = setting.layerFor(spec, role);
    if (role !== 'barriers' || layer.features.length === 0) return layer;
    const standing = readRecords(layer, spec, wallFields).records.filter(
      ({ geometry, values }) => values.status === 'existing' && geometry?.type.endsWith('LineString'),
    );
    return { ...layer, features: standing.map(({ index }) => layer.features[index]) };
  };
  return { ...setting, layerFor, notes: [], studyNotes: [] };
}
