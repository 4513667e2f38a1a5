// Opens a database with one more migration, which says when it is half done and then waits to be killed.
import { sql } from 'kysely';
import { openDatabase } from '../../dist/db/connection.js';
import { MIGRATIONS } from '../../dist/migrations/index.js';

MIGRATIONS['999-slow'] = {
  async up(db) {
    await sql`alter table studies rename to half_migrated`.execute(db);
    console.log('half done');
    await new Promise((resolve) => setTimeout(resolve, 600_000));
  },
};
await openDatabase(process.env.DATABASE_URL ? { url: process.env.DATABASE_URL } : { folder: process.argv[3] });
