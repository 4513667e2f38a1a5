import { sql, type Insertable } from 'kysely';
import type { AuditEntry } from '../server/accounts/schemas.ts';
import type { Db, Tables } from './tables.ts';

export interface AuditQuery {
  studyId?: string;
  user?: string;
  before?: number;
  limit?: number;
}

/** PostgreSQL refuses a NUL in text, and an entry must not be lost to one in a name. */
const storable = (text: string): string => text.replaceAll('\0', '');

export async function insertAuditEntry(db: Db, entry: Insertable<Tables['auditLog']>): Promise<void> {
  const { detail, studyName } = entry;
  await db
    .insertInto('auditLog')
    .values({ ...entry, detail: storable(detail), studyName: studyName && storable(studyName) })
    .execute();
}

/** Newest first. */
export async function listAuditEntries(db: Db, { studyId, user, before, limit }: AuditQuery): Promise<AuditEntry[]> {
  let query = db.selectFrom('auditLog').selectAll().orderBy('id', 'desc');
  if (studyId) query = query.where('studyId', '=', studyId);
  if (user) query = query.where('userName', '=', sql<string>`lower(${user})`);
  if (before !== undefined) query = query.where('id', '<', before);
  if (limit !== undefined) query = query.limit(limit);
  return (await query.execute()).map((row) => ({ ...row, at: row.at.toISOString() }));
}
