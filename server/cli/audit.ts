import { insertAuditEntry } from '../../db/audit.ts';
import type { StudyRow } from '../../db/studies.ts';
import type { Db } from '../../db/tables.ts';

/** The command line has the database's own rights and no account, so its entries name nobody. */
export const auditCommand = (db: Db, action: string, detail: string, study?: StudyRow): Promise<void> =>
  insertAuditEntry(db, { via: 'command line', action, detail, studyId: study?.id, studyName: study?.document.name });
