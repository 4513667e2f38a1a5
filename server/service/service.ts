import { openDatabase, type Database, type DatabaseLocation } from '../../db/connection.ts';
import { sweep } from '../../db/unused.ts';
import { LayerCache } from '../jobs/layer-cache.ts';
import { Queues, WORKER_NAME, type Duty } from '../jobs/queues.ts';
import { Threads } from '../jobs/threads.ts';
import type { Workshop } from '../jobs/workshop.ts';
import { openLog, type Log } from '../log.ts';
import { DEFAULT_SETTINGS, type Settings } from '../settings.ts';
import { LivePages } from './live-pages.ts';

const SWEEP_MS = 3_600_000;

/** What the HTTP routes and the commands that store things share. */
export interface Service extends Workshop {
  databaseKind: Database['kind'];
  /** Settles if the database fails for good, so that the process can only stop. */
  broken: Database['broken'];
  queues: Queues;
  pages: LivePages;
  log: Log;
  close: () => Promise<void>;
}

export async function openService(
  location: DatabaseLocation,
  settings: Settings = DEFAULT_SETTINGS,
  duty: Duty = 'service',
): Promise<Service> {
  const log = openLog(settings.logLevel);
  const name = duty === 'worker' ? WORKER_NAME : undefined;
  const database = await openDatabase(location, { moreConnections: 2 * settings.threads, name });
  const workshop = { db: database.db, threads: new Threads(settings.threads), layers: new LayerCache(database.db) };
  const queues = new Queues(database, workshop, settings, log);
  const tidy = (): Promise<void> =>
    sweep(database).catch((error: unknown) => log.error({ err: error }, 'Unused data could not be dropped'));
  const sweeper = duty === 'service' ? setInterval(() => void tidy(), SWEEP_MS) : undefined;
  const close = async (): Promise<void> => {
    clearInterval(sweeper);
    await queues.stop();
    await database.close();
  };
  try {
    if (duty === 'service') await tidy();
    await queues.start(duty);
  } catch (error) {
    await close();
    throw error;
  }
  const pages = new LivePages(database.db);
  return { ...workshop, databaseKind: database.kind, broken: database.broken, queues, pages, log, close };
}
