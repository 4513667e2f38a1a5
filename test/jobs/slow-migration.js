// Opens a database with one more migration, which says when it is half done and then waits to be killed.
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { register } from 'tsx/esm/api';

register();
const { openDatabase } = await import('../../db/connection.ts');
const { MIGRATIONS } = await import('../../migrations/index.ts');

MIGRATIONS['999-slow'] = {
  async up(db) {
    await sql`alter table studies rename to half_migrated`.execute(db);
    console.log('half done');
    await sleep(600_000);
  },
};
await openDatabase(process.env.DATABASE_URL ? { url: process.env.DATABASE_URL } : { folder: process.argv[3] });
