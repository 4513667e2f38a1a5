import { LRUCache } from 'lru-cache';
import { boundLayers, loadLayer } from '../../db/layers.ts';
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
    this.set(layerId, layer);
    return layer;
  }

  set(layerId: string, layer: PagedLayer): void {
    this.#layers.set(layerId, layer);
  }

  /** The layers of a run, by `layerKey`, but for those of some roles. */
  async ofRun(runId: string, without: readonly string[] = []): Promise<Map<string, PagedLayer>> {
    const layers = new Map<string, PagedLayer>();
    for (const { key, role, layerId } of await boundLayers(this.#db, { runId }))
      if (!without.includes(role)) layers.set(key, await this.get(layerId));
    return layers;
  }
}
