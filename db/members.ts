import { sql } from 'kysely';
import type { StudyRole } from '../server/accounts/roles.ts';
import type { Member } from '../server/accounts/schemas.ts';
import type { Db } from './tables.ts';

/** An account's own role, where it is admin or reviewer, overrules its membership's. */
const ROLE = sql<StudyRole>`
  case users.role when 'admin' then 'analyst' when 'reviewer' then 'reviewer' else members.role end`.as('role');

export const listMembers = (db: Db, studyId: string): Promise<Member[]> =>
  db
    .selectFrom('members')
    .innerJoin('users', 'users.name', 'members.userName')
    .select(['users.name', ROLE, 'users.disabled'])
    .where('studyId', '=', studyId)
    .orderBy('users.name')
    .execute();

/** Someone's role in each of their studies, by the study's id. */
export async function membershipsOf(db: Db, userName: string): Promise<Map<string, StudyRole>> {
  const rows = await db
    .selectFrom('members')
    .innerJoin('users', 'users.name', 'members.userName')
    .select(['studyId', ROLE])
    .where('userName', '=', userName)
    .execute();
  return new Map(rows.map(({ studyId, role }) => [studyId, role]));
}

export async function putMember(db: Db, studyId: string, userName: string, role: StudyRole): Promise<void> {
  await db
    .insertInto('members')
    .values({ studyId, userName, role })
    .onConflict((conflict) => conflict.columns(['studyId', 'userName']).doUpdateSet({ role }))
    .execute();
}

export async function deleteMember(db: Db, studyId: string, userName: string): Promise<boolean> {
  const member = db.deleteFrom('members').where('studyId', '=', studyId).where('userName', '=', userName);
  return (await member.returning('userName').execute()).length > 0;
}

export async function markSender(db: Db, uploadIds: readonly string[], userName: string): Promise<void> {
  await sql`update uploads set sent_by = ${userName} where id = any(${uploadIds}::uuid[])`.execute(db);
}

/** Whether they sent it, or belong to a study that has used it. */
export async function isUploadOf(db: Db, uploadId: string, userName: string): Promise<boolean> {
  const { rows } = await sql`
    select id from uploads where id = ${uploadId} and (sent_by = ${userName} or exists (
      select from study_uploads join members using (study_id) where upload_id = uploads.id and user_name = ${userName}
    ))`.execute(db);
  return rows.length > 0;
}
