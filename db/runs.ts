import { sql, type Selectable } from 'kysely';
import type { Progress, Summary } from '../server/assessment/results.ts';
import type { StudyRow } from './studies.ts';
import type { Db, Tables } from './tables.ts';

export type RunRow = Selectable<Tables['runs']>;

const HEAD = [
  'id',
  'studyId',
  'number',
  'studyRevision',
  'waysideVersion',
  'status',
  'progress',
  'error',
  'createdAt',
  'finishedAt',
] as const;
export type RunHead = Pick<RunRow, (typeof HEAD)[number]>;

const WAITING = JSON.stringify({ step: 'Waiting its turn', share: 0 });

/** Records a study's document and layers as they are now. The study must be locked. */
export async function insertRun(db: Db, study: StudyRow, waysideVersion: string): Promise<RunRow> {
  const run = await db
    .insertInto('runs')
    .values({
      studyId: study.id,
      number: sql`(select coalesce(max(number), 0) + 1 from runs where study_id = ${study.id})`,
      studyRevision: study.revision,
      document: JSON.stringify(study.document),
      waysideVersion,
      status: 'queued',
      progress: WAITING,
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  await sql`
    insert into run_layers (run_id, role, key, file, layer_id)
    select ${run.id}::uuid, role, key, file, layer_id from study_layers where study_id = ${study.id}`.execute(db);
  return run;
}

export const findRun = (db: Db, studyId: string, runId: string): Promise<RunRow | undefined> =>
  db.selectFrom('runs').selectAll().where('id', '=', runId).where('studyId', '=', studyId).executeTakeFirst();

export const listRuns = (db: Db, studyId: string): Promise<RunHead[]> =>
  db.selectFrom('runs').select(HEAD).where('studyId', '=', studyId).orderBy('number', 'desc').execute();

/** Takes a waiting run for this process, whose version is then the one that made it. */
export const claimRun = (db: Db, runId: string, waysideVersion: string): Promise<RunRow | undefined> =>
  db
    .updateTable('runs')
    .set({ status: 'running', waysideVersion, heartbeatAt: sql`now()` })
    .where('id', '=', runId)
    .where('status', '=', 'queued')
    .returningAll()
    .executeTakeFirst();

export async function recordProgress(db: Db, runId: string, progress: Progress): Promise<void> {
  await db
    .updateTable('runs')
    .set({ progress: JSON.stringify(progress), heartbeatAt: sql`now()` })
    .where('id', '=', runId)
    .where('status', '=', 'running')
    .execute();
}

/** The one step that makes a run's results visible. It fails if the run was given up meanwhile. */
export async function finishRun(db: Db, runId: string, summary: Summary, unusedBuildings: number[]): Promise<void> {
  const progress = JSON.stringify({ step: 'Done', share: 1 });
  await db
    .updateTable('runs')
    .set({ status: 'done', summary: JSON.stringify(summary), unusedBuildings, progress, finishedAt: sql`now()` })
    .where('id', '=', runId)
    .where('status', '=', 'running')
    .returning('id')
    .executeTakeFirstOrThrow();
}

/** False if the run has ended or gone meanwhile. */
export const failRun = (db: Db, runId: string, error: string): Promise<boolean> =>
  db.transaction().execute(async (transaction) => {
    const failed = await transaction
      .updateTable('runs')
      .set({ status: 'failed', error, finishedAt: sql`now()` })
      .where('id', '=', runId)
      .where('status', 'in', ['queued', 'running'])
      .returning('id')
      .executeTakeFirst();
    if (failed) await transaction.deleteFrom('resultSets').where('runId', '=', runId).execute();
    return failed !== undefined;
  });

/** Undoes `claimRun`. False if the run has ended or gone meanwhile. */
export async function releaseRun(db: Db, runId: string): Promise<boolean> {
  const released = await db
    .updateTable('runs')
    .set({ status: 'queued', progress: WAITING })
    .where('id', '=', runId)
    .where('status', '=', 'running')
    .returning('id')
    .executeTakeFirst();
  if (released) await db.deleteFrom('resultSets').where('runId', '=', runId).execute();
  return released !== undefined;
}

/** Runs whose process has given no sign of life for some time. */
export async function silentRunIds(db: Db, seconds: number): Promise<string[]> {
  const runs = await db
    .selectFrom('runs')
    .select('id')
    .where('status', '=', 'running')
    .where('heartbeatAt', '<=', sql<Date>`now() - make_interval(secs => ${seconds})`)
    .execute();
  return runs.map(({ id }) => id);
}
