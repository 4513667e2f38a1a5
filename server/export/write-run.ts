import { mkdir, mkdtemp, readFile, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { RunResult, Summary } from '../assessment/results.ts';
import { InputError } from '../input-error.ts';
import { RESULT_FILE_NAMES, RESULT_FILES, summaryJson } from './result-files.ts';

/** The alternatives of the run that was last written to a folder, if any was. */
async function earlierIds(folder: string): Promise<string[]> {
  try {
    const { alternatives } = JSON.parse(await readFile(path.join(folder, 'summary.json'), 'utf8')) as Summary;
    return alternatives.map(({ id }) => id).filter((id) => /^[\w-]+$/.test(id));
  } catch {
    return [];
  }
}

async function replaceFiles(run: RunResult, folder: string, staging: string): Promise<void> {
  for (const { summary, receivers, contours } of run.alternatives) {
    const rows = { receivers: receivers.map(({ receiver }) => receiver), contours };
    await mkdir(path.join(staging, summary.id));
    for (const name of RESULT_FILE_NAMES)
      await writeFile(path.join(staging, summary.id, name), RESULT_FILES[name].write(rows));
  }
  await writeFile(path.join(staging, 'summary.json'), summaryJson(run.summary));

  // summary.json goes first and comes back last, so a folder that has one holds one whole run.
  const ids = run.alternatives.map(({ summary }) => summary.id);
  for (const id of ids) await mkdir(path.join(folder, id), { recursive: true });
  const dropped = (await earlierIds(folder)).filter((id) => !ids.includes(id));
  await rm(path.join(folder, 'summary.json'), { force: true });
  for (const id of dropped) {
    for (const name of RESULT_FILE_NAMES) await rm(path.join(folder, id, name), { force: true });
    await rmdir(path.join(folder, id)).catch(() => {}); // It stays if the user keeps other files there.
  }
  const files = [...ids.flatMap((id) => RESULT_FILE_NAMES.map((name) => path.join(id, name))), 'summary.json'];
  for (const file of files) await rename(path.join(staging, file), path.join(folder, file));
}

/** Writes a run's files into a folder, in place of those of an earlier run. */
export async function writeRun(run: RunResult, folder: string): Promise<void> {
  let staging: string | undefined;
  try {
    await mkdir(folder, { recursive: true });
    staging = await mkdtemp(path.join(folder, '.writing-'));
    await replaceFiles(run, folder, staging);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    const remedy = 'Choose a folder that you can write to, and close any program that has its files open.';
    throw new InputError(`Cannot write the results to ${folder} (${message}). ${remedy}`);
  } finally {
    if (staging) await rm(staging, { recursive: true, force: true });
  }
}
