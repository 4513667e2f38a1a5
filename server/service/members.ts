import { deleteMember, putMember } from '../../db/members.ts';
import { findStudy } from '../../db/studies.ts';
import type { Db } from '../../db/tables.ts';
import type { StudyRole } from '../accounts/roles.ts';
import { InputError } from '../input-error.ts';
import { found, NO_STUDY, NotFoundError } from './errors.ts';
import { requireUser } from './users.ts';

/** Without a role, they take their account's. */
export async function addMember(db: Db, studyId: string, name: string, wanted?: StudyRole): Promise<StudyRole> {
  found(await findStudy(db, studyId), NO_STUDY);
  const user = await requireUser(db, name);
  const role = wanted ?? (user.role === 'reviewer' ? 'reviewer' : 'analyst');
  if (role === 'analyst' && user.role === 'reviewer')
    throw new InputError(`"${name}" has a reviewer's account. Add them as a reviewer, or ask an admin to change it.`);
  if (role === 'reviewer' && user.role === 'admin')
    throw new InputError(`"${name}" is an admin, and so an analyst of every study. Add them as an analyst.`);
  await putMember(db, studyId, name, role);
  return role;
}

export async function removeMember(db: Db, studyId: string, name: string): Promise<void> {
  if (!(await deleteMember(db, studyId, name))) throw new NotFoundError(`"${name}" is not a member of this study.`);
}
