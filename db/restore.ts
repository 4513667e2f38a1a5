import type { BundledRun } from '../server/export/bundle/format.ts';
import type { Study } from '../server/study/schema.ts';
import type { StudyRow } from './studies.ts';
import type { Binding, Db } from './tables.ts';

const DONE = JSON.stringify({ step: 'Done', share: 1 });

/** The revision is kept, since it tells which runs are stale. */
export const insertRestoredStudy = (db: Db, document: Study, revision: number): Promise<StudyRow> =>
  db
    .insertInto('studies')
    .values({ document: JSON.stringify(document), revision })
    .returningAll()
    .executeTakeFirstOrThrow();

/** A finished run takes no more rows, so it is marked done only after `fill`. `db` must be a transaction. */
export async function insertRestoredRun(
  db: Db,
  place: { studyId: string; number: number },
  run: BundledRun,
  bindings: readonly Binding[],
  fill: (runId: string) => Promise<void>,
): Promise<void> {
  const { studyRevision, waysideVersion, unusedBuildings } = run;
  const { id: runId } = await db
    .insertInto('runs')
    .values({
      ...place,
      studyRevision,
      waysideVersion,
      unusedBuildings,
      document: JSON.stringify(run.document),
      summary: JSON.stringify(run.summary),
      status: 'running',
      progress: DONE,
      createdAt: new Date(run.createdAt),
      finishedAt: new Date(run.finishedAt),
    })
    .returning('id')
    .executeTakeFirstOrThrow();
  await db
    .insertInto('runLayers')
    .values(bindings.map((binding) => ({ ...binding, runId })))
    .execute();
  await fill(runId);
  await db.updateTable('runs').set({ status: 'done' }).where('id', '=', runId).execute();
}
