// A PostgreSQL server of one's own, for tests that stop it and for benchmarks. It needs Debian's layout.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { chmod, mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:net';
import path from 'node:path';
import { promisify } from 'node:util';

const SHARE = '/usr/share/postgresql';
const major = (existsSync(SHARE) ? readdirSync(SHARE) : []).findLast((each) =>
  existsSync(path.join(SHARE, each, 'extension', 'postgis.control')),
);
export const hasOwnPostgres = major !== undefined;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function startOwnPostgres(...settings) {
  // The tests' own temporary folder is closed to the user postgres.
  const folder = await mkdtemp('/tmp/wayside-postgres-');
  await chmod(folder, 0o777);
  // PostgreSQL refuses to run as root.
  const owner = process.getuid?.() === 0 ? ['runuser', '-u', 'postgres', '--'] : [];
  const asOwner = (...command) => {
    const [program, ...args] = [...owner, ...command];
    return promisify(execFile)(program, args, { cwd: folder });
  };
  const tool = (name, ...args) => asOwner(`/usr/lib/postgresql/${major}/bin/${name}`, '-D', 'data', ...args);
  const port = await freePort();
  const options = [`-p ${port} -k ${folder}`, 'listen_addresses=127.0.0.1', ...settings].join(' -c ');
  const start = () => tool('pg_ctl', '-l', 'log', '-w', '-o', options, 'start');
  const stop = () => tool('pg_ctl', '-m', 'immediate', 'stop');
  await tool('initdb', '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--locale=C.UTF-8', '--no-sync');
  await start();
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    start,
    stop,
    asOwner,
    pid: () => parseInt(readFileSync(path.join(folder, 'data', 'postmaster.pid'), 'utf8')),
    drop: () =>
      stop()
        .catch(() => {})
        .then(() => rm(folder, { recursive: true, force: true })),
  };
}
