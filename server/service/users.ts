import { deleteCredentials } from '../../db/credentials.ts';
import type { Db } from '../../db/tables.ts';
import { findUser, hasAdmin, insertUser, lockUsers, updateUser, type UserRow } from '../../db/users.ts';
import type { Role } from '../accounts/roles.ts';
import type { User, UserChange } from '../accounts/schemas.ts';
import { checkPassword, hashPassword } from '../accounts/secrets.ts';
import { InputError } from '../input-error.ts';
import { ConflictError, found } from './errors.ts';

export const presentUser = ({ name, role, disabled, createdAt }: UserRow): User => ({
  name,
  role,
  disabled,
  createdAt: createdAt.toISOString(),
});

export const requireUser = async (db: Db, name: string): Promise<UserRow> =>
  found(await findUser(db, name), `There is no account named "${name}". Check the spelling, or have an admin add it.`);

export async function addUser(db: Db, name: string, role: Role, password: string): Promise<UserRow> {
  checkPassword(name, password);
  const user = await insertUser(db, { name, role, passwordHash: await hashPassword(password) });
  if (!user) throw new ConflictError(`There is already an account named "${name}". Change it, or choose another name.`);
  return user;
}

export async function changeUser(db: Db, name: string, { role, disabled, password }: UserChange): Promise<UserRow> {
  if ((role ?? disabled ?? password) === undefined)
    throw new InputError('There is nothing to change. Give a role, a password, or whether it is disabled.');
  if (password !== undefined) checkPassword(name, password);
  const passwordHash = password === undefined ? undefined : await hashPassword(password);
  return db.transaction().execute(async (transaction) => {
    await lockUsers(transaction);
    const before = await requireUser(transaction, name);
    const user = (await updateUser(transaction, name, { role, disabled, passwordHash })) as UserRow;
    if (before.role === 'admin' && !before.disabled && !(await hasAdmin(transaction)))
      throw new ConflictError(`"${name}" is the only admin. Make someone else an admin first.`);
    // Either may be the answer to a stolen password, with which tokens could have been made.
    if (disabled || passwordHash) await deleteCredentials(transaction, name);
    return user;
  });
}

/** For the audit log. */
export const changeText = (name: string, { role, disabled, password }: UserChange): string =>
  `${name}: ${[
    role && `role ${role}`,
    disabled !== undefined && (disabled ? 'disabled' : 'enabled'),
    password !== undefined && 'new password',
  ]
    .filter(Boolean)
    .join(', ')}`;
