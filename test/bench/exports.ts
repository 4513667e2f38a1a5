// Times each export and the bundle through the API: npx tsx test/bench/exports.ts STUDY.json [postgresql]
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { EXPORT_FORMAT_NAMES } from '../../server/export/format-list.ts';
import { buildApp } from '../../server/http/app.ts';
import { importStudy } from '../../server/service/import-study.ts';
import { startRun, waitForRun } from '../../server/service/runs.ts';
import { openService } from '../../server/service/service.ts';
import { openStudyFile } from '../../server/study/study-file.ts';
import { freshDatabase } from '../support/databases.ts';

const [studyPath, kind = 'embedded'] = process.argv.slice(2);
const { location, drop } = await freshDatabase(kind);
const service = await openService(location);
const app = await buildApp(service);
const results = {};

async function time(title, url, request) {
  const delay = monitorEventLoopDelay();
  delay.enable();
  const [start, cpuAtStart] = [performance.now(), process.cpuUsage()];
  const response = await fetch(url, request);
  const body = await response.blob();
  delay.disable();
  if (!response.ok) throw new Error(`${title}: ${await body.text()}`);
  const { user, system } = process.cpuUsage(cpuAtStart);
  results[title] = {
    seconds: Number(((performance.now() - start) / 1000).toFixed(1)),
    cpuSeconds: Number(((user + system) / 1e6).toFixed(1)),
    megabytes: Number((body.size / 1e6).toFixed(1)),
    longestStallMs: Math.round(delay.max / 1e6),
    processPeakMb: Math.round(process.resourceUsage().maxRSS / 1024),
  };
  return body;
}

try {
  const studies = `${await app.listen({ port: 0, host: '127.0.0.1' })}/api/studies`;
  const { id } = await importStudy(service, await openStudyFile(studyPath));
  const run = await waitForRun(service, await startRun(service, id));
  const alternative = `${studies}/${id}/runs/${run.id}/alternatives/${run.summary.alternatives[0].id}`;
  for (const format of EXPORT_FORMAT_NAMES) await time(format, `${alternative}/export?format=${format}`);
  const body = new FormData();
  body.set('file', await time('bundle', `${studies}/${id}/bundle`), 'study.wayside');
  await time('restore', `${studies}/restore`, { method: 'POST', body });
} finally {
  console.table(results);
  await app.close();
  await service.close();
  await drop();
}
