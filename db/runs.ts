import { sql, type Selectable } from 'kysely';
import type { Progress, Summary } from '../server/assessment/results.ts';
import type { Study } from '../server/study/schema.ts';
import { renew, type Claim } from './claims.ts';
import { boundLayers } from './layers.ts';
import { dropResults } from './results.ts';
import { dropPlan } from './stretches.ts';
import type { StudyRow } from './studies.ts';
import type { Db, Tables } from './tables.ts';
import { dropUnusedLayers } from './unused.ts';
import { touchUploads } from './uploads.ts';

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

export const isActive = ({ status }: Pick<RunRow, 'status'>): boolean => status === 'queued' || status === 'running';

const WAITING = JSON.stringify({ step: 'Waiting its turn', share: 0 });

/** Records a study's document and layers as they are now. The study must be locked. */
export async function insertRun(db: Db, study: StudyRow, waysideVersion: string): Promise<RunRow> {
  const run = await db
    .insertInto('runs')
    .values({
      studyId: study.id,
      number: sql`(select 1 + greatest(highest_deleted_run, (select max(number) from runs where study_id = studies.id))
        from studies where id = ${study.id})`,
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

export const runDocument = async (db: Db, runId: string): Promise<Study> =>
  (await db.selectFrom('runs').select('document').where('id', '=', runId).executeTakeFirstOrThrow()).document;

/** Takes a waiting run for this process, whose version is then the one that made it. */
export const claimRun = (db: Db, id: string, version: string): Promise<{ run: RunRow; claim: Claim } | undefined> =>
  db.transaction().execute(async (transaction) => {
    const waiting = transaction.selectFrom('runs').select('waysideVersion').where('id', '=', id);
    const earlier = await waiting.where('status', '=', 'queued').forNoKeyUpdate().executeTakeFirst();
    if (!earlier) return undefined;
    if (earlier.waysideVersion !== version) await dropPlan(transaction, id);
    const run = await transaction
      .updateTable('runs')
      .set({ status: 'running', waysideVersion: version, attempt: sql`attempt + 1`, heartbeatAt: sql`now()` })
      .where('id', '=', id)
      .returningAll()
      .executeTakeFirstOrThrow();
    return { run, claim: { table: 'runs' as const, id, runId: id, attempt: run.attempt } };
  });

export const recordProgress = (db: Db, claim: Claim, progress: Progress): Promise<void> =>
  renew(db, claim, sql`, progress = ${JSON.stringify(progress)}`);

/** The one step that makes a run's results visible. */
export const finishRun = (db: Db, claim: Claim, summary: Summary, unusedBuildings: number[]): Promise<void> =>
  renew(
    db,
    claim,
    sql`, status = 'done', finished_at = now(), summary = ${JSON.stringify(summary)},
      unused_buildings = ${unusedBuildings}::int[], progress = ${JSON.stringify({ step: 'Done', share: 1 })}`,
  );

/** Ends a run without results. False if it has ended or gone meanwhile. */
export async function endRun(db: Db, runId: string, status: 'failed' | 'cancelled', error?: string): Promise<boolean> {
  const ended = await db
    .updateTable('runs')
    .set({ status, error, finishedAt: sql`now()` })
    .where('id', '=', runId)
    .where('status', 'in', ['queued', 'running'])
    .returning('id')
    .executeTakeFirst();
  // In one transaction with the above, this could deadlock with a stretch. `sweep` drops what a crash here leaves.
  if (ended) await dropResults(db, runId);
  return ended !== undefined;
}

/** Locks the run, so that it gains no such use before the transaction ends. */
export async function runUses(db: Db, runId: string): Promise<{ isPublished: boolean; commentCount: number }> {
  await db.selectFrom('runs').select('id').where('id', '=', runId).forUpdate().execute();
  const { rows } = await sql<{ isPublished: boolean; commentCount: number }>`
    select exists (select from publications where run_id = ${runId} and stage = 'public') as is_published,
      (select count(*)::int from review_comments where run_id = ${runId}) as comment_count`.execute(db);
  return rows[0];
}

/** With the layers that only it used. Their files stay for a while, since an undo may want them. */
export async function deleteRun(db: Db, { id, studyId, number }: RunHead): Promise<void> {
  const layers = await boundLayers(db, { runId: id });
  await db.deleteFrom('runs').where('id', '=', id).execute();
  await sql`
    update studies set highest_deleted_run = greatest(highest_deleted_run, ${number}) where id = ${studyId}`.execute(
    db,
  );
  await touchUploads(
    db,
    layers.map(({ uploadId }) => uploadId),
  );
  await dropUnusedLayers(
    db,
    layers.map(({ layerId }) => layerId),
  );
}
