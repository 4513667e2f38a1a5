import { sql, type Insertable } from 'kysely';
import { groupBy } from '../server/group-by.ts';
import type { ReviewComment } from '../server/review/schemas.ts';
import { lockStudy } from './studies.ts';
import type { Db, Tables } from './tables.ts';

/** In the order of their numbers. With `id`, only that one. */
export async function listComments(db: Db, studyId: string, id?: string): Promise<ReviewComment[]> {
  let comments = db.selectFrom('reviewComments as c').where('c.studyId', '=', studyId);
  if (id) comments = comments.where('c.id', '=', id);
  const rows = await comments
    .innerJoin('runs', 'runs.id', 'c.runId')
    .selectAll('c')
    .select('runs.number as runNumber')
    .orderBy('c.number')
    .execute();
  const replies = await comments
    .innerJoin('reviewReplies as r', 'r.commentId', 'c.id')
    .selectAll('r')
    .orderBy('r.id')
    .execute();
  const repliesTo = groupBy(replies, ({ commentId }) => commentId);
  return rows.map((row) => ({
    ...row,
    createdAt: row.createdAt.toISOString(),
    resolvedAt: row.resolvedAt?.toISOString() ?? null,
    replies: (repliesTo.get(row.id) ?? []).map((reply) => ({ ...reply, createdAt: reply.createdAt.toISOString() })),
  }));
}

export const insertComment = (db: Db, comment: Omit<Insertable<Tables['reviewComments']>, 'number'>): Promise<string> =>
  db.transaction().execute(async (transaction) => {
    await lockStudy(transaction, comment.studyId);
    const number = sql<number>`(select coalesce(max(number), 0) + 1 from review_comments where study_id = ${comment.studyId})`;
    const inserted = transaction.insertInto('reviewComments').values({ ...comment, number });
    return (await inserted.returning('id').executeTakeFirstOrThrow()).id;
  });

export async function insertReply(db: Db, commentId: string, author: string | null, text: string): Promise<void> {
  await db.insertInto('reviewReplies').values({ commentId, author, text }).execute();
}

/** Resolving it twice leaves the first name on it. */
export async function setResolved(db: Db, id: string, isResolved: boolean, by: string | null): Promise<void> {
  await db
    .updateTable('reviewComments')
    .set(isResolved ? { resolvedAt: new Date(), resolvedBy: by } : { resolvedAt: null, resolvedBy: null })
    .where('id', '=', id)
    .where('resolvedAt', isResolved ? 'is' : 'is not', null)
    .execute();
}
