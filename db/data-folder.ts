import { existsSync } from 'node:fs';
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import lockfile from 'proper-lockfile';
import { InputError } from '../server/input-error.ts';

/** That of the pinned PGlite. Raising it needs a dump and restore of users' folders. */
const POSTGRES_MAJOR = '18';
/** A lock that has not been renewed for this long was left by a crash. */
const STALE_MS = 6000;

export interface DataFolder {
  databasePath: string;
  isNew: boolean;
  /** Call once a new database has been created whole. */
  markReady: () => Promise<void>;
  release: () => Promise<void>;
}

async function lock(folder: string): Promise<() => Promise<void>> {
  try {
    await mkdir(folder, { recursive: true });
    return await lockfile.lock(folder, {
      lockfilePath: path.join(folder, 'lock'),
      stale: STALE_MS,
      update: 1000,
      retries: { retries: 8, factor: 1, minTimeout: 1000 },
    });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      code === 'ELOCKED'
        ? `Another Wayside is using the data folder ${folder}. Stop it, work in its page, or choose another folder with --data.`
        : `Cannot use the data folder ${folder} (${message}). Choose another with --data.`,
    );
  }
}

/** Takes a data folder for this process alone: PGlite has no lock, and two writers would lose rows. */
export async function claimDataFolder(folder: string): Promise<DataFolder> {
  const release = await lock(folder);
  const databasePath = path.join(folder, 'database');
  const unfinishedMark = path.join(folder, 'creating');
  // A first start that was interrupted leaves half a database, which never held anything.
  if (existsSync(unfinishedMark)) await rm(databasePath, { recursive: true, force: true });

  const isNew = !existsSync(databasePath);
  const major = isNew
    ? POSTGRES_MAJOR
    : (await readFile(path.join(databasePath, 'PG_VERSION'), 'utf8').catch(() => 'none')).trim();
  if (major !== POSTGRES_MAJOR) {
    await release();
    const cause = `is not a PostgreSQL ${POSTGRES_MAJOR} database (its version is ${major})`;
    throw new InputError(
      `${databasePath} ${cause}. Open it with the Wayside that made it, or choose another folder with --data.`,
    );
  }
  if (isNew) await writeFile(unfinishedMark, '');
  return { databasePath, isNew, markReady: () => rm(unfinishedMark, { force: true }), release };
}
