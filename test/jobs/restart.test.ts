import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { apiAt, until } from '../support/api.ts';
import { serveProcess } from '../support/cli.ts';
import { freshDatabase, onEachDatabase } from '../support/databases.ts';
import { throughTown } from '../support/sample.ts';

onEachDatabase('a restart', (database) => {
  it('fails the run that a crash cut off, and goes on with those that were waiting or stopped in good order', async () => {
    const { location, drop } = await freshDatabase(database);
    let service;
    onTestFinished(async () => {
      await service?.stop('SIGKILL');
      await drop();
    });
    const start = async () => apiAt((service = await serveProcess(location, { flags: ['--no-sample'] })).url);

    let api = await start();
    const { id } = await api.importStudy(throughTown());
    const isUnderWay = (run) =>
      until(
        async () => {
          const { status } = await api.get(`/studies/${id}/runs/${run.id}`);
          expect(['queued', 'running']).toContain(status);
          return status === 'running';
        },
        100,
        0,
      );
    const [crashed, waiting] = [await api.post(`/studies/${id}/runs`), await api.post(`/studies/${id}/runs`)];
    await isUnderWay(crashed);
    await service.stop('SIGKILL');

    if (location.url) {
      // Others may share a server, so a run there is given up only after 30 s of silence.
      const client = new pg.Client(location.url);
      await client.connect();
      await client.query(`update runs set heartbeat_at = now() - interval '31 seconds'`).finally(() => client.end());
    }
    api = await start();
    await isUnderWay(waiting);
    expect(await service.stop('SIGTERM')).toMatchObject({ code: 0, stderr: '' });

    api = await start();
    expect(await api.ended(id, crashed.id)).toMatchObject({
      status: 'failed',
      summary: null,
      error: expect.stringMatching(/stopped during this run\. Run the study again/),
    });
    const receivers = (run) =>
      api.send('GET', `/studies/${id}/runs/${run.id}/alternatives/through-town/receivers?counted=true&limit=0`);
    expect((await receivers(crashed)).status).toBe(404);
    const { status, summary } = await api.ended(id, waiting.id);
    expect(status).toBe('done');
    const sites = Object.values(summary.alternatives[0].totals.byImpact).reduce((sum, tally) => sum + tally.sites, 0);
    expect((await receivers(waiting)).body.total).toBe(sites);
  }, 240_000);
});
