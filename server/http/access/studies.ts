// What the guard cannot see in a route's pattern: which studies to list, whose a new one is, and uploads named in a query.
import type { FastifyRequest } from 'fastify';
import { isUploadOf, membershipsOf, putMember } from '../../../db/members.ts';
import { listStudies, type StudyRow } from '../../../db/studies.ts';
import type { Db } from '../../../db/tables.ts';
import { UPLOAD_KEEP_DAYS } from '../../../db/unused.ts';
import type { UploadRow } from '../../../db/uploads.ts';
import type { StudyRole } from '../../accounts/roles.ts';
import { requireUpload } from '../../service/uploads.ts';
import { idSchema } from '../schemas.ts';
import { noteForAudit, refusal } from './request.ts';

export async function visibleStudies(
  db: Db,
  { caller }: FastifyRequest,
): Promise<{ row: StudyRow; role: StudyRole }[]> {
  const roles = caller && caller.role !== 'admin' ? await membershipsOf(db, caller.name) : undefined;
  return (await listStudies(db)).flatMap((row) => {
    const role = roles ? roles.get(row.id) : 'analyst';
    return role ? { row, role } : [];
  });
}

/** Whoever creates a study is its first analyst. */
export async function adoptStudy(db: Db, request: FastifyRequest, { id }: StudyRow): Promise<void> {
  if (request.caller) await putMember(db, id, request.caller.name, 'analyst');
  noteForAudit(request, '', id);
}

export async function checkUpload(db: Db, { caller }: FastifyRequest, id: string): Promise<void> {
  if (!caller || caller.role === 'admin') return;
  if (idSchema.safeParse(id).success && (await isUploadOf(db, id, caller.name))) return;
  throw refusal(
    403,
    `No file of yours or of your studies has this id. One that no study uses is kept for ${UPLOAD_KEEP_DAYS} days; upload it again.`,
  );
}

export async function readableUpload(db: Db, request: FastifyRequest, id: string): Promise<UploadRow> {
  await checkUpload(db, request, id);
  return requireUpload(db, id);
}

export const readableUploads = (db: Db, request: FastifyRequest, ids: readonly string[] = []): Promise<UploadRow[]> =>
  Promise.all([...new Set(ids)].map((id) => readableUpload(db, request, id)));
