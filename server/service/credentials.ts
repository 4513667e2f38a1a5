import {
  deleteExpiredSignIns,
  findLiveCredential,
  insertCredential,
  touchCredential,
  type CredentialKind,
  type CredentialRow,
} from '../../db/credentials.ts';
import type { Db } from '../../db/tables.ts';
import type { Role } from '../accounts/roles.ts';
import type { NewToken, Token, TokenRequest } from '../accounts/schemas.ts';
import { hashSecret, newSecret } from '../accounts/secrets.ts';

const DAY_MS = 86_400_000;
export const SIGN_IN_DAYS = 7;
/** A map asks for many tiles, and each need not write. */
const TOUCH_MS = 60_000;

export interface Caller {
  name: string;
  role: Role;
  /** The sign-in or the token that the request came with. */
  credential: Pick<CredentialRow, 'id' | 'kind' | 'label' | 'readOnly'>;
}

async function issue(
  db: Db,
  userName: string,
  kind: CredentialKind,
  { label, readOnly, days }: TokenRequest,
): Promise<{ row: CredentialRow; secret: string }> {
  const secret = newSecret();
  const expiresAt = days === null ? null : new Date(Date.now() + days * DAY_MS);
  const row = await insertCredential(db, {
    userName,
    kind,
    label,
    readOnly,
    expiresAt,
    secretHash: hashSecret(secret),
  });
  return { row, secret };
}

/** Gives the secret for its cookie. */
export async function startSignIn(db: Db, userName: string): Promise<string> {
  await deleteExpiredSignIns(db);
  return (await issue(db, userName, 'sign-in', { label: '', readOnly: false, days: SIGN_IN_DAYS })).secret;
}

export const presentToken = ({ id, label, readOnly, createdAt, usedAt, expiresAt }: CredentialRow): Token => ({
  id,
  label,
  readOnly,
  createdAt: createdAt.toISOString(),
  usedAt: usedAt?.toISOString() ?? null,
  expiresAt: expiresAt?.toISOString() ?? null,
});

export async function makeToken(db: Db, userName: string, request: TokenRequest): Promise<NewToken> {
  const { row, secret } = await issue(db, userName, 'token', request);
  return { ...presentToken(row), secret };
}

export const tokenText = ({ label, readOnly }: Pick<Token, 'label' | 'readOnly'>): string =>
  `${label} (${readOnly ? 'read-only' : 'may change'})`;

/** Nothing is cached, so a revocation or a change of role holds from the next request, in every process. */
export async function callerWith(db: Db, kind: CredentialKind, secret: string): Promise<Caller | null> {
  const row = await findLiveCredential(db, kind, hashSecret(secret));
  if (!row) return null;
  const { id, label, readOnly, usedAt, userName, role } = row;
  if (kind === 'token' && Date.now() - (usedAt?.getTime() ?? 0) > TOUCH_MS) await touchCredential(db, id);
  return { name: userName, role, credential: { id, kind, label, readOnly } };
}
