// One run shared by separate worker processes, and what each part of it costs. Arguments: scenes.
import { readdirSync, readFileSync } from 'node:fs';
import { apiAt, studyOnDisk } from '../support/api.ts';
import { serveProcess, workerProcess } from '../support/cli.ts';
import { startOwnPostgres } from '../support/own-postgres.ts';
import { freshServerDatabase, queryAt } from '../support/postgres.ts';
import { peakMegabytes, report, scenes, timed } from './measure.ts';

/** Of a process and the children that it has reaped, by proc(5). Linux counts in hundredths of a second. */
const processorS = (pid) =>
  readFileSync(`/proc/${pid}/stat`, 'utf8')
    .split(') ')[1]
    .split(' ')
    .slice(11, 15)
    .reduce((sum, ticks) => sum + ticks / 100, 0);
const childrenOf = (pid) =>
  readdirSync(`/proc/${pid}/task`).flatMap(
    (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
  );
const sum = (values) => values.reduce((total, value) => total + value, 0);

for (const { title, study } of scenes('100')) {
  const server = await startOwnPostgres();
  const { location } = await freshServerDatabase(server.url);
  const started = [await serveProcess(location, { flags: ['--no-sample'], env: { WAYSIDE_THREADS: '0' } })];
  try {
    const api = apiAt(started[0].url);
    const sizeBytes = async () =>
      Number((await queryAt(location.url, 'select pg_database_size(current_database()) n'))[0].n);
    const emptyBytes = await sizeBytes();
    const { id } = await api.importStudy(studyOnDisk(study));
    const layerBytes = (await sizeBytes()) - emptyBytes;
    for (const count of [1, 2]) {
      started.push(await workerProcess(location, { WAYSIDE_THREADS: '1', WAYSIDE_LOG_LEVEL: 'info' }));
      const [leader, ...workers] = started;
      const spentS = () => [
        processorS(leader.pid),
        sum(workers.map(({ pid }) => processorS(pid))),
        sum([server.pid(), ...childrenOf(server.pid())].map(processorS)),
      ];
      const [before, bytesBefore] = [spentS(), await sizeBytes()];
      const [seconds, run] = await timed(() => api.run(id));
      const [leaderS, workersS, databaseS] = spentS().map((after, i) => after - before[i]);
      const done = workers.map(({ events }) =>
        events().filter(({ msg, runId }) => msg === 'Stretch done' && runId === run.id),
      );
      console.log(
        `\n${title}, ${count} of wayside worker, which did ${done.map(({ length }) => length).join(' and ')} stretches`,
      );
      report('Elapsed', seconds, 's');
      report('Processor: the service', leaderS, 's');
      report('Processor: the workers', workersS, 's');
      report('Processor: PostgreSQL', databaseS, 's');
      report(
        'Most buildings loaded for a stretch',
        Math.max(...done.flat().map(({ buildingCount }) => buildingCount)),
        '',
      );
      report('Peak memory: a worker', Math.max(...workers.map(({ pid }) => peakMegabytes(pid))), 'MB');
      report('Peak memory: the service, with the upload', peakMegabytes(leader.pid), 'MB');
      report('Disk: the layers', layerBytes / 1e6, 'MB');
      report('Disk: the run', ((await sizeBytes()) - bytesBefore) / 1e6, 'MB');
    }
  } finally {
    for (const each of started) await each.stop();
    await server.drop();
  }
}
