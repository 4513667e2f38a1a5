import type { CookieSerializeOptions } from '@fastify/cookie';
import type { FastifyRequest } from 'fastify';
import type { Db } from '../../../db/tables.ts';
import { callerWith, SIGN_IN_DAYS, type Caller } from '../../service/credentials.ts';

export const COOKIE = 'wayside';
/** Lax, so that a link in an email opens signed in. Another site's changes are stopped by their Origin. */
export const COOKIE_OPTIONS: CookieSerializeOptions = {
  path: '/',
  httpOnly: true,
  sameSite: 'lax',
  secure: 'auto',
  maxAge: SIGN_IN_DAYS * 86_400,
};

/** Some GIS clients know only Basic. There the token stands as the password, and the name is ignored. */
function tokenIn(authorization = ''): string | undefined {
  const [, scheme, value] = /^(bearer|basic) +(\S+)$/i.exec(authorization) ?? [];
  if (scheme?.toLowerCase() !== 'basic') return value;
  const password = Buffer.from(value, 'base64').toString().split(':').at(-1);
  // A proxy's own Basic sign-in is no token, and leaves the cookie to speak.
  return password?.startsWith('wayside_') ? password : undefined;
}

export async function identify(db: Db, { headers, cookies }: FastifyRequest): Promise<Caller | null> {
  const token = tokenIn(headers.authorization);
  if (token) return callerWith(db, 'token', token);
  return cookies[COOKIE] ? callerWith(db, 'sign-in', cookies[COOKIE]) : null;
}
