// Writes the fixtures of this version, once: npm run freeze. It needs TEST_DATABASE_URL and pg_dump.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { VERSION } from '../../server/package.ts';
import { PASSWORD, signIn } from '../support/accounts.ts';
import { until } from '../support/api.ts';
import { pointedAt, serveProcess, wayside } from '../support/cli.ts';
import { freshServerDatabase } from '../support/postgres.ts';
import { throughTown } from '../support/sample.ts';
import { smallStudy, writeStudy } from '../support/small-study.ts';
import { essence, fixture, packFolder, writePacked } from './fixtures.ts';
import { otherLines } from './surface.ts';

const at = (name) => fixture(VERSION, name);
if (existsSync(at(''))) throw new Error(`${VERSION} is frozen already. Raise the version first.`);
mkdirSync(at(''));
const scratch = mkdtempSync(path.join(tmpdir(), 'wayside-freeze-'));

/** Stores one of everything, and gives the routes that read it back. */
async function fill(api) {
  const { id } = await api.importStudy(throughTown());
  const study = `/studies/${id}`;
  const run = await api.run(id);
  const { receivers } = await api.get(`${run.at}/receivers?limit=5000`);
  await api.post('/users', { name: 'reviewer', role: 'reviewer', password: PASSWORD });
  await api.put(`${study}/members/reviewer`, { role: 'reviewer' });
  const about = { runId: run.id, alternativeId: 'through-town', receiverId: receivers[0].id };
  const comment = await api.post(`${study}/comments`, { ...about, text: 'Is this a home?' });
  await api.post(`${study}/comments/${comment.id}/replies`, { text: 'It is.' });
  await api.put(`${study}/publication`, { runId: run.id, slug: 'town', settings: {} });
  await api.post('/public/town/comments', { text: 'When will the wall be built?' });
  const { edition } = await api.get('/public/town/site.json');

  const small = await api.importStudy(smallStudy());
  const design = `/studies/${small.id}/wall-designs/${(await api.post(`/studies/${small.id}/wall-designs`)).id}`;
  await until(async () => (await api.get(design)).status === 'done');
  const routes = [
    ...['/studies', '/users', study, design, `${study}/runs/${run.id}`, `${run.at}/receivers?limit=5000`],
    ...['members', 'comments', 'audit', 'publication', 'publication/comments'].map((part) => `${study}/${part}`),
    ...['site.json', `${edition}-streets.json`, `${edition}-places-0.json`].map((name) => `/public/town/${name}`),
    ...run.summary.alternatives[0].tables.map((table) => `${run.at}/tables/${table.id}`),
    ...receivers.filter((_, i) => i % 40 === 0).map((each) => `${run.at}/trace?id=${encodeURIComponent(each.id)}`),
  ];
  return { routes, study };
}

async function freezeDatabase(kind, location) {
  const [flags, env] = pointedAt(location);
  await wayside(['user', 'add', 'admin', '--role', 'admin', ...flags], env, PASSWORD);
  const service = await serveProcess(location, { flags: ['--auth', '--no-sample'] });
  try {
    const api = await signIn(service.url, 'admin');
    const { routes, study } = await fill(api);
    const answers = {};
    for (const route of routes) answers[route] = essence(route, await api.get(route));
    writePacked(at(`${kind}-answers.json.br`), JSON.stringify(answers));
    if (kind !== 'embedded') return;
    writeFileSync(at('study.wayside'), await api.get(`${study}/bundle`));
    writeFileSync(at('openapi.json'), `${JSON.stringify(await api.get('/openapi.json'), null, 1)}\n`);
  } finally {
    await service.stop();
  }
}

const folder = path.join(scratch, 'data');
await freezeDatabase('embedded', { folder });
// After a clean stop, the log's other files only wait to be written over, and are most of the folder.
const log = path.join(folder, 'database', 'pg_wal');
for (const name of readdirSync(log)
  .filter((each) => /^[\dA-F]{24}$/.test(each))
  .sort()
  .slice(1))
  rmSync(path.join(log, name));
packFolder(folder, at('embedded.zip.br'));

const { location, drop } = await freshServerDatabase();
await freezeDatabase('postgresql', location);
const dump = execFileSync('pg_dump', ['--no-owner', '--no-privileges', '--rows-per-insert=500', location.url], {
  maxBuffer: 1e9,
});
// Without psql's own commands, any client can run it.
writePacked(at('postgresql.sql.br'), dump.toString().replace(/^\\(un)?restrict .*$/gm, ''));
await drop();

const out = path.join(scratch, 'out');
await wayside(['assess', writeStudy(at('study'), throughTown()), '--out', out]);
const heads = readdirSync(out, { recursive: true })
  .filter((name) => name.endsWith('.csv'))
  .sort();
const headOf = (name) => [
  name.replaceAll(path.sep, '/'),
  readFileSync(path.join(out, name), 'utf8').trim().split('\n', 1)[0],
];
writeFileSync(at('headers.json'), `${JSON.stringify(Object.fromEntries(heads.map(headOf)), null, 1)}\n`);
writeFileSync(at('surface.txt'), `${otherLines().join('\n')}\n`);
rmSync(scratch, { recursive: true });
