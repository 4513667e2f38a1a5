import type { FastifyRequest } from 'fastify';
import type { FastifyPluginCallbackZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { insertAuditEntry } from '../../../db/audit.ts';
import { deleteCredential, deleteOtherSignIns, listTokens } from '../../../db/credentials.ts';
import { findUser, hasAdmin, updateUser } from '../../../db/users.ts';
import {
  newTokenSchema,
  passwordSchema,
  sessionSchema,
  tokenRequestSchema,
  tokenSchema,
  userNameSchema,
} from '../../accounts/schemas.ts';
import { checkPassword, hashPassword, isPassword } from '../../accounts/secrets.ts';
import { InputError } from '../../input-error.ts';
import { makeToken, presentToken, startSignIn, tokenText, type Caller } from '../../service/credentials.ts';
import { ConflictError, found } from '../../service/errors.ts';
import type { Service } from '../../service/service.ts';
import { requestLine } from '../access/audit.ts';
import { COOKIE, COOKIE_OPTIONS } from '../access/identify.ts';
import { passwordTries } from '../access/password-tries.ts';
import { ACCOUNTS_OFF, noteForAudit, refusal, requireCaller } from '../access/request.ts';
import { idSchema, refusals } from '../schemas.ts';

const tags = ['Your account'];
const config = { access: 'signed-in' } as const;
const DONE = { 204: z.null(), ...refusals };
const SMALL_BODY_BYTES = 4096;

/** A token that could make another would outlive its own revocation. */
function requireSignIn(request: FastifyRequest): Caller {
  const caller = requireCaller(request);
  if (caller.credential.kind === 'token') throw refusal(403, 'A token cannot do this. Sign in with your password.');
  return caller;
}

export const sessionRoutes: FastifyPluginCallbackZod<{ service: Service; accounts: boolean }> = (
  app,
  { service: { db }, accounts },
  done,
) => {
  const attempt = passwordTries(app);

  app.post('/sign-in', {
    config: { access: 'anyone' },
    bodyLimit: SMALL_BODY_BYTES,
    schema: {
      tags,
      summary: 'Sign in, and get a cookie',
      body: z.strictObject({ name: userNameSchema, password: passwordSchema }),
      response: { 200: sessionSchema, ...refusals },
    },
    async handler(request, reply) {
      if (!accounts) throw new ConflictError(ACCOUNTS_OFF);
      const { name, password } = request.body;
      const user = await findUser(db, name);
      const isRight = await attempt(request, reply, () =>
        isPassword(user?.disabled ? undefined : user?.passwordHash, password),
      );
      // An unknown name is not recorded: it may be a password typed in the wrong box.
      if (user) {
        const entry = { userName: name, via: 'sign-in', address: request.ip, request: requestLine(request) };
        await insertAuditEntry(db, { ...entry, action: isRight ? 'Sign in' : 'Fail to sign in', detail: '' });
      }
      if (!user && !(await hasAdmin(db)))
        throw refusal(401, 'There is no account yet. On the server, run: wayside user add NAME --role admin');
      if (!user || !isRight)
        throw refusal(401, 'The name or the password is wrong, or the account is disabled. An admin can reset it.');
      reply.setCookie(COOKIE, await startSignIn(db, name), COOKIE_OPTIONS);
      return { user };
    },
  });

  app.get('/session', {
    config,
    schema: { tags, summary: 'Learn who is signed in', response: { 200: sessionSchema, ...refusals } },
    handler: ({ caller }) => ({ user: caller }),
  });

  app.post('/sign-out', {
    config,
    schema: { tags, summary: 'Sign out', response: DONE },
    async handler(request, reply) {
      const { name, credential } = requireSignIn(request);
      await deleteCredential(db, name, credential.id);
      // The browser holds tiles of confidential alignments.
      reply.clearCookie(COOKIE, COOKIE_OPTIONS).header('clear-site-data', '"cache"');
      return reply.status(204).send(null);
    },
  });

  app.put('/session/password', {
    config,
    schema: {
      tags,
      summary: 'Change your password',
      description: 'Your other sign-ins end. Your tokens stay.',
      body: z.strictObject({ current: passwordSchema, password: passwordSchema }),
      response: DONE,
    },
    async handler(request, reply) {
      const { name, credential } = requireSignIn(request);
      const { current, password } = request.body;
      checkPassword(name, password);
      const user = await findUser(db, name);
      if (!(await attempt(request, reply, () => isPassword(user?.passwordHash, current))))
        throw new InputError('The current password is wrong. Type it again, or ask an admin to reset it.');
      await updateUser(db, name, { passwordHash: await hashPassword(password) });
      await deleteOtherSignIns(db, name, credential.id);
      return reply.status(204).send(null);
    },
  });

  app.get('/tokens', {
    config,
    schema: { tags, summary: 'List your tokens', response: { 200: z.array(tokenSchema), ...refusals } },
    handler: async (request) => (await listTokens(db, requireCaller(request).name)).map(presentToken),
  });

  app.post('/tokens', {
    config,
    schema: {
      tags,
      summary: 'Make a token for a script or a GIS',
      body: tokenRequestSchema,
      response: { 201: newTokenSchema, ...refusals },
    },
    async handler(request, reply) {
      const token = await makeToken(db, requireSignIn(request).name, request.body);
      noteForAudit(request, tokenText(token));
      return reply.status(201).send(token);
    },
  });

  app.delete('/tokens/:tokenId', {
    config,
    schema: { tags, summary: 'Revoke a token', params: z.object({ tokenId: idSchema }), response: DONE },
    async handler(request, reply) {
      const revoked = await deleteCredential(db, requireCaller(request).name, request.params.tokenId);
      noteForAudit(request, found(revoked, 'You have no such token. It may have been revoked already.').label);
      return reply.status(204).send(null);
    },
  });
  done();
};
