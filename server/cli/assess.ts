import { assess } from '../assessment/assess.ts';
import { prepare, type Prepared } from '../assessment/prepare.ts';
import { writeRun } from '../export/write-run.ts';
import { openStudyFile, readLayers } from '../study/study-file.ts';
import { print, ProgressLine, summaryText } from './terminal.ts';

export async function prepareFromDisk(studyPath: string, progress: ProgressLine): Promise<Prepared> {
  const file = await openStudyFile(studyPath);
  return prepare(file.study, await readLayers(file, progress.reading));
}

export interface AssessOptions {
  out: string;
}

export async function assessCommand(studyPath: string, { out }: AssessOptions): Promise<void> {
  const progress = new ProgressLine();
  const run = assess(await prepareFromDisk(studyPath, progress), progress.report);
  progress.report({ step: 'Writing results' });
  await writeRun(run, out);
  progress.clear();
  print(`${summaryText(run.summary)}\n\nThe results are in ${out}`);
}
