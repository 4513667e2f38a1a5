// A service, workers and a PostgreSQL server, each a process of its own, share runs and are cut off in turn.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { apiAt, studyOnDisk, until } from '../support/api.ts';
import { serveProcess, workerProcess } from '../support/cli.ts';
import { writeLineScene } from '../support/line-scene.ts';
import { describeWith } from '../support/needs.ts';
import { startOwnPostgres } from '../support/own-postgres.ts';
import { queryAt } from '../support/postgres.ts';
import { useScratch } from '../support/scratch.ts';
import { fingerprint } from './stored-run.ts';

const ENV = { WAYSIDE_SILENCE_SECONDS: '4', WAYSIDE_LOG_LEVEL: 'info' };
const STRETCHES = 10;

describeWith(['postgresPrograms', 'gdal', 'prlimit'], 'workers', () => {
  const scratch = useScratch();
  const processes = [];
  let postgres, service, api, id, whole;
  const query = (statement) => queryAt(postgres.url, statement);
  async function serve(sites) {
    const env = { ...ENV, WAYSIDE_THREADS: '0', WAYSIDE_STRETCH_SITES: String(sites) };
    processes.push((service = await serveProcess(postgres, { flags: ['--no-sample'], env })));
    api = apiAt(service.url);
  }
  const work = async () =>
    processes[processes.push(await workerProcess(postgres, { ...ENV, WAYSIDE_THREADS: '1' })) - 1];
  const doneBy = (worker, run) =>
    worker.events().filter(({ msg, runId }) => msg === 'Stretch done' && runId === run.id);
  const stretches = (where) => query(`select from stretches where ${where}`).then(({ length }) => length);
  const holds = ({ pid }) => stretches(`status = 'running' and worker like '%:${pid}'`);
  /** Freezes a worker while it has a stretch, so that the run cannot end. */
  const freeze = (worker) =>
    until(
      async () => {
        process.kill(worker.pid, 'SIGSTOP');
        if (await holds(worker)) return true;
        process.kill(worker.pid, 'SIGCONT');
      },
      100,
      10,
    );
  async function expectWhole(run) {
    expect(await fingerprint(query, await api.ended(id, run.id))).toEqual(whole);
  }

  beforeAll(async () => {
    postgres = await startOwnPostgres('fsync=off');
    await serve(50_000);
    ({ id } = await api.importStudy(studyOnDisk(writeLineScene(scratch('line'), 1))));
    whole = await fingerprint(query, await api.run(id));
    await service.stop();
    await serve(1000 / STRETCHES);
  });
  afterAll(async () => {
    for (const each of processes) await each.stop('SIGKILL');
    await postgres?.drop();
  });

  let survivor;
  it('share a run, and take over from one that is killed and one that only seemed dead', async () => {
    const [killed, frozen] = await Promise.all([work(), work()]);
    const run = await api.post(`/studies/${id}/runs`);
    await Promise.all([freeze(killed), freeze(frozen)]);
    await killed.stop('SIGKILL');
    await until(async () => (await stretches('failures = 1')) === 2);
    survivor = await work();
    await until(() => doneBy(survivor, run).length > 0);
    process.kill(frozen.pid, 'SIGCONT');
    await expectWhole(run);
    expect(whole.results.count).toBe(1000);
    await until(() => frozen.events().some(({ msg }) => msg === 'Stretch given up'));
    expect(await frozen.stop('SIGTERM')).toMatchObject({ code: 0 });
  });

  it('keep the stretches that are done when the service is killed, and show nothing until all are', async () => {
    const run = await api.post(`/studies/${id}/runs`);
    await until(() => stretches(`status = 'done'`), 100, 5);
    await freeze(survivor);
    expect((await api.send('GET', `/studies/${id}/runs/${run.id}/alternatives/build/receivers`)).status).toBe(404);
    await service.stop('SIGKILL');
    process.kill(survivor.pid, 'SIGCONT');
    await serve(1000 / STRETCHES);
    await expectWhole(run);
    expect(doneBy(survivor, run)).toHaveLength(STRETCHES);
  });

  it('go on after PostgreSQL is cut off mid-run, while the service says that it is not ready', async () => {
    const run = await api.post(`/studies/${id}/runs`);
    await until(() => holds(survivor), 100, 5);
    await postgres.stop();
    const statuses = await Promise.all(['/health', '/ready', '/studies'].map((route) => api.send('GET', route)));
    expect(statuses.map(({ status }) => status)).toEqual([200, 503, 503]);
    await postgres.start();
    await expectWhole(run);
  });

  it("stop at a cancel, and leave nothing of the run's work", async () => {
    const run = await api.post(`/studies/${id}/runs`);
    await until(() => stretches(`status = 'done'`), 100, 5);
    expect((await api.post(`/studies/${id}/runs/${run.id}/cancel`)).status).toBe('cancelled');
    expect([await stretches('true'), await query(`select from result_sets where run_id = '${run.id}'`)]).toEqual([
      0,
      [],
    ]);
    await until(() => service.events().some(({ msg, runId }) => msg === 'Run given up' && runId === run.id));
  });

  it('fail a run, with the reason, that has cut off three of them', async () => {
    await survivor.stop();
    const run = await api.post(`/studies/${id}/runs`);
    await until(() => stretches('true'));
    await query('update stretches set failures = 2');
    const last = await work();
    await freeze(last);
    await last.stop('SIGKILL');
    expect(await api.ended(id, run.id)).toMatchObject({
      status: 'failed',
      error: expect.stringMatching(/cut off 3 times/),
    });
  });

  it("fail a run, with the reason, when PostgreSQL's disk takes no more", async () => {
    const run = await api.post(`/studies/${id}/runs`);
    await until(() => stretches('true'));
    // The worker's sessions begin under this limit on a file's size, which the table of results has passed.
    await query('alter system set synchronous_commit = off').then(() => query('select pg_reload_conf()'));
    const limit = (bytes) => postgres.asOwner('prlimit', '--pid', String(postgres.pid()), `--fsize=${bytes}:`);
    await query('vacuum full result_rows');
    await limit(100_000);
    await work();
    await until(() =>
      processes
        .at(-1)
        .events()
        .some(({ level }) => level === 'error'),
    );
    await limit('unlimited');
    const ended = await until(() => api.ended(id, run.id).catch(() => {}));
    expect(ended).toMatchObject({ status: 'failed', error: expect.stringMatching(/write to disk failed/) });
    expect((await api.send('GET', `/studies/${id}/runs/${run.id}/alternatives/build/receivers`)).status).toBe(404);
  });
});
