import { openDatabase, type Database, type DatabaseLocation } from '../../db/connection.ts';
import { sweep } from '../../db/unused.ts';
import type { Workshop } from '../jobs/execute-run.ts';
import { LayerCache } from '../jobs/layer-cache.ts';
import { RunQueue } from '../jobs/run-queue.ts';
import { Threads } from '../jobs/threads.ts';

const SWEEP_MS = 3_600_000;

/** What the HTTP routes and the commands that store things share. */
export interface Service extends Workshop {
  databaseKind: Database['kind'];
  queue: RunQueue;
  close: () => Promise<void>;
}

export async function openService(
  location: DatabaseLocation,
  onError: (error: unknown) => void = console.error,
): Promise<Service> {
  const database = await openDatabase(location);
  const workshop = { db: database.db, threads: new Threads(), layers: new LayerCache(database.db) };
  const queue = new RunQueue(database, workshop, onError);
  const sweeper = setInterval(() => void sweep(database).catch(onError), SWEEP_MS);
  const close = async (): Promise<void> => {
    clearInterval(sweeper);
    await queue.stop(() => workshop.threads.close());
    await database.close();
  };
  try {
    await sweep(database);
    await queue.start(database.kind === 'embedded');
  } catch (error) {
    await close();
    throw error;
  }
  return { ...workshop, databaseKind: database.kind, queue, close };
}
