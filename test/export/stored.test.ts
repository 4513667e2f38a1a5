// Exports and bundles through the API and the command line. They share this file so as to share its servers.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { sql } from 'kysely';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { BUNDLE_VERSION } from '../../server/export/bundle/format.ts';
import { EXPORT_FORMAT_NAMES } from '../../server/export/format-list.ts';
import { writeExport } from '../../server/export/write-export.ts';
import { importStudy } from '../../server/service/import-study.ts';
import { startRun, waitForRun } from '../../server/service/runs.ts';
import { openStudyFile } from '../../server/study/study-file.ts';
import { freshDatabase } from '../support/databases.ts';
import { describeWith, ROOT } from '../support/needs.ts';
import { startServer } from '../support/server.ts';
import { scratchFolder, sourcesOf, STUDY, writeStudy, zipTexts } from './fixtures.ts';

const folder = scratchFolder();
const studyPath = writeStudy(folder);
const BUNDLES = path.join(ROOT, 'test', 'export', 'bundles');

const get = (server, route) => fetch(`${server.url}/api${route}`);
async function bytes(server, route) {
  const response = await get(server, route);
  expect(response.status, route).toBe(200);
  return Buffer.from(await response.arrayBuffer());
}
const json = async (server, route) => JSON.parse(await bytes(server, route));
const textsOf = (zip) =>
  Object.fromEntries(Object.entries(unzipSync(zip)).map(([name, entry]) => [name, strFromU8(entry)]));
const run = async ({ service }, id) => waitForRun(service, await startRun(service, id));

async function restore(server, bundle) {
  const body = new FormData();
  body.set('file', new Blob([bundle]), 'backup.wayside');
  const response = await fetch(`${server.url}/api/studies/restore`, { method: 'POST', body });
  return { status: response.status, ...(await response.json()) };
}

/** Run 1 is of the study as written. Run 2 has other parcels and fewer trains; then the study is renamed. */
async function studyWithHistory(server) {
  const { id } = await importStudy(server.service, await openStudyFile(studyPath));
  await run(server, id);
  const edit = async (change) => {
    const { study, revision } = await json(server, `/studies/${id}`);
    change(study);
    const request = { method: 'PUT', headers: { 'content-type': 'application/json' }, body: JSON.stringify(study) };
    expect((await fetch(`${server.url}/api/studies/${id}?revision=${revision}`, request)).status).toBe(200);
  };
  await edit((study) => {
    study.layers.parcels.crs = 'EPSG:4269';
    study.alternatives[0].tracks[0].services[0].nightTrains = 2;
    study.overrides = [{ id: 'flats', units: 7, reason: 'Counted the doorbells' }];
  });
  await run(server, id);
  await edit((study) => (study.name = 'Renamed'));
  return id;
}

/** All that the API tells of a study, less the ids that a database gives. */
async function everything(server, id) {
  const withoutIds = (value) => JSON.stringify(value).replace(/[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g, 'ID');
  const { updatedAt, ...study } = await json(server, `/studies/${id}`);
  expect(updatedAt).toBeTruthy();
  const told = [withoutIds(study)];
  for (const { id: runId } of study.runs) {
    const stored = await json(server, `/studies/${id}/runs/${runId}`);
    told.push(withoutIds(stored));
    for (const alternative of stored.summary.alternatives) {
      const base = `/studies/${id}/runs/${runId}/alternatives/${alternative.id}`;
      const { receivers } = await json(server, `${base}/receivers`);
      told.push(receivers, textsOf(await bytes(server, `${base}/export?format=geojson`)));
      for (const receiver of receivers) told.push(await json(server, `${base}/trace?id=${receiver.id}`));
      const tile = await bytes(server, `${base}/tiles/14/4956/6059.mvt`);
      expect(tile.length).toBeGreaterThan(100);
      told.push(tile.toString('hex'));
    }
  }
  return told;
}

const wayside = (args, env = {}) =>
  new Promise((resolve) => {
    const options = { cwd: folder, env: { ...process.env, DATABASE_URL: '', ...env } };
    execFile(process.execPath, [path.join(ROOT, 'bin', 'wayside.js'), ...args], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });

let [server, studyId, base, bundle] = [];
beforeAll(async () => {
  server = await startServer({ database: 'embedded' });
  studyId = await studyWithHistory(server);
  const { runs } = await json(server, `/studies/${studyId}`);
  base = `/studies/${studyId}/runs/${runs[1].id}/alternatives/slow-with-wall`;
  bundle = await bytes(server, `/studies/${studyId}/bundle`);
});
afterAll(() => server?.close());

describe('the export route', () => {
  test.each(EXPORT_FORMAT_NAMES)('sends %s under a plain name', async (format) => {
    const response = await get(server, `${base}/export?format=${format}`);
    expect(response.headers.get('content-disposition')).toMatch(
      /^attachment; filename="linea-a-u-b-u-slow-with-wall-run-1[a-z-]*\.[a-z]{3,4}"$/,
    );
    expect(await response.text()).toMatch(/^(PK|SQLite format 3|id,source)/);
  });

  test('gives what the study file gives without a database', async () => {
    const source = { ...(await sourcesOf(studyPath))[1], runNumber: 1 };
    for (const format of ['geojson', 'xlsx']) {
      const filePath = path.join(folder, `direct.${format}`);
      await writeExport(source, { format, filePath });
      expect(textsOf(await bytes(server, `${base}/export?format=${format}`))).toEqual(zipTexts(filePath));
    }
  });

  test.each([
    ['/export?format=dwg', 400, /format/],
    ['/export?format=csv&crs=nowhere', 400, /not a known coordinate system/],
    ['-2/export?format=csv', 404, /no such results/],
  ])('refuses %s', async (route, status, message) => {
    const response = await get(server, base + route);
    expect([response.status, (await response.json()).message]).toEqual([status, expect.stringMatching(message)]);
  });
});

describe('a bundle', () => {
  test('restores as a new study with the same runs, and runs again to the same results', async () => {
    const restored = await restore(server, bundle);
    expect(restored).toMatchObject({ status: 201, name: 'Renamed', revision: 3, missingFiles: [] });
    expect(restored.id).not.toBe(studyId);
    expect(await everything(server, restored.id)).toEqual(await everything(server, studyId));

    const receiversOf = (runId) => json(server, `/studies/${restored.id}/runs/${runId}/alternatives/fast/receivers`);
    const again = await run(server, restored.id);
    expect(again.number).toBe(3);
    expect(await receiversOf(again.id)).toEqual(await receiversOf(restored.runs[0].id));
  });

  test('can hold one run, or a study whose files have yet to come', async () => {
    const { runs } = await restore(server, await bytes(server, `/studies/${studyId}/bundle?run=1`));
    expect(runs).toMatchObject([{ number: 1, studyRevision: 1 }]);
    expect((await get(server, `/studies/${studyId}/bundle?run=9`)).status).toBe(404);

    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(STUDY) };
    const draft = await (await fetch(`${server.url}/api/studies`, request)).json();
    const restored = await restore(server, await bytes(server, `/studies/${draft.id}/bundle`));
    expect(restored).toMatchObject({ status: 201, study: STUDY, missingFiles: draft.missingFiles, runs: [] });
  });

  // These files are never made again: they stand for the bundles that users have kept.
  test.each(Array.from({ length: BUNDLE_VERSION }, (_, i) => `version-${i + 1}.wayside`))(
    '%s still opens',
    async (name) => {
      const { id, runs, status } = await restore(server, readFileSync(path.join(BUNDLES, name)));
      expect(status).toBe(201);
      await everything(server, id);
      for (const runId of [runs[0].id, (await run(server, id)).id]) {
        const { receiver } = await json(server, `/studies/${id}/runs/${runId}/alternatives/fast/trace?id=quotes`);
        // Ldn 70.7 at 50 ft (FRA 2012, Example 4-1), less 15 log(150 / 50).
        expect(receiver).toMatchObject({ projectDba: expect.closeTo(63.54, 1), impact: 'moderate', units: 12 });
      }
    },
  );

  const changed = (name, change) => () => {
    const entries = unzipSync(bundle);
    const text = change(strFromU8(entries[name]));
    if (text === undefined) delete entries[name];
    else entries[name] = strToU8(text);
    return zipSync(entries);
  };
  const withFlippedBit = () => {
    const stored = Buffer.from(zipSync(unzipSync(bundle), { level: 0 }));
    stored[stored.lastIndexOf('=1+2') + 1] ^= 1;
    return stored;
  };
  const withFalseSize = () => {
    const copy = Buffer.from(bundle);
    copy.writeUInt32LE(2 ** 31, copy.lastIndexOf('PK\x01\x02') + 24);
    return copy;
  };
  const LAST = 'runs/2/1/receivers-0.json';

  test.each([
    ['empty', () => Buffer.alloc(0), /not a Wayside bundle/],
    ['a study file', () => readFileSync(studyPath), /not a Wayside bundle/],
    ['a zip of shapefiles', () => readFileSync(path.join(ROOT, 'data/sample/parcels.zip')), /not a Wayside bundle/],
    ["another program's", changed('manifest.json', () => '{"version":1}'), /not a Wayside bundle/],
    ['cut short', () => bundle.subarray(0, bundle.length / 2), /cut short/],
    ['newer', changed('manifest.json', (text) => text.replace('"version": 1', '"version": 99')), /version 99.*Upgrade/],
    ['changed by one bit', withFlippedBit, /receivers-\d.json does not match its checksum/],
    ['too large when unpacked', withFalseSize, /250 times its size/],
    ['short of an entry', changed(LAST, () => undefined), /receivers-0.json is missing/],
    ['short of receivers', changed(LAST, () => '[]'), /do not add up/],
    ['short of features', changed('layers/0/features-0.json', () => '[]'), /features of .* are missing/],
    ['wrong in a verdict', changed(LAST, (text) => text.replace(/"impact" ?: ?"/, '$&un')), /at 0.receiver.impact/],
    ['wrong in a shape', changed('runs/1/0/drawn.json', (text) => text.replace('[[[[-71', '[[[[-72')), /at contours.0/],
    ['unstorable', changed(LAST, (text) => text.replace('=1+2', '\\u0000')), /would not have written/],
  ])('that is %s is refused, and stores nothing', async (_title, make, message) => {
    const counts = async () =>
      (
        await sql`select (select count(*) from studies) s, (select count(*) from uploads) u, (select count(*) from features) f, (select count(*) from results) r`.execute(
          server.service.db,
        )
      ).rows;
    const before = await counts();
    expect(await restore(server, make())).toMatchObject({ status: 400, message: expect.stringMatching(message) });
    expect(await counts()).toEqual(before);
  });
});

describeWith('postgres', 'between databases', () => {
  test('a study goes from the embedded database to PostgreSQL and back unchanged', async () => {
    const other = await startServer({ database: 'postgresql' });
    try {
      const expected = await everything(server, studyId);
      const there = await restore(other, bundle);
      expect(await everything(other, there.id)).toEqual(expected);
      const back = await restore(server, await bytes(other, `/studies/${there.id}/bundle`));
      expect(await everything(server, back.id)).toEqual(expected);
    } finally {
      await other.close();
    }
  });
});

describe('the command line', () => {
  test('bundles a study file, restores it, and exports the same CSV from either', async () => {
    const { location, drop } = await freshDatabase();
    const data = ['--data', location.folder];
    const csv = ['--format', 'csv', '--alternative', 'Slow with wall', '--crs', 'EPSG:2249', '--out'];
    try {
      expect((await wayside(['export', 'study.json', '--format', 'bundle', '--out', 'renamed.zip'])).code).toBe(0);
      const [, id] = /Stored as study (\S+)\./.exec((await wayside(['import', 'renamed.zip', ...data])).stdout);
      const stored = await wayside(['export', id, ...csv, 'stored.csv', ...data]);
      expect(stored.stdout).toBe('stored.csv holds run 1, alternative "Slow with wall".\n');
      await wayside(['export', 'study.json', ...csv, 'direct.csv']);
      const text = readFileSync(path.join(folder, 'direct.csv'), 'utf8');
      expect(text).toMatch(/^\ufeffid,source,.*,x,y\n/);
      expect(readFileSync(path.join(folder, 'stored.csv'), 'utf8')).toBe(text);
    } finally {
      await drop();
    }
  });

  test.each([
    [['study.json', '--format', 'kmz', '--alternative', 'none'], /Use one of fast, slow-with-wall/],
    [['study.json', '--format', 'csv', '--crs', 'buildings'], /no buildings layer/],
    [['00000000-0000-0000-0000-000000000000', '--format', 'csv'], /no database in/],
  ])('refuses %j and leaves the earlier file', async (args, message) => {
    writeFileSync(path.join(folder, 'earlier'), 'kept');
    expect(await wayside(['export', ...args, '--out', 'earlier'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
    expect(readFileSync(path.join(folder, 'earlier'), 'utf8')).toBe('kept');
    expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
    expect(existsSync(path.join(folder, 'wayside-data'))).toBe(false);
  });

  test("never writes over one of the study's own files", async () => {
    const { stderr } = await wayside(['export', 'study.json', '--format', 'geojson', '--out', 'parcels.geojson']);
    expect(stderr).toContain("one of the study's own files");
  });
});
