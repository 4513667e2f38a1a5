import { sql, type Insertable, type Selectable, type Updateable } from 'kysely';
import type { Db, Tables } from './tables.ts';

export type UserRow = Selectable<Tables['users']>;

export const listUsers = (db: Db): Promise<UserRow[]> => db.selectFrom('users').selectAll().orderBy('name').execute();

export const findUser = (db: Db, name: string): Promise<UserRow | undefined> =>
  db.selectFrom('users').selectAll().where('name', '=', name).executeTakeFirst();

export async function hasAdmin(db: Db): Promise<boolean> {
  const admins = db.selectFrom('users').select('name').where('role', '=', 'admin').where('disabled', '=', false);
  return (await admins.limit(1).execute()).length > 0;
}

/** Undefined if the name is taken. */
export const insertUser = (db: Db, user: Insertable<Tables['users']>): Promise<UserRow | undefined> =>
  db
    .insertInto('users')
    .values(user)
    .onConflict((conflict) => conflict.doNothing())
    .returningAll()
    .executeTakeFirst();

export const updateUser = (db: Db, name: string, change: Updateable<Tables['users']>): Promise<UserRow | undefined> =>
  db.updateTable('users').set(change).where('name', '=', name).returningAll().executeTakeFirst();

/** Until the transaction ends, so that two admins cannot each disable the other. */
export async function lockUsers(db: Db): Promise<void> {
  await sql`lock table users in share row exclusive mode`.execute(db);
}
