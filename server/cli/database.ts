import path from 'node:path';
import type { DatabaseLocation } from '../../db/connection.ts';
import { printError } from './terminal.ts';

export function databaseLocation(dataFolder: string): DatabaseLocation {
  const url = process.env.DATABASE_URL;
  if (url) return { url };
  const folder = path.resolve(dataFolder);
  return {
    folder,
    onCreate: () => printError(`Creating the embedded database in ${folder}. This takes about half a minute, once...`),
  };
}
