import { setTimeout as sleep } from 'node:timers/promises';
import { boundLayers } from '../../db/layers.ts';
import { deleteRun, endRun, findRun, insertRun, isActive, runUses, type RunHead, type RunRow } from '../../db/runs.ts';
import { lockStudy } from '../../db/studies.ts';
import type { Db } from '../../db/tables.ts';
import { reuseSpace } from '../../db/unused.ts';
import type { OnProgress } from '../assessment/results.ts';
import { VERSION } from '../package.ts';
import { count } from '../words.ts';
import { ConflictError, found, NO_STUDY } from './errors.ts';
import type { Service } from './service.ts';
import { missingFiles, missingFilesError } from './study-files.ts';

/** Queues a run of the study as it stands. Its input was checked when it was saved. */
export async function startRun({ db, queues }: Service, studyId: string): Promise<RunRow> {
  const run = await db.transaction().execute(async (transaction) => {
    const study = found(await lockStudy(transaction, studyId), NO_STUDY);
    const layers = await boundLayers(transaction, { studyId });
    const missing = missingFiles(study.document, layers);
    if (missing.length > 0) throw missingFilesError(missing);
    const created = await insertRun(transaction, study, VERSION);
    await queues.runs.add(transaction, created.id);
    return created;
  });
  queues.runs.wake();
  return run;
}

export async function waitForRun({ db }: Service, { studyId, id }: RunRow, onProgress?: OnProgress): Promise<RunRow> {
  for (;;) {
    const run = found(await findRun(db, studyId, id), NO_STUDY);
    if (!isActive(run)) return run;
    onProgress?.(run.progress);
    await sleep(200);
  }
}

/** Whoever is working on it finds out at their next sign of life. */
export async function cancelRun(db: Db, { id, number, status }: RunHead): Promise<void> {
  if (status !== 'cancelled' && !(await endRun(db, id, 'cancelled')))
    throw new ConflictError(`Run ${number} has ended, so there is nothing to cancel.`);
}

/** A run that others have seen or spoken of is a record, and goes only with its study. */
export async function removeRun(db: Db, run: RunHead): Promise<void> {
  const refuse = (why: string): never => {
    throw new ConflictError(`Run ${run.number} is kept: ${why}`);
  };
  if (isActive(run)) refuse('it has not ended. Cancel it first.');
  await db.transaction().execute(async (transaction) => {
    found(await lockStudy(transaction, run.studyId), NO_STUDY);
    const { isPublished, commentCount } = await runUses(transaction, run.id);
    if (isPublished) refuse('it is the last one that was published. Publish another first.');
    if (commentCount > 0) refuse(`it has ${count(commentCount, 'review comment')}.`);
    await deleteRun(transaction, run);
  });
  await reuseSpace(db);
}
