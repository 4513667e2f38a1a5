import { prepare, type Prepared } from '../assessment/prepare.ts';
import { openStudyFile, readLayers } from '../study/study-file.ts';
import type { ProgressLine } from './terminal.ts';

export async function prepareFromDisk(studyPath: string, progress: ProgressLine): Promise<Prepared> {
  const file = await openStudyFile(studyPath);
  return prepare(file.study, await readLayers(file, progress.reading));
}
