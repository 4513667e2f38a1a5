import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../input-error.ts';
import type { Files } from './build-data.ts';

/** Lists the files of the site, so that the next one removes those and no others. */
const LIST = 'wayside-files.txt';
const OURS = /^(index\.html|(assets|data)\/\w[\w.-]*)$/;

/** Whatever else the folder holds would go to the web host with the site. */
export async function checkFolder(folder: string): Promise<void> {
  const names = await readdir(folder).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return [] as string[];
    throw new InputError(`Cannot write the site to ${folder} (${error.code}). Name a folder that you can write to.`);
  });
  if (names.includes(LIST) || names.every((name) => name.startsWith('.'))) return;
  throw new InputError(
    `${folder} holds other files, which would be made public with the site. Give --out a new or empty folder.`,
  );
}

async function replaceFiles(site: Files, folder: string, staging: string): Promise<void> {
  const names = [...site.keys()];
  for (const [i, name] of names.entries()) await writeFile(path.join(staging, String(i)), site.get(name) as Uint8Array);
  const list = path.join(folder, LIST);
  const earlier = existsSync(list) ? (await readFile(list, 'utf8')).split(/\r?\n/) : [];
  const stale = earlier.filter((name) => OURS.test(name) && !site.has(name));
  // Should this be cut short, the list still names every file to clear up.
  await writeFile(list, [...names, ...stale].join('\n'));
  for (const [i, name] of names.entries()) {
    await mkdir(path.dirname(path.join(folder, name)), { recursive: true });
    await rename(path.join(staging, String(i)), path.join(folder, name));
  }
  // An earlier edition may hold a field that has since been taken back.
  for (const name of stale) await rm(path.join(folder, name), { force: true });
  await writeFile(list, `${names.join('\n')}\n`);
}

/** Writes a static site into a folder, in place of an earlier one. */
export async function writeSite(site: Files, folder: string): Promise<void> {
  let staging: string | undefined;
  try {
    await mkdir(folder, { recursive: true });
    staging = await mkdtemp(path.join(folder, '.writing-'));
    await replaceFiles(site, folder, staging);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new InputError(`Cannot write the site to ${folder} (${code}). Name a folder that you can write to.`);
  } finally {
    if (staging) await rm(staging, { recursive: true, force: true });
  }
}
