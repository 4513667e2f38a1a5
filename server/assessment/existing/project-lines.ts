import type { Xy } from '../../corridor/plane.ts';
import type { SoundModel } from '../alternative.ts';

/** Where an alternative's sound comes from. A point is a line of no length. */
export const linesOf = ({ tracks, sources }: SoundModel): Xy[][] =>
  [
    ...tracks.flatMap(({ sections }) => sections.map(({ line }) => line)),
    ...sources.all.flatMap(({ lines }) => lines),
  ].map((line) => (line.length > 1 ? line : [line[0], line[0]]));
