import { LRUCache } from 'lru-cache';
import { orderedPositions, receiversAt, type ReceiverQuery } from '../../db/results.ts';
import type { Db } from '../../db/tables.ts';
import type { ReceiverPage } from '../http/schemas.ts';

const MOST_KEPT_POSITIONS = 8_000_000;

type PagedQuery = ReceiverQuery & { limit: number; offset: number };

/** Sorts a run's receivers once for each query, so that a page far down the table costs what the first does. */
export function receiverPager(db: Db): (setId: number, query: PagedQuery) => Promise<ReceiverPage> {
  const orders = new LRUCache<string, Int32Array, { setId: number; query: ReceiverQuery }>({
    maxSize: MOST_KEPT_POSITIONS,
    sizeCalculation: ({ length }) => length + 1000,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context: { setId, query } }) => orderedPositions(db, setId, query),
  });
  return async (setId, { limit, offset, ...query }) => {
    const order = await orders.forceFetch(JSON.stringify([setId, query]), { context: { setId, query } });
    return {
      total: order.length,
      receivers: await receiversAt(db, setId, [...order.subarray(offset, offset + limit)]),
    };
  };
}
