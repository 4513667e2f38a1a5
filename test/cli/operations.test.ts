import { writeFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { readSettings } from '../../server/settings.ts';
import { until } from '../support/api.ts';
import { longProcess, wayside } from '../support/cli.ts';
import { describeWith } from '../support/needs.ts';
import { useScratch } from '../support/scratch.ts';
import { useServer } from '../support/server.ts';
import { smallStudy, trackOf, writeStudy } from '../support/small-study.ts';

const scratch = useScratch();

it('checks every setting before it starts, and names the one that was meant', async () => {
  expect(readSettings({ WAYSIDE_THREADS: ' 3 ', WAYSIDE_LOG_LEVEL: 'INFO', WAYSIDE_PORT: 'tcp://a' })).toMatchObject({
    threads: 3,
    logLevel: 'info',
  });
  const { code, stderr } = await wayside(['serve', '--data', scratch('never')], {
    WAYSIDE_THREAD: '2',
    WAYSIDE_STRETCH_SITES: '4k',
  });
  expect([code, stderr]).toEqual([
    2,
    expect.stringMatching(/Did you mean WAYSIDE_THREADS\?.*"4k"\. Give a whole number/s),
  ]);
  expect(await wayside(['worker'])).toMatchObject({ code: 2, stderr: expect.stringContaining('needs PostgreSQL') });
});

it('`wayside watch` gives new totals at each save, and outlasts a bad one', async () => {
  const input = smallStudy();
  const studyPath = writeStudy(scratch('watched'), input);
  const { output, stop } = await longProcess(['bin/wayside.js', 'watch', studyPath], {}, /Waiting for a change/);
  onTestFinished(() => stop());
  writeFileSync(studyPath, '{');
  await until(() => output.stderr.includes('Error: '));
  // 17 log(100 / 150) = −2.99, which takes the middle home from 55.4 to under the 53.35 of moderate impact.
  trackOf(input.study).speedMph = 100;
  writeFileSync(studyPath, JSON.stringify(input.study));
  await until(() => output.stdout.match(/Waiting for/g).length > 1);
  expect(output.stdout.match(/moderate +\d/g).map((line) => line.at(-1))).toEqual(['1', '0']);
});

describeWith('postgres', '`wayside runs`', () => {
  const server = useServer();

  it('deletes all but the newest, except a published one, and `compact` follows', async () => {
    const { api, location } = server;
    const command = (...args) => wayside(args, { DATABASE_URL: location.url });
    const { id } = await api.importStudy(smallStudy());
    const [published] = [await api.run(id), await api.run(id), await api.run(id)];
    await api.put(`/studies/${id}/publication`, { runId: published.id, slug: 'small', settings: {} });
    const { stdout } = await command('runs', 'delete', id, '--keep', '1');
    expect(stdout).toMatch(/^Run 2 is deleted\.\nRun 1 is kept: it is the last one that was published/);
    expect((await command('runs', 'list')).stdout.match(/Run \d/g)).toEqual(['Run 3', 'Run 1']);
    expect(await command('runs', 'cancel', id, '3')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('has ended'),
    });
    expect((await command('compact')).stdout).toMatch(/now takes \d+ MB/);
  });
});
