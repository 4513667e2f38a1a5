import type { Problem } from '../building-blocks.ts';
import type { Study } from '../schema.ts';

export function* problems(study: Study): Iterable<Problem> {
  for (const [a, { tracks }] of study.alternatives.entries()) {
    for (const [t, { screeningSections = [] }] of tracks.entries()) {
      for (const [i, { fromFt, toFt }] of screeningSections.entries()) {
        const message = `It runs from ${fromFt} to ${toFt} ft. Make it end after it begins.`;
        if (toFt <= fromFt) yield { path: ['alternatives', a, 'tracks', t, 'screeningSections', i, 'toFt'], message };
      }
    }
  }
}
