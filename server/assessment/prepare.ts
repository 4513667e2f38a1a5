import type { Manual } from '../acoustics/term.ts';
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import type { Footprints } from '../corridor/footprints.ts';
import { Plane } from '../corridor/plane.ts';
import type { ImportedLayer } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { inFile, info, type Note } from '../note.ts';
import { alternativeId } from '../study/ids.ts';
import { assessedRoles, layerKey, SITE_ROLES, type SiteRole } from '../study/layer-uses.ts';
import { readRecords } from '../study/records.ts';
import { trackFields, type LayerSpec, type Study } from '../study/schema.ts';
import { footprintsOf } from './placement.ts';
import { checkNearTracks } from './proximity.ts';
import { dropStrayShapes, readSiteLayer } from './site-layers.ts';
import { describeSites, type Site, type SiteLayer } from './sites.ts';
import { studyAreaFt } from './study-area.ts';
import { layTrack, piecesOf } from './track-layout.ts';
import { modelTrack, type TrackModel } from './track-model.ts';
import { readWalls, type Wall } from './walls.ts';

/** The imported layers of a study, by `layerKey`. */
export type Layers = ReadonlyMap<string, ImportedLayer>;

export interface AlternativeModel {
  id: string;
  name: string;
  tracks: TrackModel[];
  walls: Wall[];
  manuals: Manual[];
  criteria: Manual;
  studyAreaFt: number;
  hasTunnel: boolean;
  /** The study's own, if it gives one. */
  startleFtPerMph?: number;
  notes: Note[];
}

export interface Prepared {
  study: Study;
  plane: Plane;
  sites: Site[];
  buildings?: SiteLayer;
  alternatives: AlternativeModel[];
  notes: Note[];
}

const FARTHEST_STUDY_AREA_FT = 52_800;

function layerFor(spec: LayerSpec, layers: Layers): ImportedLayer {
  const layer = layers.get(layerKey(spec));
  if (!layer) throw new Error(`${spec.file} was not imported.`);
  return layer;
}

/**
 * Reads a study's layers and models its tracks. Every fault of the input shows here, before the slow work, so this is
 * also the check made before a study is stored.
 */
export function prepare(study: Study, layers: Layers): Prepared {
  const notes: Note[] = [];
  const isAssessed = (role: SiteRole): boolean => assessedRoles(study).includes(role);
  const siteLayers = SITE_ROLES.flatMap((role) => {
    const spec = study.layers[role];
    if (!spec) return [];
    const read = readSiteLayer(role, spec, layerFor(spec, layers), isAssessed(role));
    notes.push(...read.notes);
    return [read.siteLayer];
  });
  const buildings = siteLayers.find(({ role }) => role === 'buildings');

  const drawn = study.alternatives.map(({ tracks }) =>
    tracks.map((track) => {
      const layer = layerFor(track.alignment, layers);
      const { records, notes: recordNotes } = readRecords(layer, track.alignment, trackFields);
      const { pieces, notes: pieceNotes } = piecesOf(records, track.alignment.file);
      notes.push(...inFile(track.alignment.file, [...layer.notes, ...recordNotes, ...pieceNotes]));
      return { track, pieces, pieceFields: records.map(({ values }) => values) };
    }),
  );
  const plane = Plane.around(drawn.flat().flatMap(({ pieces }) => pieces.flatMap(({ line }) => line)));
  const laid = drawn.map((tracks, a) =>
    tracks.map(({ track, pieces, pieceFields }) => {
      const place = `Alternative "${study.alternatives[a].name}", track "${track.name}"`;
      const { alignment, notes } = layTrack(track, pieces, pieceFields, plane, place);
      const model = modelTrack(track, study, alignment, pieceFields, place);
      return { ...model, notes: [...notes, ...model.notes] };
    }),
  );
  for (const layer of siteLayers)
    notes.push(...checkNearTracks(layer, laid.flat(), plane), ...dropStrayShapes(layer, plane));

  let footprints: Footprints | undefined;
  const { sites, notes: siteNotes } = describeSites(
    study,
    siteLayers.filter(({ role }) => isAssessed(role)),
    { plane, footprints: () => (footprints ??= footprintsOf(buildings, plane).footprints) },
  );
  notes.push(...siteNotes);

  const alternatives = study.alternatives.map((alternative, a): AlternativeModel => {
    const ownNotes = alternative.ground ? [info('ground-unused', 'The General Assessment does not use "ground".')] : [];
    const tracks = laid[a];
    ownNotes.push(...tracks.flatMap(({ notes }) => notes));
    const trains = alternative.tracks.flatMap(({ services }) => services.map(({ train }) => study.trains[train]));
    const manuals = [...new Set(trains.map(({ model }) => TRAIN_MODELS[model].manual))].sort();
    // The manuals' criteria differ by 0.125 dB at most. Where both apply, FRA's are the stricter.
    const criteria = manuals[0];
    const areaFt = studyAreaFt(study, sites, tracks, criteria);
    if (areaFt > FARTHEST_STUDY_AREA_FT) {
      const remedy = 'Check the numbers of trains and the existing noise.';
      throw new InputError(
        `Alternative "${alternative.name}": impact would reach over 10 miles, far past the method's range. ${remedy}`,
      );
    }
    const { barriers } = alternative;
    const built = barriers && readWalls(layerFor(barriers, layers), barriers, plane, manuals.includes('FRA 2012'));
    ownNotes.push(...(built?.notes ?? []));
    const hasTunnel = tracks.some(({ sections, open }) => sections.length > open.items.length);
    return {
      id: alternativeId(alternative, a),
      name: alternative.name,
      tracks,
      walls: built?.walls ?? [],
      manuals,
      criteria,
      studyAreaFt: areaFt,
      hasTunnel,
      startleFtPerMph: study.constants?.startleFtPerMph,
      notes: ownNotes,
    };
  });

  const distinctNotes = [...new Map(notes.map((note) => [note.message, note])).values()];
  return {
    study,
    plane,
    sites,
    buildings,
    alternatives,
    notes: distinctNotes,
  };
}
