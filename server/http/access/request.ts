// What a route may declare about access, and what a handler may ask about who is calling.
import type { FastifyRequest } from 'fastify';
import type { StudyRole } from '../../accounts/roles.ts';
import type { Caller } from '../../service/credentials.ts';
import { ConflictError } from '../../service/errors.ts';

/** Who may call a route when accounts are on. `rules.ts` has the defaults. */
export type Access = 'anyone' | 'signed-in' | 'analyst' | 'admin' | 'member' | 'study-analyst' | 'upload-reader';

export interface AuditNote {
  detail?: string;
  /** For a route that creates the study. */
  studyId?: string;
}

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Access;
    /** False for a POST that stores nothing. It is left out of the audit log, and a read-only token may call it. */
    changes?: boolean;
  }
  interface FastifyRequest {
    /** Null without accounts, and on a route that is open to anyone. */
    caller: Caller | null;
    /** The caller's role in the route's study. Without accounts, everyone is an analyst. */
    studyRole: StudyRole | null;
    auditNote: AuditNote | null;
  }
}

/** Null without accounts. */
export const userName = (request: FastifyRequest): string | null => request.caller?.name ?? null;

/** Adds to what the audit log will say of this request, if it succeeds. */
export function noteForAudit(request: FastifyRequest, detail: string, studyId?: string): void {
  request.auditNote = { detail, studyId };
}

export const refusal = (statusCode: 401 | 403 | 429, message: string): Error =>
  Object.assign(new Error(message), { statusCode });

export const ACCOUNTS_OFF = 'Accounts are off. Start Wayside with --auth to use them.';

/** For a route that has no meaning without accounts. */
export function requireCaller({ caller }: FastifyRequest): Caller {
  if (!caller) throw new ConflictError(ACCOUNTS_OFF);
  return caller;
}
