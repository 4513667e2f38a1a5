import { CamelCasePlugin, Kysely, Migrator, PostgresDialect, type PostgresPool } from 'kysely';
import pg from 'pg';
import { MIGRATIONS } from '../migrations/index.ts';
import { InputError } from '../server/input-error.ts';
import { openEmbedded, type Pool } from './embedded.ts';
import type { Db, Tables } from './tables.ts';

/** A PostgreSQL server with PostGIS, or a folder for the embedded one. */
export type DatabaseLocation = { url: string } | { folder: string; onCreate?: () => void };

export interface Database {
  kind: 'postgresql' | 'embedded';
  db: Db;
  /** For the job queue, which brings its own SQL. */
  executeSql: (sql: string, values?: unknown[]) => Promise<{ rows: unknown[] }>;
  /** Settles if the embedded database fails for good. A server may always come back. */
  broken: Promise<Error>;
  close: () => Promise<void>;
}

const CONNECTIONS = 10;

interface ServerOptions {
  moreConnections?: number;
  /** How the server lists this process. */
  name?: string;
}

async function openServer(url: string, { moreConnections = 0, name = 'wayside' }: ServerOptions): Promise<Pool> {
  const pool = new pg.Pool({
    connectionString: url,
    application_name: name,
    max: CONNECTIONS + moreConnections,
    connectionTimeoutMillis: 10_000,
    statement_timeout: 600_000,
    // A machine that vanishes must not keep its locks.
    idle_in_transaction_session_timeout: 600_000,
    keepAlive: true,
  });
  // A dropped connection fails the query that is using it, if any. The pool then opens another.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  try {
    await pool.query('select 1');
  } catch (error) {
    await pool.end();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new InputError(
      `Cannot connect to DATABASE_URL (${message || code}). Correct it, or unset it to use the embedded database.`,
    );
  }
  return pool;
}

async function migrate(db: Db): Promise<void> {
  const migrator = new Migrator({ db, provider: { getMigrations: () => Promise.resolve(MIGRATIONS) } });
  const { error } = await migrator.migrateToLatest();
  if (!error) return;
  const { message } = error as Error;
  const remedy = message.includes('corrupted migrations')
    ? 'A newer Wayside has used it; upgrade this one.'
    : 'It needs PostGIS 3.3 or later, and a user who may create tables.';
  throw new InputError(`Cannot set up the database (${message}). ${remedy}`);
}

/** Connects, and brings the schema up to date. */
export async function openDatabase(location: DatabaseLocation, options: ServerOptions = {}): Promise<Database> {
  const pool: Pool = await ('url' in location
    ? openServer(location.url, options)
    : openEmbedded(location.folder, location.onCreate));
  const db = new Kysely<Tables>({
    dialect: new PostgresDialect({ pool: pool as unknown as PostgresPool }),
    plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
  });
  try {
    await migrate(db);
  } catch (error) {
    await db.destroy();
    throw error;
  }
  const executeSql: Database['executeSql'] = async (sql, values) => {
    const client = await pool.connect();
    try {
      return await client.query(sql, values);
    } finally {
      client.release();
    }
  };
  const broken = pool.broken ?? new Promise<never>(() => {});
  return { kind: 'url' in location ? 'postgresql' : 'embedded', db, executeSql, broken, close: () => db.destroy() };
}
