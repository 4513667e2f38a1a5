import { sql, type Selectable } from 'kysely';
import type { Progress } from '../server/assessment/results.ts';
import type { DesignInputs, DesignStatus } from '../server/design/job.ts';
import type { StudyRow } from './studies.ts';
import type { Db, Tables } from './tables.ts';

export type DesignRow = Selectable<Tables['wallDesigns']>;

const HEAD = [
  'id',
  'alternativeId',
  'studyRevision',
  'status',
  'progress',
  'error',
  'createdAt',
  'finishedAt',
] as const;
export type DesignHeadRow = Pick<DesignRow, (typeof HEAD)[number]>;

const ACTIVE = ['queued', 'running'] as const;
/** A design is a proposal and not evidence, so a study keeps only its latest. */
export const DESIGNS_KEPT = 20;

/** The study must be locked. */
export async function insertDesign(
  db: Db,
  { id: studyId, revision }: StudyRow,
  alternativeId: string,
  inputs: DesignInputs,
  layerIds: Record<string, string>,
): Promise<DesignRow> {
  const older = db
    .selectFrom('wallDesigns')
    .select('id')
    .where('studyId', '=', studyId)
    .orderBy('createdAt', 'desc')
    .offset(DESIGNS_KEPT - 1);
  await db.deleteFrom('wallDesigns').where('id', 'in', older).where('status', 'not in', ACTIVE).execute();
  return db
    .insertInto('wallDesigns')
    .values({
      ...{ studyId, studyRevision: revision, alternativeId, status: 'queued' },
      ...{ inputs: JSON.stringify(inputs), layerIds: JSON.stringify(layerIds) },
      progress: JSON.stringify({ step: 'Waiting its turn', share: 0 }),
    })
    .returningAll()
    .executeTakeFirstOrThrow();
}

export const findDesign = (db: Db, studyId: string, id: string): Promise<DesignRow | undefined> =>
  db.selectFrom('wallDesigns').selectAll().where('id', '=', id).where('studyId', '=', studyId).executeTakeFirst();

export const listDesigns = (db: Db, studyId: string): Promise<DesignHeadRow[]> =>
  db.selectFrom('wallDesigns').select(HEAD).where('studyId', '=', studyId).orderBy('createdAt', 'desc').execute();

export const claimDesign = (db: Db, id: string): Promise<DesignRow | undefined> =>
  db
    .updateTable('wallDesigns')
    .set({ status: 'running', heartbeatAt: sql`now()` })
    .where('id', '=', id)
    .where('status', '=', 'queued')
    .returningAll()
    .executeTakeFirst();

/** False once the design has been cancelled, given up or deleted, by any process. */
export async function recordDesignProgress(db: Db, id: string, progress: Progress): Promise<boolean> {
  const row = await db
    .updateTable('wallDesigns')
    .set({ progress: JSON.stringify(progress), heartbeatAt: sql`now()` })
    .where('id', '=', id)
    .where('status', '=', 'running')
    .returning('id')
    .executeTakeFirst();
  return row !== undefined;
}

/** False if the design has ended or gone meanwhile. `result` is JSON text. */
export async function endDesign(
  db: Db,
  id: string,
  ending: { status: DesignStatus; result?: string; error?: string },
): Promise<boolean> {
  const progress = ending.status === 'done' ? JSON.stringify({ step: 'Done', share: 1 }) : undefined;
  const row = await db
    .updateTable('wallDesigns')
    .set({ ...ending, progress, finishedAt: sql`now()` })
    .where('id', '=', id)
    .where('status', 'in', ACTIVE)
    .returning('id')
    .executeTakeFirst();
  return row !== undefined;
}

export const waitingDesignIds = async (db: Db): Promise<string[]> =>
  (await db.selectFrom('wallDesigns').select('id').where('status', '=', 'queued').execute()).map(({ id }) => id);

/** Fails the designs whose process has given no sign of life for some time. */
export async function failSilentDesigns(db: Db, seconds: number, error: string): Promise<void> {
  await db
    .updateTable('wallDesigns')
    .set({ status: 'failed', error, finishedAt: sql`now()` })
    .where('status', '=', 'running')
    .where('heartbeatAt', '<=', sql<Date>`now() - make_interval(secs => ${seconds})`)
    .execute();
}
