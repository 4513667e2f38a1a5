import type { Footprints } from '../corridor/footprints.ts';
import { Plane } from '../corridor/plane.ts';
import { isElevationModel } from '../import/elevation-tiles.ts';
import type { ImportedLayer } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { inFile, type Note } from '../note.ts';
import { assessedRoles, layerKey, SITE_ROLES, type LayerRole, type SiteRole } from '../study/layer-uses.ts';
import { readRecords } from '../study/records.ts';
import { trackFields, type LayerSpec, type Study } from '../study/schema.ts';
import { modelAlternatives, type AlternativeModel, type Laid } from './alternative.ts';
import { hasMeasures, withoutMeasuresOrTreatments } from './mitigation/unmitigated-setting.ts';
import { footprintsOf, type Buildings } from './placement.ts';
import { checkNearTracks, middleOf } from './proximity.ts';
import { dropStrayShapes, readSiteLayer } from './site-layers.ts';
import { describeSites, type Site, type SiteLayer } from './sites.ts';
import { layTrack, piecesOf } from './track-layout.ts';
import { modelTrack } from './track-model.ts';

/** The imported layers of a study, by `layerKey`. */
export type Layers = ReadonlyMap<string, ImportedLayer>;

export interface Prepared {
  study: Study;
  plane: Plane;
  sites: Site[];
  buildings?: SiteLayer;
  /** Slow the first time. */
  outlineBuildings: () => Buildings;
  alternatives: AlternativeModel[];
  notes: Note[];
}

/**
 * Reads a study's layers and models its tracks. Every fault of the input shows here, before the slow work, so this is
 * also the check made before a study is stored.
 */
export function prepare(study: Study, layers: Layers): Prepared {
  const notes: Note[] = [];
  const layerFor = (spec: LayerSpec, role: LayerRole): ImportedLayer => {
    const layer = layers.get(layerKey(spec, role));
    if (!layer) throw new Error(`${spec.file} was not imported.`);
    if (role !== 'terrain' && isElevationModel(layer))
      throw new InputError(
        `${spec.file} is an elevation model, so it can only be the terrain. Move it to "layers.terrain".`,
      );
    return layer;
  };
  const isAssessed = (role: SiteRole): boolean => assessedRoles(study).includes(role);
  const siteLayers = SITE_ROLES.flatMap((role) => {
    const spec = study.layers[role];
    if (!spec) return [];
    const read = readSiteLayer(role, spec, layerFor(spec, role), isAssessed(role));
    notes.push(...read.notes);
    return [read.siteLayer];
  });
  const buildings = siteLayers.find(({ role }) => role === 'buildings');

  const drawn = study.alternatives.map(({ tracks }) =>
    tracks.map((track) => {
      const layer = layerFor(track.alignment, 'alignment');
      const { records, notes: recordNotes } = readRecords(layer, track.alignment, trackFields);
      const { pieces, notes: pieceNotes } = piecesOf(records, track.alignment.file);
      notes.push(...inFile(track.alignment.file, [...layer.notes, ...recordNotes, ...pieceNotes]));
      return { track, pieces, pieceFields: records.map(({ values }) => values) };
    }),
  );
  const vertices = drawn.flat().flatMap(({ pieces }) => pieces.flatMap(({ line }) => line));
  const plane = Plane.around(vertices.length > 0 ? vertices : [middleOf(siteLayers[0])]);
  const laid = drawn.map((lines, a): Laid => {
    const alternative = study.alternatives[a];
    const placeOf = (t: number): string => `Alternative "${alternative.name}", track "${alternative.tracks[t].name}"`;
    const tracks = lines.map(({ track, pieces, pieceFields }, t) => {
      const { alignment, notes } = layTrack(track, pieces, pieceFields, plane, placeOf(t));
      const model = modelTrack(track, { study, alternative }, alignment, pieceFields, placeOf(t));
      return { ...model, notes: [...notes, ...model.notes] };
    });
    const spec = withoutMeasuresOrTreatments(alternative);
    const bareTracks = tracks.map((model, t) =>
      hasMeasures(alternative)
        ? modelTrack(spec.tracks[t], { study, alternative: spec }, model.alignment, lines[t].pieceFields, placeOf(t))
        : { ...model, spec: spec.tracks[t] },
    );
    return { tracks, bare: { spec, tracks: bareTracks } };
  });
  const allTracks = laid.flatMap(({ tracks }) => tracks);
  for (const layer of siteLayers)
    notes.push(...checkNearTracks(layer, allTracks, plane), ...dropStrayShapes(layer, plane));

  let outlined: Buildings | undefined;
  const outlineBuildings = (): Buildings => (outlined ??= footprintsOf(buildings, plane));
  const footprints = (): Footprints => outlineBuildings().footprints;
  const { sites, notes: siteNotes } = describeSites(
    study,
    siteLayers.filter(({ role }) => isAssessed(role)),
    { plane, footprints },
  );
  notes.push(...siteNotes);

  const setting = { study, plane, sites, layerFor, footprints, studyNotes: notes };
  const alternatives = modelAlternatives(setting, laid);
  const distinctNotes = [...new Map(notes.map((note) => [note.message, note])).values()];
  return { study, plane, sites, buildings, outlineBuildings, alternatives, notes: distinctNotes };
}
