// Every change that succeeds is recorded from here, so a new route is covered without asking.
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { insertAuditEntry } from '../../../db/audit.ts';
import { findStudy } from '../../../db/studies.ts';
import type { Db } from '../../../db/tables.ts';
import { idSchema } from '../schemas.ts';
import { routeOf } from './guard.ts';
import { userName } from './request.ts';
import { accessOf, isChanging } from './rules.ts';

/** Residents are not followed, and signing in records itself. */
function isAudited(request: FastifyRequest): boolean {
  const route = routeOf(request);
  return !request.is404 && isChanging(route) && accessOf(route) !== 'anyone';
}

function via({ caller }: FastifyRequest): string {
  if (!caller) return 'this machine';
  return caller.credential.kind === 'token' ? `token "${caller.credential.label}"` : 'sign-in';
}

export const requestLine = ({ method, url }: FastifyRequest): string => `${method} ${url.split('?')[0]}`;

export function audit(app: FastifyInstance, db: Db): void {
  const namesBefore = new WeakMap<FastifyRequest, string | undefined>();
  const nameOf = async (id?: string): Promise<string | undefined> =>
    id ? (await findStudy(db, id))?.document.name : undefined;
  const studyIdOf = ({ params, auditNote }: FastifyRequest): string | undefined =>
    idSchema.safeParse(auditNote?.studyId ?? (params as { studyId?: string }).studyId).data;

  async function record(request: FastifyRequest): Promise<void> {
    const studyId = studyIdOf(request);
    await insertAuditEntry(db, {
      userName: userName(request),
      via: via(request),
      address: request.ip,
      studyId,
      studyName: (await nameOf(studyId)) ?? namesBefore.get(request),
      action: request.routeOptions.schema?.summary ?? requestLine(request),
      detail: request.auditNote?.detail ?? '',
      request: requestLine(request),
    });
  }

  app.decorateRequest('auditNote', null);
  app.addHook('preHandler', async (request) => {
    // A socket forgets its peer once it closes, unless it has been asked.
    void request.ip;
    if (request.method === 'DELETE' && isAudited(request)) namesBefore.set(request, await nameOf(studyIdOf(request)));
  });
  // With a callback, so that a reply that is not recorded goes out in the same tick as before.
  app.addHook('onSend', (request, reply, _payload, done) => {
    if (reply.statusCode >= 400 || !isAudited(request)) return done();
    // The change has been made, so its sender must not be told that it failed.
    void record(request)
      .catch((error: unknown) => request.log.error(error, `The audit log missed ${requestLine(request)}`))
      .then(() => done());
  });
}
