import type { Db } from '../../db/tables.ts';
import type { LayerCache } from './layer-cache.ts';
import type { Threads } from './threads.ts';

/** What any work on stored studies needs. */
export interface Workshop {
  db: Db;
  threads: Threads;
  layers: LayerCache;
}
