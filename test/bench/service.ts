// Times the service over HTTP on each study that is named: tsx test/bench/service.ts STUDY...
// It uses the embedded database and, if TEST_DATABASE_URL is set, PostgreSQL. Build first.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { apiAt, studyOnDisk } from '../support/api.ts';
import { serveProcess } from '../support/cli.ts';
import { freshServerDatabase } from '../support/postgres.ts';
import { tileAt } from '../support/tiles.ts';

async function timeStudy(api, studyPath) {
  const seconds = {};
  async function timed(name, step) {
    const start = performance.now();
    const value = await step();
    seconds[name] = Number(((performance.now() - start) / 1000).toFixed(2));
    return value;
  }
  const { study, files } = studyOnDisk(studyPath);
  const uploads = await timed('upload', () => api.upload(files));
  const largest = uploads.toSorted((a, b) => b.sizeBytes - a.sizeBytes)[0];
  for (const name of ['preview', 'preview again'])
    await timed(name, () => api.post(`/uploads/${largest.id}/preview`, {}));
  const { id } = await timed('save', () => api.post(`/studies?uploads=${uploads.map((each) => each.id)}`, study));
  await timed('run', () => api.run(id));
  study.alternatives[0].tracks[0].speedMph -= 5;
  await timed('save an edit', () => api.put(`/studies/${id}?revision=1`, study));
  const { at } = await timed('run again', () => api.run(id));
  const { receivers } = await timed('table page', () => api.get(`${at}/receivers?sort=impact&order=desc`));
  const { lon, lat } = receivers[0];
  await timed('trace', () => api.get(`${at}/trace?id=${encodeURIComponent(receivers[0].id)}`));
  for (const zoom of [11, 13, 16])
    await timed(`tile, zoom ${zoom}`, () => api.get(`${at}/tiles/${tileAt([lon, lat], zoom).join('/')}.mvt`));
  for (const name of ['probe', 'probe again']) await timed(name, () => api.get(`${at}/probe?lon=${lon}&lat=${lat}`));
  return seconds;
}

const table = {};
async function timeDatabase(kind, location) {
  const service = await serveProcess(location, { flags: ['--no-sample'] });
  try {
    for (const studyPath of process.argv.slice(2)) {
      const column = `${path.basename(path.dirname(studyPath))}, ${kind}`;
      for (const [step, seconds] of Object.entries(await timeStudy(apiAt(service.url), studyPath)))
        table[step] = { ...table[step], [column]: seconds };
    }
  } finally {
    await service.stop();
  }
}

const folder = await mkdtemp(path.join(tmpdir(), 'wayside-bench-'));
await timeDatabase('embedded', { folder }).finally(() => rm(folder, { recursive: true }));
if (process.env.TEST_DATABASE_URL) {
  const { location, drop } = await freshServerDatabase();
  await timeDatabase('PostgreSQL', location).finally(drop);
}
console.table(table);
