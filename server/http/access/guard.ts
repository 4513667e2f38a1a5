// The one place where a request is let in. It runs before the body is read.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { membershipsOf } from '../../../db/members.ts';
import type { Db } from '../../../db/tables.ts';
import type { Caller } from '../../service/credentials.ts';
import { hasForeignOrigin, isLoopback } from '../loopback-guard.ts';
import { identify } from './identify.ts';
import { refusal, type Access } from './request.ts';
import { accessOf, isChanging, type RouteHead } from './rules.ts';
import { checkUpload } from './studies.ts';

const PRIVATE_PATH = /^\/(api|ogc)([/?]|$)/;

export const routeOf = ({ method, routeOptions: { url = '', config } }: FastifyRequest): RouteHead => ({
  method,
  url,
  config,
});

/** A stranger is not told which addresses under /api exist. */
function accessFor(request: FastifyRequest): Access {
  const route = routeOf(request);
  if (route.url !== '' && route.url !== '/*') return accessOf(route);
  return PRIVATE_PATH.test(request.url) && !request.url.startsWith('/api/public/') ? 'signed-in' : 'anyone';
}

async function admitToStudy(db: Db, request: FastifyRequest, { name, role }: Caller, access: Access): Promise<void> {
  const { studyId = '' } = request.params as { studyId?: string };
  const studyRole = role === 'admin' ? 'analyst' : (await membershipsOf(db, name)).get(studyId.toLowerCase());
  if (!studyRole)
    throw refusal(403, `You are not a member of this study, or it was deleted. Ask its analyst to add "${name}".`);
  if (access === 'study-analyst' && studyRole !== 'analyst')
    throw refusal(403, 'Only an analyst of this study may do this, and you are its reviewer.');
  request.studyRole = studyRole;
}

async function admit(db: Db, request: FastifyRequest, reply: FastifyReply): Promise<void> {
  const access = accessFor(request);
  if (access === 'anyone') return;
  // Routes whose answers never change say so themselves.
  reply.header('cache-control', 'no-store');
  const caller = (request.caller = await identify(db, request));
  if (!caller) {
    // Basic makes a GIS ask for a password, but would put a browser's own box over the page.
    reply.header('www-authenticate', `${request.url.startsWith('/ogc') ? 'Basic' : 'Bearer'} realm="Wayside"`);
    throw refusal(401, 'Sign in, or send a token that has not expired or been revoked.');
  }
  if (caller.credential.readOnly && isChanging(routeOf(request)))
    throw refusal(403, 'This token may only read. Make one that may change things.');

  switch (access) {
    case 'signed-in':
      return;
    case 'member':
    case 'study-analyst':
      return admitToStudy(db, request, caller, access);
    case 'upload-reader':
      return checkUpload(db, request, (request.params as { uploadId?: string }).uploadId ?? '');
    case 'analyst':
      if (caller.role === 'reviewer') throw refusal(403, "This needs an analyst's account. Ask an admin for one.");
      return;
    default:
      if (caller.role !== 'admin') throw refusal(403, 'Only an admin may do this.');
  }
}

export function guard(app: FastifyInstance, db: Db, accounts: boolean): void {
  app.decorateRequest('caller', null).decorateRequest('studyRole', null);
  app.addHook('onRequest', async (request, reply) => {
    if (!accounts) {
      if (!isLoopback(request.hostname) || hasForeignOrigin(request))
        throw refusal(403, 'Wayside answers only its own page, at localhost or 127.0.0.1.');
      request.studyRole = 'analyst';
    } else if (hasForeignOrigin(request))
      throw refusal(403, 'Wayside answers only its own page. A proxy in front of it must pass on the Host header.');
    else await admit(db, request, reply);
  });
}
