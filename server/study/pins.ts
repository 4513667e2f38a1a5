import type { Pin } from '../corridor/alignment.ts';
import { alternativeId } from './ids.ts';
import type { Study, Track } from './schema.ts';

function mapTracks(study: Study, change: (track: Track, alternative: number, position: number) => Track): Study {
  const alternatives = study.alternatives.map((alternative, a) => ({
    ...alternative,
    tracks: alternative.tracks.map((track, t) => change(track, a, t)),
  }));
  return { ...study, alternatives };
}

const pinned = (track: Track, pin: Pin | null | undefined): Track =>
  pin ? { ...track, stationing: { ...track.stationing, pin } } : track;

/** Keeps the pins of an earlier revision for tracks that say nothing of theirs. */
export function inheritPins(study: Study, earlier: Study): Study {
  return mapTracks(study, (track, a) => {
    if (track.stationing?.pin !== undefined) return track;
    const id = alternativeId(study.alternatives[a], a);
    const before = earlier.alternatives.find((alternative, i) => alternativeId(alternative, i) === id);
    return pinned(track, before?.tracks.find(({ name }) => name === track.name)?.stationing?.pin);
  });
}

/** Pins each track that has no pin. `pins` is by alternative, then track. */
export const withPins = (study: Study, pins: readonly Pin[][]): Study =>
  mapTracks(study, (track, a, t) => pinned(track, track.stationing?.pin ?? pins[a][t]));
