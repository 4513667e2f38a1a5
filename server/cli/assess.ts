import { assess } from '../assessment/assess.ts';
import { prepare, type Prepared } from '../assessment/prepare.ts';
import type { Detail } from '../assessment/setting.ts';
import { writeRun } from '../export/write-run.ts';
import { openStudyFile, readLayers } from '../study/study-file.ts';
import { print, ProgressLine, summaryText } from './terminal.ts';

export async function prepareFromDisk(studyPath: string, progress: ProgressLine, detail?: Detail): Promise<Prepared> {
  const file = await openStudyFile(studyPath);
  return prepare(file.study, await readLayers(file, progress.reading), { detail });
}

export interface AssessOptions {
  out: string;
}

export async function assessCommand(studyPath: string, { out }: AssessOptions): Promise<void> {
  const progress = new ProgressLine();
  const prepared = await prepareFromDisk(studyPath, progress, 'columns');
  prepared.land.settle();
  const run = assess(prepared, progress.report);
  progress.report({ step: 'Writing results' });
  await writeRun(run, out);
  progress.clear();
  print(`${summaryText(run.summary)}\n\nThe results are in ${out}`);
}
