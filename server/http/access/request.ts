// What a route may declare about access, and what a handler may ask about who is calling.
import type { FastifyRequest } from 'fastify';
import type { Role, StudyRole } from '../../accounts/roles.ts';

/** Who may call a route when accounts are on. `rules.ts` has the defaults. */
export type Access = 'anyone' | 'signed-in' | 'analyst' | 'admin' | 'member' | 'study-analyst' | 'upload-reader';

export interface Caller {
  name: string;
  role: Role;
  /** The sign-in or the token that the request came with. */
  credential: { id: string; kind: 'sign-in' | 'token'; label: string; readOnly: boolean };
}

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
