import type { Problem } from '../building-blocks.ts';
import type { Study } from '../schema.ts';

export const problems: (study: Study) => Iterable<Problem> = () => [];
