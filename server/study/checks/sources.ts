import type { Problem } from '../building-blocks.ts';
import type { Study } from '../schema.ts';

export function* problems({ alternatives }: Study): Generator<Problem> {
  for (const [a, { tracks }] of alternatives.entries()) {
    if (tracks.length === 0)
      yield { path: ['alternatives', a, 'tracks'], message: 'It has no track. Add an alignment file, or draw one.' };
  }
}
