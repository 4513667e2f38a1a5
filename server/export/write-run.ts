import { closeSync, openSync, writeFileSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { RunResult, Summary } from '../assessment/results.ts';
import { InputError } from '../input-error.ts';
import { RESULT_FILE_NAMES, RESULT_FILES, summaryJson, tableCsv } from './result-files.ts';
import { batched } from './zip.ts';

/** Text by its path, which is in the folder itself or in that of one of the run's alternatives. */
type MoreFiles = Record<string, string>;

const filesOf = ({ alternatives }: Summary): string[] =>
  alternatives.flatMap(({ id, tables }) =>
    [...RESULT_FILE_NAMES, ...tables.map((table) => `${table.id}.csv`)].map((name) => `${id}/${name}`),
  );

/** The files of the run that was last written to a folder, if any was. */
async function earlierFiles(folder: string): Promise<string[]> {
  try {
    const summary = JSON.parse(await readFile(path.join(folder, 'summary.json'), 'utf8')) as Summary;
    return filesOf(summary).filter((file) => /^[\w-]+\/[\w-]+\.\w+$/.test(file));
  } catch {
    return [];
  }
}

/** A stream would copy each piece into a Buffer, and every 64 MB of those sets off a full collection. */
function writePieces(filePath: string, pieces: Iterable<string>): void {
  const file = openSync(filePath, 'w');
  try {
    for (const text of batched(pieces)) writeFileSync(file, text);
  } finally {
    closeSync(file);
  }
}

async function replaceFiles(run: RunResult, folder: string, staging: string, more: MoreFiles): Promise<void> {
  for (const { summary, receivers, contours, tables } of run.alternatives) {
    const rows = { receivers: receivers.map(({ receiver }) => receiver), contours };
    await mkdir(path.join(staging, summary.id));
    for (const name of RESULT_FILE_NAMES)
      writePieces(path.join(staging, summary.id, name), RESULT_FILES[name].write(rows));
    for (const table of tables) await writeFile(path.join(staging, summary.id, `${table.id}.csv`), tableCsv(table));
  }
  for (const [file, text] of Object.entries(more)) await writeFile(path.join(staging, file), text);
  await writeFile(path.join(staging, 'summary.json'), summaryJson(run.summary));

  // summary.json goes first and comes back last, so a folder that has one holds one whole run.
  const ids = run.summary.alternatives.map(({ id }) => id);
  for (const id of ids) await mkdir(path.join(folder, id), { recursive: true });
  const files = filesOf(run.summary);
  const dropped = (await earlierFiles(folder)).filter((file) => !files.includes(file));
  await rm(path.join(folder, 'summary.json'), { force: true });
  for (const file of dropped) await rm(path.join(folder, file), { force: true });
  for (const id of new Set(dropped.map((file) => path.dirname(file))))
    if (!ids.includes(id)) await rmdir(path.join(folder, id)).catch(() => {}); // It stays if the user keeps other files there.
  for (const file of [...files, ...Object.keys(more), 'summary.json'])
    await rename(path.join(staging, file), path.join(folder, file));
}

/** Writes a run's files into a folder, in place of those of an earlier run. */
export async function writeRun(run: RunResult, folder: string, more: MoreFiles = {}): Promise<void> {
  let staging: string | undefined;
  try {
    await mkdir(folder, { recursive: true });
    staging = await mkdtemp(path.join(folder, '.writing-'));
    await replaceFiles(run, folder, staging, more);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    const remedy = 'Choose a folder that you can write to, and close any program that has its files open.';
    throw new InputError(`Cannot write the results to ${folder} (${message}). ${remedy}`);
  } finally {
    if (staging) await rm(staging, { recursive: true, force: true });
  }
}
