import type { Insertable, Selectable } from 'kysely';
import type { Db, Tables } from './tables.ts';

export type CommentRow = Selectable<Tables['publicComments']>;

export async function insertPublicComment(db: Db, comment: Insertable<Tables['publicComments']>): Promise<void> {
  await db.insertInto('publicComments').values(comment).execute();
}

/** Newest first. */
export function listPublicComments(
  db: Db,
  studyId: string,
  page?: { limit: number; offset: number },
): Promise<CommentRow[]> {
  const query = db.selectFrom('publicComments').selectAll().where('studyId', '=', studyId).orderBy('id', 'desc');
  return (page ? query.limit(page.limit).offset(page.offset) : query).execute();
}

export async function countPublicComments(db: Db, studyId: string): Promise<number> {
  const { total } = await db
    .selectFrom('publicComments')
    .select(({ fn }) => fn.countAll().as('total'))
    .where('studyId', '=', studyId)
    .executeTakeFirstOrThrow();
  return Number(total);
}
