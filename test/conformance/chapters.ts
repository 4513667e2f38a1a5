import { readdirSync } from 'node:fs';
import type { Chapter, Example, Values } from './example.ts';

const FOLDER = new URL('examples/', import.meta.url);

export const CHAPTERS: Chapter[] = (
  await Promise.all(readdirSync(FOLDER).map(async (name) => (await import(new URL(name, FOLDER).href)).default))
).sort((a, b) => a.order - b.order || a.title.localeCompare(b.title));

export const isRun = (example): example is Example => 'ours' in example;

/** Every leaf of some values, by its path. */
export function leaves(values: Values, path = ''): [string, unknown][] {
  return Object.entries(values).flatMap(([key, value]) =>
    value !== null && typeof value === 'object' ? leaves(value as Values, `${path}${key}.`) : [[path + key, value]],
  );
}

/** The leaves of `expected` that `actual` misses. */
export function misses(actual: Values, expected: Values, toleranceOf: (key: string) => number): string[] {
  const found = new Map(leaves(actual));
  return leaves(expected).flatMap(([path, wanted]) => {
    const got = found.get(path);
    const isNear =
      typeof wanted === 'number' && typeof got === 'number'
        ? Math.abs(got - wanted) <= toleranceOf(path.split('.')[0])
        : got === wanted;
    return isNear ? [] : [`${path} is ${got}, not ${wanted}`];
  });
}
