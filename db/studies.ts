import { sql, type Selectable } from 'kysely';
import type { Study } from '../server/study/schema.ts';
import { dropUnusedLayers, dropUnusedUploads } from './unused.ts';
import type { Db, Tables } from './tables.ts';

export type StudyRow = Selectable<Tables['studies']>;

export const listStudies = (db: Db): Promise<StudyRow[]> =>
  db.selectFrom('studies').selectAll().orderBy('updatedAt', 'desc').execute();

export const findStudy = (db: Db, id: string): Promise<StudyRow | undefined> =>
  db.selectFrom('studies').selectAll().where('id', '=', id).executeTakeFirst();

/** Finds a study and keeps others from changing it until the transaction ends. */
export const lockStudy = (db: Db, id: string): Promise<StudyRow | undefined> =>
  db.selectFrom('studies').selectAll().where('id', '=', id).forUpdate().executeTakeFirst();

export const insertStudy = (db: Db, study: Study): Promise<StudyRow> =>
  db
    .insertInto('studies')
    .values({ document: JSON.stringify(study), revision: 1 })
    .returningAll()
    .executeTakeFirstOrThrow();

/** Undefined if the study has changed, or gone, since `earlier` was read. */
export const updateStudy = (db: Db, earlier: StudyRow, study: Study): Promise<StudyRow | undefined> =>
  db
    .updateTable('studies')
    .set({ document: JSON.stringify(study), revision: earlier.revision + 1, updatedAt: sql`now()` })
    .where('id', '=', earlier.id)
    .where('revision', '=', earlier.revision)
    .returningAll()
    .executeTakeFirst();

/** Deletes a study with its runs, its layers, and the files that no other study uses. */
export const deleteStudy = (db: Db, id: string): Promise<void> =>
  db.transaction().execute(async (transaction) => {
    await lockStudy(transaction, id);
    const { rows } = await sql<{ id: string; uploadId: string }>`
      select id, upload_id from layers where id in (
        select layer_id from study_layers where study_id = ${id}
        union select layer_id from run_layers join runs on runs.id = run_id where study_id = ${id})`.execute(
      transaction,
    );
    await transaction.deleteFrom('studies').where('id', '=', id).execute();
    await dropUnusedLayers(
      transaction,
      rows.map((layer) => layer.id),
    );
    await dropUnusedUploads(
      transaction,
      rows.map((layer) => layer.uploadId),
    );
  });
