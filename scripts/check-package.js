// Installs the package into an empty folder, as a user would, and uses it from another. With --git, from this clone's HEAD.
// It is no test, because it reaches the registry. Run it as `npm run check-package`.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(path.join(tmpdir(), 'wayside package '));
const [installed, elsewhere] = ['my tools', 'my studies'].map((name) => path.join(folder, name));
const BIN = path.join(installed, 'node_modules', 'wayside', 'bin', 'wayside.js');
const env = { ...process.env, DATABASE_URL: '' };
const node = (cwd, ...args) => execFileSync(process.execPath, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const npm = (cwd, ...args) => node(cwd, process.env.npm_execpath, '--loglevel=error', ...args);

const PROGRAM = `
import { assessStudyFile, noiseImpact, type Receiver } from 'wayside';
const { alternatives: [{ receivers, trace }] } = await assessStudyFile('STUDY');
const severe: Receiver[] = receivers.filter(({ impact, counted }) => counted && impact === 'severe');
// @ts-expect-error There is no category 4.
export const refused = () => noiseImpact({ projectDba: 60, existingDba: 50, category: 4, manual: 'FRA 2012' });
// @ts-expect-error A level is a number.
export const level: string = severe[0].projectDba;
console.log(severe.length, trace(severe[0].id).receiver.impact);`;

function install() {
  const source = process.argv.includes('--git')
    ? `git+${pathToFileURL(ROOT).href}`
    : path.join(
        folder,
        JSON.parse(npm(ROOT, 'pack', '--json', '--foreground-scripts=false', '--pack-destination', folder))[0].filename,
      );
  writeFileSync(path.join(installed, 'package.json'), '{"type":"module"}');
  npm(installed, 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  assert.match(npm(installed, 'exec', '--no', '--', 'wayside', '--version'), /^\d+\.\d+\.\d+/);
}

function useLibrary(study, severeSites) {
  writeFileSync(path.join(installed, 'use.ts'), PROGRAM.replace("'STUDY'", JSON.stringify(study)));
  const tsc = path.join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
  node(installed, tsc, '--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2023', 'use.ts');
  assert.equal(node(installed, 'use.js').trim(), `${severeSites} severe`);
}

async function serveMap(severeSites) {
  node(elsewhere, BIN, 'import', path.join('the study', 'study.json'));
  const service = spawn(process.execPath, [BIN, 'serve', '--port', '0'], {
    cwd: elsewhere,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(service, 'close');
  try {
    const [said] = await Promise.race([once(service.stdout, 'data'), ended]);
    const { origin } = new URL(/ready: (\S+)/.exec(said)[1]);
    const get = async (route) => {
      const response = await globalThis.fetch(origin + route);
      assert.equal(response.status, 200, route);
      return response;
    };
    for (const [, asset] of (await (await get('/')).text()).matchAll(/"(\/assets\/[^"]+)"/g))
      await (await get(asset)).blob();
    const [{ id }] = await (await get('/api/studies')).json();
    const [run] = await (await get(`/api/studies/${id}/runs`)).json();
    const at = `/api/studies/${id}/runs/${run.id}`;
    const [alternative] = (await (await get(at)).json()).summary.alternatives;
    assert.equal(alternative.totals.byImpact.severe.sites, severeSites);
    assert.match(await (await get(`${at}/alternatives/${alternative.id}/tiles/0/0/0.mvt`)).text(), /severe/);
  } finally {
    service.kill();
    await ended;
  }
}

try {
  for (const each of [installed, elsewhere]) mkdirSync(each);
  install();
  const cambridge = path.join(ROOT, '..', 'shared', 'real', 'cambridge-ma');
  const source = existsSync(cambridge) ? cambridge : path.join(installed, 'node_modules', 'wayside', 'data', 'sample');
  cpSync(source, path.join(elsewhere, 'the study'), { recursive: true, dereference: true });
  node(elsewhere, BIN, 'assess', path.join('the study', 'study.json'), '--out', 'the results');
  const summary = JSON.parse(readFileSync(path.join(elsewhere, 'the results', 'summary.json'), 'utf8'));
  const { sites } = summary.alternatives[0].totals.byImpact.severe;
  assert.ok(sites > 0);
  useLibrary(path.join(elsewhere, 'the study', 'study.json'), sites);
  await serveMap(sites);
  console.log(`The installed package assessed and served "${summary.study}", with ${sites} severe sites.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
