// Which publication stands at an address. A crowd asks with every file and tile, so the answer is kept for a moment.
import { LRUCache } from 'lru-cache';
import { findBySlug } from '../../db/publications.ts';
import type { Db } from '../../db/tables.ts';

type Page = ReturnType<typeof findBySlug>;

/** How long another server on the same database may go on showing a withdrawn page. */
const KEPT_MS = 1000;

export class LivePages {
  readonly #db: Db;
  readonly #known = new LRUCache<string, Page>({ max: 1000, ttl: KEPT_MS });

  constructor(db: Db) {
    this.#db = db;
  }

  async at(slug: string): Page {
    const key = slug.toLowerCase();
    let asked = this.#known.get(key);
    if (!asked) this.#known.set(key, (asked = findBySlug(this.#db, key)));
    const page = await asked;
    return page?.withdrawnAt === null ? page : undefined;
  }

  /** Wraps whatever publishes or takes down a page, so that this server shows the change at once. */
  changedBy<T>(work: Promise<T>): Promise<T> {
    return work.finally(() => this.#known.clear());
  }
}
