import { existsSync } from 'node:fs';
import path from 'node:path';
import type { DatabaseLocation } from '../../db/connection.ts';
import { InputError } from '../input-error.ts';
import { printError } from './terminal.ts';

export function databaseLocation(dataFolder: string): DatabaseLocation {
  const url = process.env.DATABASE_URL;
  if (url && !/^postgres(ql)?:\/\//.test(url))
    throw new InputError(
      'DATABASE_URL must look like postgres://user:password@host/database. Correct it, or unset it.',
    );
  if (url) return { url };
  const folder = path.resolve(dataFolder);
  return {
    folder,
    onCreate: () => printError(`Creating the embedded database in ${folder}. This takes about half a minute, once...`),
  };
}

/** For a command that only reads, and so must not create one. */
export function existingDatabase(dataFolder: string): DatabaseLocation {
  const location = databaseLocation(dataFolder);
  if ('folder' in location && !existsSync(path.join(location.folder, 'database')))
    throw new InputError(
      `There is no database in ${location.folder}. Name its folder with --data, or set DATABASE_URL.`,
    );
  return location;
}
