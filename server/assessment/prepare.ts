import type { Footprints } from '../corridor/footprints.ts';
import type { LonLat, Plane } from '../corridor/plane.ts';
import { isElevationModel } from '../import/elevation-tiles.ts';
import type { ImportedLayer } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { Keeper } from '../keeper.ts';
import type { Note } from '../note.ts';
import { assessedRoles, layerKey, SITE_ROLES } from '../study/layer-uses.ts';
import type { Study } from '../study/schema.ts';
import { modelAlternatives, type AlternativeModel } from './alternative.ts';
import { Census, type Facts } from './census.ts';
import { Land } from './land.ts';
import { layTracks } from './lay-tracks.ts';
import { checkNearTracks, middleOf } from './proximity.ts';
import type { Detail, StudySetting } from './setting.ts';
import { readSiteLayer } from './site-layers.ts';

/** The imported layers of a study, by `layerKey`. */
export type Layers = ReadonlyMap<string, ImportedLayer>;

/** What a study's models take from its sites. With this, they can be built again where the sites are not at hand. */
export interface Bearings {
  centre: LonLat;
  facts: Facts;
}

export interface Prepared {
  study: Study;
  plane: Plane;
  land: Land;
  bearings: Bearings;
  alternatives: AlternativeModel[];
  notes: Note[];
}

export interface PrepareOptions {
  detail?: Detail;
  /** Give the same one again after an edit, and the geometry that the edit left alone is not found again. */
  keeper?: Keeper;
}

const layerFinder =
  (layers: Layers): StudySetting['layerFor'] =>
  (spec, role) => {
    const layer = layers.get(layerKey(spec, role));
    if (!layer) throw new Error(`${spec.file} was not imported.`);
    if (role !== 'terrain' && isElevationModel(layer))
      throw new InputError(
        `${spec.file} is an elevation model, so it can only be the terrain. Move it to "layers.terrain".`,
      );
    return layer;
  };

function surveyed(study: Study, layers: Layers, keeper: Keeper): ReturnType<typeof layTracks> & Pick<Prepared, 'land'> {
  const layerFor = layerFinder(layers);
  const read = SITE_ROLES.flatMap((role) => {
    const spec = study.layers[role];
    if (!spec) return [];
    const [layer, isAssessed] = [layerFor(spec, role), assessedRoles(study).includes(role)];
    return keeper.keep(role, [layer, JSON.stringify(spec), isAssessed], () =>
      readSiteLayer(role, spec, layer, isAssessed),
    );
  });
  const siteLayers = read.map(({ siteLayer }) => siteLayer);
  const { plane, laid, notes: trackNotes } = layTracks(study, layerFor, () => middleOf(siteLayers[0]), keeper);
  const tracks = laid.flatMap((each) => each.tracks);
  const farNotes = siteLayers.flatMap((layer) => checkNearTracks(layer, tracks, plane));

  const { landUses, existingNoise, overrides, layers: specs } = study;
  const settings = [plane.centre, landUses, existingNoise?.ldnDba, existingNoise?.leqDba, overrides];
  // A site remembers the rows in front of it, which depend on the ground that they stand on.
  const terrain = specs.terrain && layers.get(layerKey(specs.terrain, 'terrain'));
  const from = [...siteLayers, JSON.stringify([settings, specs.terrain]), terrain];
  const land = keeper.keep('land', from, () => new Land(study, siteLayers, plane));
  return {
    plane,
    laid,
    land,
    notes: [...read.flatMap(({ notes }) => notes), ...trackNotes, ...farNotes, ...land.notes],
  };
}

/**
 * Reads a study's layers and models its tracks. Every fault of the input shows here, before the slow work, so this is
 * also the check made before a study is stored.
 */
export function prepare(study: Study, layers: Layers, { detail = 'traces', keeper }: PrepareOptions = {}): Prepared {
  const { plane, laid, land, notes } = surveyed(study, layers, keeper ?? new Keeper());
  const census = new Census(land);
  const footprints = (): Footprints => land.buildings().footprints;
  const setting = { study, plane, census, detail, layerFor: layerFinder(layers), footprints, studyNotes: notes };
  const alternatives = modelAlternatives(setting, laid);
  const distinctNotes = [...new Map(notes.map((note) => [note.message, note])).values()];
  const bearings = { centre: plane.centre, facts: census.facts };
  return { study, plane, land, bearings, alternatives, notes: distinctNotes };
}

/** The same models as `prepare` gave, from every layer but those of sites and buildings. */
export function prepareAgain(
  study: Study,
  layers: Layers,
  { centre, facts }: Bearings,
  footprints: () => Footprints,
): Pick<Prepared, 'study' | 'plane' | 'alternatives'> {
  const layerFor = layerFinder(layers);
  const { plane, laid } = layTracks(study, layerFor, () => centre, new Keeper());
  const census = new Census({ facts });
  const setting = { study, plane, census, detail: 'traces' as const, layerFor, footprints, studyNotes: [] };
  return { study, plane, alternatives: modelAlternatives(setting, laid) };
}
