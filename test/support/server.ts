import { sql } from 'kysely';
import { afterAll, beforeAll } from 'vitest';
import { buildApp } from '../../server/http/app.ts';
import { ensureSample } from '../../server/service/import-study.ts';
import { openService } from '../../server/service/service.ts';
import { apiAt } from './api.ts';
import { freshDatabase } from './databases.ts';

/**
 * The service on a fresh database and a free loopback port, with the page and the worker threads from dist/.
 * `url` has no trailing slash. With `sample`, the sample study is loaded and run, and `sampleId` is its id.
 * `fresh` is a database to use instead. Other options go to `buildApp`. It is on PostgreSQL where there is one, which starts sooner.
 */
export async function startServer({
  database = process.env.TEST_DATABASE_URL ? 'postgresql' : 'embedded',
  sample = false,
  fresh = undefined,
  ...options
} = {}) {
  const { location, drop } = fresh ?? (await freshDatabase(database));
  const service = await openService(location);
  const app = await buildApp(service, options);
  const sampleId = sample ? (await ensureSample(service, () => {})).id : undefined;
  const url = await app.listen({ port: 0, host: '127.0.0.1' });
  async function close() {
    await app.close();
    await service.close();
    await drop();
  }
  const query = async (text) => (await sql.raw(text).execute(service.db)).rows;
  return { url, location, close, sampleId, service, api: apiAt(url), query, stored: () => storedState(query) };
}

/** A server for the length of the current suite. The object fills in before its first test. */
export function useServer(options) {
  const server = {} as Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => void Object.assign(server, await startServer(options)));
  afterAll(() => server.close?.());
  return server;
}

/** What is stored, for showing that a refusal changed nothing. */
async function storedState(query) {
  const state = {};
  for (const table of ['studies', 'study_layers', 'uploads', 'layers', 'runs'])
    state[table] = await query(`select md5(t::text) from ${table} t order by 1`);
  for (const table of ['upload_chunks', 'features', 'results'])
    state[table] = await query(`select count(*)::int from ${table}`);
  return state;
}
