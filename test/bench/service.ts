// Times the service over HTTP, on each database. Arguments: scenes. BENCH_ONLY may name a database or some parts.
import path from 'node:path';
import { apiAt, studyOnDisk } from '../support/api.ts';
import { serveProcess } from '../support/cli.ts';
import { wallsOf } from '../support/line-scene.ts';
import { startOwnPostgres } from '../support/own-postgres.ts';
import { freshServerDatabase } from '../support/postgres.ts';
import { tileAt } from '../support/tiles.ts';
import { measureCrowd } from './service-crowd.ts';
import { measureTable, measureTiles } from './service-map.ts';
import { medianOf, peakMegabytes, report, scenes, scratch, timeAssess, timed } from './measure.ts';

const wanted = (all) => {
  const named = all.filter((each) => process.env.BENCH_ONLY?.includes(each));
  return named.length > 0 ? named : all;
};
const PARTS = wanted(['upload', 'what-if', 'map', 'crowd']);

/** The four tiles at the middle of the line, as a window at one zoom would ask for. */
function viewOf(api, at, { tracks }, zoom) {
  const [line] = tracks[0].line;
  const [z, x, y] = tileAt(line[line.length >> 1], zoom);
  return Promise.all([0, 1, 2, 3].map((i) => api.get(`${at}/tiles/${z}/${x + (i % 2)}/${y + (i >> 1)}.mvt`)));
}

async function measureWhatIfs(api, id, study, alternative, lengthKm) {
  const most = (seconds) => (lengthKm === 100 ? seconds : undefined);
  const ask = (uploads = '') =>
    timed(() => api.post(`/studies/${id}/what-ifs?alternative=${alternative.id}${uploads}`, study));
  const [track] = study.alternatives[0].tracks;
  report('The first what-if, which finds the geometry', (await ask())[0], 's');
  const edits = {
    speed: () => (track.speedMph -= 5),
    train: () => study.trains[track.services[0].train].cars++,
    timetable: () => track.services[0].nightTrains++,
  };
  for (const [name, edit] of Object.entries(edits)) {
    const { seconds, mapS } = await medianOf(async () => {
      edit();
      const [totalsS, answer] = await ask();
      const at = `/studies/${id}/what-ifs/${answer.id}/alternatives/${alternative.id}`;
      return { seconds: totalsS, mapS: totalsS + (await timed(() => viewOf(api, at, alternative, 14)))[0] };
    });
    report(`A change of ${name}: totals`, seconds, 's', most(1));
    report(`A change of ${name}: map`, mapS, 's', most(3));
  }
  if (!lengthKm) return;
  study.alternatives[0].barriers = { file: 'walls.geojson' };
  const moveWall = async (offsetM) => {
    const walls = [0.1, 0.3, 0.5, 0.7, 0.9].map((share, i) => {
      const fromKm = share * lengthKm;
      return { id: `wall-${i}`, fromKm, toKm: fromKm + 0.5, offsetM: i === 2 ? offsetM : 8, heightFt: 14 };
    });
    const [upload] = await api.upload({ 'walls.geojson': wallsOf(lengthKm, walls) });
    const [seconds, { alternatives }] = await ask(`&uploads=${upload.id}`);
    return { seconds, count: alternatives[0].assessedCount };
  };
  await moveWall(8);
  const { seconds, count } = await medianOf((i) => moveWall(9 + i));
  report(`Moving one wall of five, which assesses ${count} sites`, seconds, 's', most(1));
}

async function measure({ name, title, study: studyPath }, kind, location, assessS) {
  const service = await serveProcess(location, { flags: ['--no-sample'] });
  try {
    console.log(`\nThe service, ${title}, ${kind}`);
    const api = apiAt(service.url);
    const isTarget = name === '100';
    const input = studyOnDisk(studyPath);
    const [importS, { id }] = await timed(() => api.importStudy(input));
    const [runS, run] = await timed(() => api.run(id));
    const [alternative] = run.summary.alternatives;
    const [mapS] = await timed(() => viewOf(api, run.at, alternative, 10));
    report('Upload, check and store', importS, 's');
    report('Run', runS, 's');
    report('First tiles', mapS, 's');
    const ratio = (importS + runS + mapS) / assessS;
    report('Upload to map, over wayside assess', ratio, 'times', isTarget && kind === 'postgresql' ? 2 : undefined);
    report('Peak memory so far', peakMegabytes(service.pid), 'MB');
    if (PARTS.includes('what-if')) await measureWhatIfs(api, id, input.study, alternative, Number(name));
    if (PARTS.includes('map')) await measureTiles(api, run.at, isTarget).then(() => measureTable(api, run.at));
    if (PARTS.includes('crowd') && isTarget) await measureCrowd(api, service.url, id, run, isTarget);
  } finally {
    process.stderr.write((await service.stop()).stderr);
  }
}

for (const scene of scenes('100', 'san-jose-ca')) {
  const { seconds: assessS } = await timeAssess(scene.study);
  console.log(`\nwayside assess, ${scene.title}: ${assessS.toFixed(1)} s`);
  for (const kind of wanted(['postgresql', 'embedded'])) {
    const server = kind === 'postgresql' ? await startOwnPostgres() : undefined;
    const location = server
      ? (await freshServerDatabase(server.url)).location
      : { folder: path.join(scratch, scene.name) };
    await measure(scene, kind, location, assessS).finally(() => server?.drop());
  }
}
