import { sql, type Insertable, type Selectable } from 'kysely';
import type { Role } from '../server/accounts/roles.ts';
import type { Db, Tables } from './tables.ts';

export type CredentialRow = Selectable<Tables['credentials']>;
export type CredentialKind = CredentialRow['kind'];

export const insertCredential = (db: Db, credential: Insertable<Tables['credentials']>): Promise<CredentialRow> =>
  db.insertInto('credentials').values(credential).returningAll().executeTakeFirstOrThrow();

/** One that has not expired, of an account that is not disabled. */
export const findLiveCredential = (
  db: Db,
  kind: CredentialKind,
  secretHash: string,
): Promise<(CredentialRow & { role: Role }) | undefined> =>
  db
    .selectFrom('credentials')
    .innerJoin('users', 'users.name', 'credentials.userName')
    .selectAll('credentials')
    .select('users.role')
    .where('secretHash', '=', secretHash)
    .where('kind', '=', kind)
    .where('disabled', '=', false)
    .where(sql<boolean>`coalesce(expires_at > now(), true)`)
    .executeTakeFirst();

export async function touchCredential(db: Db, id: string): Promise<void> {
  await db.updateTable('credentials').set({ usedAt: new Date() }).where('id', '=', id).execute();
}

export const listTokens = (db: Db, userName: string): Promise<CredentialRow[]> =>
  db
    .selectFrom('credentials')
    .selectAll()
    .where('userName', '=', userName)
    .where('kind', '=', 'token')
    .orderBy('createdAt', 'desc')
    .execute();

export const deleteCredential = (db: Db, userName: string, id: string): Promise<CredentialRow | undefined> =>
  db.deleteFrom('credentials').where('userName', '=', userName).where('id', '=', id).returningAll().executeTakeFirst();

export async function deleteCredentials(db: Db, userName: string): Promise<void> {
  await db.deleteFrom('credentials').where('userName', '=', userName).execute();
}

export async function deleteOtherSignIns(db: Db, userName: string, keptId: string): Promise<void> {
  const signIns = db.deleteFrom('credentials').where('userName', '=', userName).where('kind', '=', 'sign-in');
  await signIns.where('id', '<>', keptId).execute();
}

export async function deleteExpiredSignIns(db: Db): Promise<void> {
  await db.deleteFrom('credentials').where('kind', '=', 'sign-in').where('expiresAt', '<', new Date()).execute();
}
