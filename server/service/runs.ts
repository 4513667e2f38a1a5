import { setTimeout as sleep } from 'node:timers/promises';
import { boundLayers } from '../../db/layers.ts';
import { findRun, insertRun, type RunRow } from '../../db/runs.ts';
import { lockStudy } from '../../db/studies.ts';
import type { OnProgress } from '../assessment/results.ts';
import { VERSION } from '../package.ts';
import { found, NO_STUDY } from './errors.ts';
import type { Service } from './service.ts';
import { missingFiles, missingFilesError } from './study-files.ts';

/** Queues a run of the study as it stands. Its input was checked when it was saved. */
export async function startRun({ db, queue }: Service, studyId: string): Promise<RunRow> {
  const run = await db.transaction().execute(async (transaction) => {
    const study = found(await lockStudy(transaction, studyId), NO_STUDY);
    const layers = await boundLayers(transaction, { studyId });
    const missing = missingFiles(study.document, layers);
    if (missing.length > 0) throw missingFilesError(missing);
    const created = await insertRun(transaction, study, VERSION);
    await queue.add(transaction, created.id);
    return created;
  });
  queue.wake();
  return run;
}

export async function waitForRun({ db }: Service, { studyId, id }: RunRow, onProgress?: OnProgress): Promise<RunRow> {
  for (;;) {
    const run = found(await findRun(db, studyId, id), NO_STUDY);
    if (run.status === 'done' || run.status === 'failed') return run;
    onProgress?.(run.progress);
    await sleep(200);
  }
}
