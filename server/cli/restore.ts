import { open } from 'node:fs/promises';
import { listRuns } from '../../db/runs.ts';
import { BUNDLE_EXTENSION } from '../export/bundle/format.ts';
import { readManifest } from '../export/bundle/read.ts';
import { restoreBundle } from '../service/restore.ts';
import { count } from '../words.ts';
import { auditCommand } from './audit.ts';
import { databaseLocation } from './database.ts';
import { print, ProgressLine } from './terminal.ts';
import { withWorkshop } from './workshop.ts';

/** By its name or, since mail filters make people rename files, by being a zip. */
export async function isBundle(filePath: string): Promise<boolean> {
  if (filePath.toLowerCase().endsWith(`.${BUNDLE_EXTENSION}`)) return true;
  const handle = await open(filePath).catch(() => undefined);
  const start = await handle?.read(Buffer.alloc(2), 0, 2, 0).catch(() => undefined);
  await handle?.close();
  return start?.buffer.toString() === 'PK';
}

export async function restoreCommand(filePath: string, dataFolder: string): Promise<void> {
  const file = { path: filePath, name: filePath };
  // A wrong file is refused before a database is made for it.
  await readManifest(file);
  const progress = new ProgressLine();
  await withWorkshop(databaseLocation(dataFolder), async (workshop) => {
    progress.report({ step: `Restoring ${filePath}` });
    const study = await restoreBundle(workshop, file);
    const { id, document } = study;
    await auditCommand(workshop.db, 'Restore a bundle', filePath, study);
    const runs = count((await listRuns(workshop.db, id)).length, 'run');
    progress.clear();
    print(`Restored "${document.name}" with ${runs}.\n\nStored as study ${id}. "wayside serve" shows its map.`);
  });
}
