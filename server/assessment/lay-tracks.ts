import { Plane, type LonLat } from '../corridor/plane.ts';
import type { Keeper } from '../keeper.ts';
import { inFile, type Note } from '../note.ts';
import { readRecords } from '../study/records.ts';
import { trackFields, type Study } from '../study/schema.ts';
import type { Laid } from './alternative.ts';
import { hasMeasures, withoutMeasuresOrTreatments } from './mitigation/unmitigated-setting.ts';
import type { StudySetting } from './setting.ts';
import { layTrack, piecesOf } from './track-layout.ts';
import { modelTrack } from './track-model.ts';

/** Lays every alternative's tracks in a plane around them. `elsewhere` gives its centre in a study that has none. */
export function layTracks(
  study: Study,
  layerFor: StudySetting['layerFor'],
  elsewhere: () => LonLat,
  keeper: Keeper,
): { plane: Plane; laid: Laid[]; notes: Note[] } {
  const drawn = study.alternatives.map(({ tracks }, a) =>
    tracks.map(({ alignment: spec }, t) => {
      const layer = layerFor(spec, 'alignment');
      return keeper.keep(`${a} ${t} pieces`, [layer, JSON.stringify(spec)], () => {
        const { records, notes: recordNotes } = readRecords(layer, spec, trackFields);
        const { pieces, notes: pieceNotes } = piecesOf(records, spec.file);
        const notes = inFile(spec.file, [...layer.notes, ...recordNotes, ...pieceNotes]);
        return { pieces, pieceFields: records.map(({ values }) => values), notes };
      });
    }),
  );
  const vertices = drawn.flat().flatMap(({ pieces }) => pieces.flatMap(({ line }) => line));
  const plane = Plane.around(vertices.length > 0 ? vertices : [elsewhere()]);

  const laid = study.alternatives.map((alternative, a): Laid => {
    const spec = withoutMeasuresOrTreatments(alternative);
    const pairs = alternative.tracks.map((track, t) => {
      const { pieces, pieceFields } = drawn[a][t];
      const place = `Alternative "${alternative.name}", track "${track.name}"`;
      const keep = keeper.under(`${a} ${t}`);
      const { alignment, notes } = layTrack(track, pieces, pieceFields, plane, place, keep);
      const model = modelTrack(track, { study, alternative }, alignment, pieceFields, place, keep);
      const bare = hasMeasures(alternative)
        ? modelTrack(spec.tracks[t], { study, alternative: spec }, alignment, pieceFields, place, keep)
        : { ...model, spec: spec.tracks[t] };
      return { model: { ...model, notes: [...notes, ...model.notes] }, bare };
    });
    return { tracks: pairs.map(({ model }) => model), bare: { spec, tracks: pairs.map(({ bare }) => bare) } };
  });
  return { plane, laid, notes: drawn.flat().flatMap(({ notes }) => notes) };
}
