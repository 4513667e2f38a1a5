import { chainPieces, MOST_STRETCHES, stationAlignment, type Alignment, type Piece } from '../corridor/alignment.ts';
import { JOIN_FT } from '../corridor/chain.ts';
import { PLANE_RADIUS_MI, type LonLat, type Plane } from '../corridor/plane.ts';
import { formatStation } from '../corridor/station-text.ts';
import { endsOf } from '../corridor/stationing.ts';
import { InputError } from '../input-error.ts';
import type { Keep } from '../keeper.ts';
import { info, warning, type Note } from '../note.ts';
import type { LayerRecord } from '../study/records.ts';
import type { Track, TrackFields } from '../study/schema.ts';
import { count, someOf } from '../words.ts';

/** A pinned origin farther than this from the line probably belongs to another line. */
const PIN_DOUBT_FT = 500;

/** The lines of an alignment layer. Each piece is numbered by its place among the records. */
export function piecesOf(
  records: readonly LayerRecord<TrackFields>[],
  file: string,
): { pieces: Piece[]; notes: Note[] } {
  const features: number[] = [];
  const pieces = records.flatMap(({ index, geometry }, piece): Piece[] => {
    if (geometry?.type === 'LineString') return [{ line: geometry.coordinates as LonLat[], piece }];
    if (geometry?.type === 'MultiLineString')
      return geometry.coordinates.map((line) => ({ line: line as LonLat[], piece }));
    features.push(index);
    return [];
  });
  if (pieces.length === 0)
    throw new InputError(`${file} holds no lines, so it cannot be an alignment. Give the track's centerline.`);
  const message = `${file}: ${count(features.length, 'feature is', 'features are')} not a line, and no train runs there.`;
  return { pieces, notes: features.length > 0 ? [{ ...warning('not-a-line', message), features }] : [] };
}

function linkNotes({ links }: Alignment): Note[] {
  const notes: Note[] = [];
  const gaps = links.filter(({ kind }) => kind === 'gap');
  if (gaps.length > 0) {
    const list = someOf(gaps.map(({ at, gapFt }) => `${Math.round(gapFt)} ft at ${formatStation(at.stationFt)}`));
    notes.push(warning('gaps', `it has ${count(gaps.length, 'gap')} (${list}). No train is modelled across a gap.`));
  }
  const branches = links.filter(({ kind }) => kind === 'branch');
  if (branches.length > 0) {
    const list = someOf(branches.map(({ at }) => formatStation(at.stationFt)));
    const effect =
      'Each is taken to carry every train. Leave sidings out with "where", or make each a track of its own.';
    notes.push(
      warning(
        'branches',
        `it has ${count(branches.length, 'branch or parallel line', 'branches or parallel lines')} (at ${list}). ${effect}`,
      ),
    );
  }
  return notes;
}

function sectionNotes(track: Track, { stretches }: Alignment, place: string): Note[] {
  const { first, last } = endsOf(stretches);
  const extent = `The track runs from ${formatStation(first.stationFt)} to ${formatStation(last.stationFt)}`;
  return (track.sections ?? []).flatMap(({ fromFt, toFt }) => {
    const name = `the section from ${formatStation(fromFt)} to ${formatStation(toFt)}`;
    if (stretches.every((line) => toFt <= line[0].stationFt || fromFt >= line[line.length - 1].stationFt)) {
      const where = toFt <= first.stationFt || fromFt >= last.stationFt ? 'off' : 'in a gap of';
      throw new InputError(
        `${place}: ${name} lies ${where} the track. ${extent}. Move the section, or set "stationing.startFt".`,
      );
    }
    const overruns = fromFt < first.stationFt - 1 || toFt > last.stationFt + 1;
    return overruns ? [info('section-overruns', `${name} runs past an end. ${extent}.`)] : [];
  });
}

/** Chains and stations a track, and says what that took. `place` begins each message. */
export function layTrack(
  track: Track,
  pieces: Piece[],
  pieceFields: readonly TrackFields[],
  plane: Plane,
  place: string,
  keep: Keep,
): { alignment: Alignment; notes: Note[] } {
  const { file } = track.alignment;
  if (!pieces.every(({ line }) => line.every((lonLat) => plane.covers(lonLat)))) {
    const remedy = 'Check the coordinate system of each alignment and look for a stray vertex, or divide the study.';
    throw new InputError(
      `${file}: the study's tracks reach more than ${PLANE_RADIUS_MI} miles from their center. ${remedy}`,
    );
  }
  const chained = keep('chain', [pieces, ...plane.centre], () => chainPieces(pieces, plane));
  const { stretches, bridged, duplicates, overdrawn } = chained;
  if (stretches.length === 0)
    throw new InputError(`${file} holds only lines of no length. Give the track's centerline.`);
  if (stretches.length > MOST_STRETCHES) {
    const cause = `has ${count(stretches.length, 'line')} that do not join, and the limit is ${MOST_STRETCHES}`;
    throw new InputError(`${file} ${cause}. Pick out one track with "where".`);
  }
  const { stationing = {} } = track;
  const alignment = keep('alignment', [chained, JSON.stringify(stationing)], () =>
    stationAlignment(stretches, stationing, plane),
  );

  const notes = [...linkNotes(alignment), ...sectionNotes(track, alignment, place)];
  if (duplicates > 0) notes.push(info('drawn-twice', `${count(duplicates, 'line')} drawn twice counted once.`));
  const fieldsOf = (piece: number): string => JSON.stringify(Object.entries(pieceFields[piece]).sort());
  if (overdrawn.some(([dropped, kept]) => fieldsOf(dropped) !== fieldsOf(kept))) {
    const remedy = 'Only one was used. Remove the wrong one, or leave it out with "where".';
    notes.push(warning('overdrawn-differs', `lines drawn on top of each other differ in speed or profile. ${remedy}`));
  }
  if (bridged > 0)
    notes.push(info('joined', `${count(bridged, 'joint was', 'joints were')} closed, each under ${JOIN_FT} ft.`));
  if (alignment.pinOffsetFt !== null) {
    const start = formatStation(endsOf(alignment.stretches).first.stationFt);
    const message = `its ends have moved since it was first imported. Its stations stay where they were, so it now begins at ${start}.`;
    const doubt = ` The first origin is ${Math.round(alignment.pinOffsetFt)} ft from this line. Check the sections, or set "stationing.pin" to null to start afresh.`;
    notes.push(alignment.pinOffsetFt > PIN_DOUBT_FT ? warning('pinned', message + doubt) : info('pinned', message));
  }
  return { alignment, notes: notes.map((note) => ({ ...note, message: `${place}: ${note.message}` })) };
}
