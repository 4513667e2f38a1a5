import { isActive, listRuns, type RunHead } from '../../db/runs.ts';
import { listStudies, type StudyRow } from '../../db/studies.ts';
import type { Db } from '../../db/tables.ts';
import { compact } from '../../db/unused.ts';
import { megabytes } from '../import/limits.ts';
import { InputError } from '../input-error.ts';
import { ConflictError, found } from '../service/errors.ts';
import { cancelRun, removeRun } from '../service/runs.ts';
import { auditCommand } from './audit.ts';
import { existingDatabase } from './database.ts';
import { print } from './terminal.ts';
import { withWorkshop } from './workshop.ts';

export interface RunsOptions {
  data: string;
  keep?: number;
}

async function storedRuns(db: Db, studyId: string): Promise<{ study: StudyRow; runs: RunHead[] }> {
  const match = (await listStudies(db)).find(({ id }) => id === studyId.toLowerCase());
  const study = found(match, `No stored study has the id "${studyId}". "wayside runs list" gives the ids.`);
  return { study, runs: await listRuns(db, study.id) };
}

const numbered = (runs: readonly RunHead[], number: number): RunHead =>
  found(
    runs.find((run) => run.number === number),
    `This study has no run ${number}.`,
  );

export const listCommand = ({ data }: RunsOptions): Promise<void> =>
  withWorkshop(existingDatabase(data), async ({ db }) => {
    const studies = await listStudies(db);
    if (studies.length === 0) print('No study is stored.');
    for (const { id, document } of studies) {
      print(`${id}  ${document.name}`);
      for (const { number, status, createdAt, error } of await listRuns(db, id))
        print(`  Run ${number}  ${createdAt.toISOString().slice(0, 16)}Z  ${status}  ${error ?? ''}`);
    }
  });

export const cancelCommand = (studyId: string, number: number, { data }: RunsOptions): Promise<void> =>
  withWorkshop(existingDatabase(data), async ({ db }) => {
    const { study, runs } = await storedRuns(db, studyId);
    await cancelRun(db, numbered(runs, number));
    await auditCommand(db, 'Cancel a run', `Run ${number}`, study);
    print(`Run ${number} is cancelled.`);
  });

function olderThan(runs: readonly RunHead[], keep: number): RunHead[] {
  const oldestKept = keep === 0 ? Infinity : (runs.filter(({ status }) => status === 'done').at(keep - 1)?.number ?? 0);
  return runs.filter((run) => run.number < oldestKept && !isActive(run));
}

export async function deleteCommand(studyId: string, number: number | undefined, options: RunsOptions): Promise<void> {
  const { data, keep } = options;
  if ((number === undefined) === (keep === undefined)) throw new InputError("Give either a run's number or --keep.");
  await withWorkshop(existingDatabase(data), async ({ db }) => {
    const { study, runs } = await storedRuns(db, studyId);
    const unwanted = number === undefined ? olderThan(runs, keep ?? 0) : [numbered(runs, number)];
    if (unwanted.length === 0) print('There is no older run.');
    for (const run of unwanted) {
      try {
        await removeRun(db, run);
      } catch (error) {
        if (!(error instanceof ConflictError) || keep === undefined) throw error;
        print(error.message);
        continue;
      }
      await auditCommand(db, 'Delete a run', `Run ${run.number}`, study);
      print(`Run ${run.number} is deleted.`);
    }
  });
}

export const compactCommand = ({ data }: RunsOptions): Promise<void> =>
  withWorkshop(existingDatabase(data), async ({ db }) => {
    const [before, after] = (await compact(db)).map(megabytes);
    print(`The database took ${before}, and now takes ${after}.`);
  });
