import { buildApp } from '../../server/http/app.ts';
import { ensureSample } from '../../server/service/import-study.ts';
import { openService } from '../../server/service/service.ts';
import { freshDatabase } from './databases.ts';

/**
 * The service on a fresh database and a free loopback port, with the page and the worker threads from dist/.
 * `url` has no trailing slash. With `sample`, the sample study is loaded and run, and `sampleId` is its id.
 */
export async function startServer({ database = 'embedded', sample = false } = {}) {
  const { location, drop } = await freshDatabase(database);
  const service = await openService(location);
  const app = await buildApp(service, { level: 'error' });
  const sampleId = sample ? (await ensureSample(service, () => {})).id : undefined;
  const url = await app.listen({ port: 0, host: '127.0.0.1' });
  async function close() {
    await app.close();
    await service.close();
    await drop();
  }
  return { url, close, sampleId, service };
}
