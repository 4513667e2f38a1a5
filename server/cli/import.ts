import { InputError } from '../input-error.ts';
import { importStudy } from '../service/import-study.ts';
import { startRun, waitForRun } from '../service/runs.ts';
import { openService } from '../service/service.ts';
import { readSettings } from '../settings.ts';
import { openStudyFile } from '../study/study-file.ts';
import { auditCommand } from './audit.ts';
import { databaseLocation } from './database.ts';
import { isBundle, restoreCommand } from './restore.ts';
import { print, ProgressLine, summaryText } from './terminal.ts';

export interface ImportOptions {
  data: string;
  run: boolean;
}

export async function importCommand(studyPath: string, options: ImportOptions): Promise<void> {
  if (await isBundle(studyPath)) return restoreCommand(studyPath, options.data);
  const file = await openStudyFile(studyPath);
  const progress = new ProgressLine();
  const service = await openService(databaseLocation(options.data), readSettings());
  try {
    const study = await importStudy(service, file, (step) => progress.report({ step }));
    const { id } = study;
    await auditCommand(service.db, options.run ? 'Import a study, and run it' : 'Import a study', studyPath, study);
    const run = options.run ? await waitForRun(service, await startRun(service, id), progress.report) : undefined;
    progress.clear();
    if (run && run.status !== 'done')
      throw new InputError(
        `The study is stored as ${id}, but its run ${run.error ? `failed. ${run.error}` : 'was cancelled.'}`,
      );
    if (run?.summary) print(summaryText(run.summary));
    print(`\nStored as study ${id}. "wayside serve" shows its map.`);
  } finally {
    await service.close();
  }
}
