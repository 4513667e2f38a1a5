import type { Generated } from 'kysely';
import type { Role, StudyRole } from '../server/accounts/roles.ts';

export interface AccountTables {
  users: { name: string; role: Role; passwordHash: string; disabled: Generated<boolean>; createdAt: Generated<Date> };
  members: { studyId: string; userName: string; role: StudyRole };
  credentials: {
    id: Generated<string>;
    userName: string;
    kind: 'sign-in' | 'token';
    secretHash: string;
    label: string;
    readOnly: boolean;
    createdAt: Generated<Date>;
    usedAt: Date | null;
    expiresAt: Date | null;
  };
  auditLog: {
    id: Generated<number>;
    at: Generated<Date>;
    userName: string | null;
    via: string;
    address: string | null;
    studyId: string | null;
    studyName: string | null;
    action: string;
    detail: string;
    request: string | null;
  };
  reviewComments: {
    id: Generated<string>;
    studyId: string;
    number: number;
    author: string | null;
    text: string;
    runId: string;
    alternativeId: string;
    receiverId: string | null;
    address: string | null;
    lon: number | null;
    lat: number | null;
    view: string;
    createdAt: Generated<Date>;
    resolvedAt: Date | null;
    resolvedBy: string | null;
  };
  reviewReplies: {
    id: Generated<number>;
    commentId: string;
    author: string | null;
    text: string;
    createdAt: Generated<Date>;
  };
}
