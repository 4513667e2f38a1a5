import { LRUCache } from 'lru-cache';
import { loadLayer } from '../../db/layers.ts';
import type { PagedLayer } from '../../db/pages.ts';
import type { Db } from '../../db/tables.ts';

const MOST_CHARACTERS = 200e6;

/** Stored layers by id. They never change, so an edit of the timetable need not read them again. */
export class LayerCache {
  readonly #db: Db;
  readonly #layers = new LRUCache<string, PagedLayer>({
    maxSize: MOST_CHARACTERS,
    sizeCalculation: ({ pages }) => pages.reduce((sum, page) => sum + page.length, 1),
  });

  constructor(db: Db) {
    this.#db = db;
  }

  async get(layerId: string): Promise<PagedLayer> {
    const layer = this.#layers.get(layerId) ?? (await loadLayer(this.#db, layerId));
    this.#layers.set(layerId, layer);
    return layer;
  }
}
