import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { cp, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import lockfile from 'proper-lockfile';
import { openDatabase } from '../../db/connection.ts';
import { describeWith, ROOT } from './needs.ts';
import { freshServerDatabase } from './postgres.ts';

/** Creating an embedded database takes many seconds, so the tests copy one that is made once for each schema. */
async function embeddedTemplate() {
  const migrations = path.join(ROOT, 'migrations');
  const hash = createHash('sha256').update(readFileSync(path.join(ROOT, 'package.json')));
  for (const name of readdirSync(migrations).sort()) hash.update(readFileSync(path.join(migrations, name)));
  const templates = path.join(ROOT, 'dist', 'test-databases');
  const template = path.join(templates, hash.digest('hex').slice(0, 16));
  await mkdir(templates, { recursive: true });
  const release = await lockfile.lock(templates, { stale: 30_000, retries: { retries: 170, factor: 1 } });
  try {
    if (!existsSync(template)) {
      for (const old of readdirSync(templates)) await rm(path.join(templates, old), { recursive: true });
      const folder = path.join(templates, 'unfinished');
      await (await openDatabase({ folder })).close();
      await rename(folder, template);
    }
  } finally {
    await release();
  }
  return template;
}

/** An empty database, 'embedded' or 'postgresql': its `location`, and `drop()` for when it has been closed. */
export async function freshDatabase(kind = 'embedded') {
  if (kind === 'embedded') {
    const folder = await mkdtemp(path.join(tmpdir(), 'wayside-test-'));
    await cp(await embeddedTemplate(), folder, { recursive: true });
    return { location: { folder }, drop: () => rm(folder, { recursive: true, force: true }) };
  }
  return freshServerDatabase();
}

/** The same suite on both databases. `body` gets the kind, for `freshDatabase` or `startServer`. */
export function onEachDatabase(title, body, needs = []) {
  describeWith(needs, `${title}, embedded`, () => body('embedded'));
  describeWith(['postgres', ...needs], `${title}, PostgreSQL`, () => body('postgresql'));
}
