import { didYouMean } from '../../words.ts';
import type { Problem } from '../building-blocks.ts';
import type { Extent } from '../parts/bands.ts';
import type { Alternative } from '../schema.ts';

/** The faults of a range of stations on a track that is named. */
export function* extentProblems(
  { track, fromFt, toFt }: Extent,
  { tracks }: Alternative,
  path: Problem['path'],
): Generator<Problem> {
  const names = tracks.map(({ name }) => name);
  if (track !== undefined && !names.includes(track)) {
    const remedy = `Use one of the alternative's (${names.join(', ') || 'none'}).`;
    yield {
      path: [...path, 'track'],
      message: `Names an unknown track, "${track}". ${remedy}${didYouMean(track, names)}`,
    };
  }
  if (track === undefined && names.length > 1 && (fromFt ?? toFt) !== undefined)
    yield { path: [...path, 'track'], message: 'Each track has its own stations. Name the track.' };
  if (fromFt !== undefined && toFt !== undefined && toFt <= fromFt)
    yield { path: [...path, 'toFt'], message: `It runs from ${fromFt} to ${toFt} ft. Make it end after it begins.` };
}
