// Gets a fresh clone ready. It runs before anything is installed, so it uses Node alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const inRoot = (...parts) => path.join(ROOT, ...parts);
const readJson = (...parts) => JSON.parse(readFileSync(inRoot(...parts), 'utf8'));

const vite = (config) => ['vite', 'vite', 'build', '--config', config, '--logLevel', 'warn'];

const TYPES = {
  name: 'types',
  sources: ['server', 'tsconfig.json', 'tsconfig.build.json'],
  outputs: ['types'],
  command: ['typescript', 'tsc', '-p', 'tsconfig.build.json'],
};
const BUILDS = [
  {
    name: 'service',
    sources: ['server', 'db', 'migrations', 'scripts/service.vite.config.ts'],
    outputs: ['server'],
    command: vite('scripts/service.vite.config.ts'),
  },
  {
    name: 'page',
    // The page shares the study's schema and the criteria with the service.
    sources: ['web', 'server'],
    outputs: ['web'],
    command: vite('web/vite.config.ts'),
  },
  {
    name: 'public page',
    sources: ['web/resident', 'server/display', 'server/publish'],
    outputs: ['resident'],
    command: vite('web/resident/vite.config.ts'),
  },
];

function stop(message) {
  console.error(message);
  process.exit(1);
}

/** Runs a command of an installed package without a shell, and returns its exit code. */
export function runTool(packageName, command, ...args) {
  const { bin } = readJson('node_modules', packageName, 'package.json');
  const script = inRoot('node_modules', packageName, bin[command] ?? bin);
  return spawnSync(process.execPath, [script, ...args], { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
}

function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  const [leastMajor, leastMinor] = readJson('package.json').engines.node.match(/\d+/g).map(Number);
  if (major < leastMajor || (major === leastMajor && minor < leastMinor)) {
    stop(`Wayside needs Node ${leastMajor}.${leastMinor} or later, and this is ${process.version}. Upgrade Node.`);
  }
}

/** npm writes its own list last, so an install that was interrupted has none. */
const isInstalled = () =>
  existsSync(inRoot('node_modules', '.package-lock.json')) &&
  Object.entries(readJson('package-lock.json').packages).every(
    ([folder, { version, optional, devOptional }]) =>
      !folder ||
      (existsSync(inRoot(folder, 'package.json'))
        ? readJson(folder, 'package.json').version === version
        : optional || devOptional),
  );

function install() {
  if (isInstalled()) return;
  console.error('Installing packages...');
  const npm = process.env.npm_execpath ?? stop('Packages are missing. Run "npm ci" first.');
  const args = [npm, 'ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  if (spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }).status !== 0) {
    stop('The packages could not be installed. Check the connection to the npm registry, and try again.');
  }
}

function fingerprint(sources) {
  const hash = createHash('sha256');
  const add = (relative) => {
    if (statSync(inRoot(relative)).isFile()) hash.update(relative).update(readFileSync(inRoot(relative)));
    else for (const name of readdirSync(inRoot(relative)).sort()) add(path.join(relative, name));
  };
  [...sources, 'package-lock.json'].forEach(add);
  return hash.digest('hex');
}

function build({ name, sources, outputs, command }) {
  const stamp = inRoot('dist', `${name}.built`);
  const current = fingerprint(sources);
  const folders = outputs.map((folder) => inRoot('dist', folder));
  if ([stamp, ...folders].every(existsSync) && readFileSync(stamp, 'utf8') === current) return;
  console.error(`Building the ${name}...`);
  for (const old of [stamp, ...folders]) rmSync(old, { recursive: true, force: true });
  if (runTool(...command) !== 0) stop(`The ${name} did not build. The errors are above.`);
  writeFileSync(stamp, current);
}

/** All that the package holds. Without the build tools, as after `npm ci --omit=dev`, it keeps what was built. */
export function buildPackage() {
  if (existsSync(inRoot('node_modules', 'vite'))) [...BUILDS, TYPES].forEach(build);
}

/** Installs what is missing and builds what is stale. */
export function setUp() {
  checkNode();
  install();
  BUILDS.forEach(build);
}
