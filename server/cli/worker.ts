import { InputError } from '../input-error.ts';
import { openService } from '../service/service.ts';
import { readSettings } from '../settings.ts';
import { count } from '../words.ts';
import { databaseLocation } from './database.ts';
import { untilStopped } from './stopping.ts';
import { print } from './terminal.ts';

export async function workerCommand(): Promise<void> {
  const settings = readSettings();
  const location = databaseLocation('');
  if (!('url' in location))
    throw new InputError('A worker needs PostgreSQL. Set DATABASE_URL to the database that "wayside serve" uses.');
  if (settings.threads === 0)
    throw new InputError('A worker with WAYSIDE_THREADS=0 would do nothing. Give it 1 or more.');
  const service = await openService(location, settings, 'worker');
  try {
    const stopped = untilStopped(service);
    print(`The worker is ready, with ${count(settings.threads, 'thread')}. Press Ctrl+C to stop.`);
    await stopped;
  } finally {
    await service.close();
  }
}
