import { openDatabase, type DatabaseLocation } from '../../db/connection.ts';
import { InputError } from '../input-error.ts';
import type { Workshop } from '../jobs/workshop.ts';
import { LayerCache } from '../jobs/layer-cache.ts';
import { Threads } from '../jobs/threads.ts';
import { ConflictError, NotFoundError } from '../service/errors.ts';

/** Opens the database without the job queue, so that the command takes up nobody's waiting run. */
export async function withWorkshop<T>(location: DatabaseLocation, use: (workshop: Workshop) => Promise<T>): Promise<T> {
  const { db, close } = await openDatabase(location);
  const threads = new Threads();
  try {
    return await use({ db, threads, layers: new LayerCache(db) });
  } catch (error) {
    throw error instanceof ConflictError || error instanceof NotFoundError ? new InputError(error.message) : error;
  } finally {
    await threads.close();
    await close();
  }
}
