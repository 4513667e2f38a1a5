// One service on each database goes through these faults in turn, as a real process.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readdirSync } from 'node:fs';
import { request } from 'node:http';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { apiAt, formOf, until } from '../support/api.ts';
import { longProcess, pointedAt, serveProcess, wayside } from '../support/cli.ts';
import { freshDatabase, onEachDatabase } from '../support/databases.ts';
import { useScratch } from '../support/scratch.ts';
import { smallStudy } from '../support/small-study.ts';

/** Sends all of a study's form but its last bytes. */
async function halfUpload(url) {
  const { study, files } = smallStudy();
  const whole = new Response(formOf(files, { ...study, name: 'Half sent' }));
  const body = Buffer.from(await whole.arrayBuffer());
  const headers = { 'content-type': whole.headers.get('content-type'), 'content-length': body.length };
  const sending = request(`${url}/api/studies/import`, { method: 'POST', headers }).on('error', () => {});
  sending.write(body.subarray(0, -100));
  return { sending, finish: () => (sending.end(body.subarray(-100)), once(sending, 'response')) };
}

onEachDatabase(
  'faults',
  (database) => {
    const scratch = useScratch();
    let fresh, service, api, id, first;
    async function start() {
      mkdirSync(scratch('tmp'), { recursive: true });
      const env = { WAYSIDE_SILENCE_SECONDS: '3', WAYSIDE_LOG_LEVEL: 'info', TMPDIR: scratch('tmp') };
      service = await serveProcess(fresh.location, { flags: ['--no-sample'], env });
      api = apiAt(service.url);
    }
    const spooled = () => readdirSync(scratch('tmp'));
    const names = async () => (await api.get('/studies')).map(({ name }) => name);
    const statusOf = async (run) => (await api.get(`/studies/${id}/runs/${run.id}`)).status;
    const receiversOf = (run) => api.send('GET', `/studies/${id}/runs/${run.id}/alternatives/build/receivers`);
    async function expectWhole(run) {
      expect(await api.ended(id, run.id)).toMatchObject({ status: 'done', summary: first.summary });
      expect((await receiversOf(run)).body).toEqual((await receiversOf(first)).body);
    }
    async function underWay() {
      const run = await api.post(`/studies/${id}/runs`);
      await until(async () => (await statusOf(run)) !== 'queued', 100, 0);
      expect((await receiversOf(run)).status).toBe(404);
      return run;
    }

    beforeAll(async () => {
      fresh = await freshDatabase(database);
      await start();
      ({ id } = await api.importStudy(smallStudy()));
    });
    afterAll(async () => {
      await service?.stop('SIGKILL');
      await fresh.drop();
    });

    // A run is slow only while its thread starts, so each of these needs a thread that has not run before.
    it('cancel: the run ends with no results, and the next one runs', async () => {
      const run = await underWay();
      expect(await api.post(`/studies/${id}/runs/${run.id}/cancel`)).toMatchObject({
        status: 'cancelled',
        error: null,
      });
      await until(() => service.events().some(({ msg, runId }) => msg === 'Run given up' && runId === run.id));
      expect((await receiversOf(run)).status).toBe(404);
      first = await api.run(id);
      expect((await receiversOf(first)).body.total).toBe(5);
      expect((await api.send('POST', `/studies/${id}/runs/${first.id}/cancel`)).status).toBe(409);
    });

    it('a client that disconnects leaves no study and no temporary file', async () => {
      const { sending } = await halfUpload(service.url);
      await until(() => spooled().length > 0);
      sending.destroy();
      await until(() => spooled().length === 0);
      expect(await names()).toEqual(['Small']);
    });

    if (database === 'embedded')
      it('a second server on the same folder is refused, and the first goes on', async () => {
        const { code, stderr } = await wayside(['serve', '--port', '0', '--data', fresh.location.folder]);
        expect([code, stderr]).toEqual([2, expect.stringContaining('Another Wayside is using the data folder')]);
        expect(await names()).toEqual(['Small']);
      });

    it('SIGTERM lets a request finish, turns new ones away, and logs in JSON', async () => {
      const { finish } = await halfUpload(service.url);
      await until(() => spooled().length > 0);
      const ended = service.stop('SIGTERM');
      await until(async () => (await api.send('GET', '/ready')).status === 503);
      const [response] = await finish();
      expect(response.statusCode).toBe(201);
      const { code, stderr } = await ended;
      expect(code).toBe(0);
      const events = stderr
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
      expect(events).toContainEqual(
        expect.objectContaining({ level: 'info', route: '/api/studies/import', status: 201 }),
      );
      expect(events.filter(({ level }) => level !== 'info')).toEqual([]);
    });

    it('kill -9 in an upload, a run and then a migration loses nothing that was acknowledged', async () => {
      await start();
      await halfUpload(service.url);
      await until(() => spooled().length > 0);
      const [cutOff, waiting] = [await underWay(), await api.post(`/studies/${id}/runs`)];
      await service.stop('SIGKILL');
      const [where, env] = pointedAt(fresh.location);
      await (await longProcess(['test/jobs/slow-migration.js', ...where], env, /half done/)).stop('SIGKILL');

      await start();
      expect(await names()).toEqual(['Half sent', 'Small']);
      await expectWhole(cutOff);
      await expectWhole(waiting);
      expect(service.events()).toContainEqual(expect.objectContaining({ level: 'warn', runId: cutOff.id, attempt: 1 }));
    });

    it('a temporary file that cannot be written gives 507, and stores nothing', async () => {
      const limit = (bytes) => execFileSync('prlimit', ['--pid', String(service.pid), `--fsize=${bytes}:`]);
      limit(20e6);
      const { status, body } = await api.send('POST', '/uploads', formOf({ 'large.zip': randomBytes(21e6) }));
      limit('unlimited');
      expect([status, body.message]).toEqual([507, expect.stringContaining('A write to disk failed')]);
      expect(await names()).toEqual(['Half sent', 'Small']);
    });

    if (database === 'embedded')
      it('a write that fails in the database stops the service with the reason, and it starts again whole', async () => {
        execFileSync('prlimit', ['--pid', String(service.pid), '--fsize=1:']);
        expect((await api.send('DELETE', `/studies/${id}`)).status).toBe(507);
        const { code, stderr } = await service.ended;
        expect([code, stderr]).toEqual([1, expect.stringContaining('could not write to its disk')]);
        await start();
        expect(await names()).toEqual(['Half sent', 'Small']);
        await expectWhole(await api.post(`/studies/${id}/runs`));
      });
  },
  ['prlimit'],
);
