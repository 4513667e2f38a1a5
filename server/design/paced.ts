import type { OnProgress } from '../assessment/results.ts';

const ITEMS_PER_REPORT = 200;

/** `map`, with progress. */
export const paced = <T, R>(items: readonly T[], step: string, onProgress: OnProgress, work: (item: T) => R): R[] =>
  items.map((item, i) => {
    if (i % ITEMS_PER_REPORT === 0) onProgress({ step, share: i / items.length });
    return work(item);
  });
