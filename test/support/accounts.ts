import assert from 'node:assert/strict';
import { addUser } from '../../server/service/users.ts';
import { apiAt } from './api.ts';

export const PASSWORD = 'the night train hums';

/** A client of the API that is signed in. `cookie` is its header. */
export async function signIn(url, name, password = PASSWORD) {
  const { status, headers, body } = await apiAt(url).send('POST', '/sign-in', { name, password });
  assert.equal(status, 200, body.message);
  const cookie = headers.get('set-cookie').split(';')[0];
  return { ...apiAt(url, { cookie }), cookie };
}

/** Adds an account to a `startServer({ accounts: true })`, and signs it in. */
export async function newUser({ service, url }, name, role) {
  await addUser(service.db, name, role, PASSWORD);
  return signIn(url, name);
}
