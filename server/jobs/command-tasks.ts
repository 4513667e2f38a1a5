// `wayside assess`, in a thread because only a new thread can be given a heap that suits it.
import type { MessagePort } from 'node:worker_threads';
import { assess } from '../assessment/assess.ts';
import { prepare, type Prepared } from '../assessment/prepare.ts';
import type { Progress, Summary } from '../assessment/results.ts';
import { writeRun } from '../export/write-run.ts';
import { openStudyFile, readLayers } from '../study/study-file.ts';
import { taskRunner } from './task-runner.ts';

type Report = (progress: Partial<Progress>) => void;

async function settled(studyPath: string, report: Report): Promise<Prepared> {
  const file = await openStudyFile(studyPath);
  const layers = await readLayers(file, (name) => report({ step: `Reading ${name}` }));
  const prepared = prepare(file.study, layers, { detail: 'columns' });
  prepared.land.settle();
  return prepared;
}

const TASKS = {
  async assess({ studyPath, out, port }: { studyPath: string; out: string; port: MessagePort }): Promise<Summary> {
    const report: Report = (progress) => port.postMessage(progress);
    const run = assess(await settled(studyPath, report), report);
    report({ step: 'Writing results' });
    await writeRun(run, out);
    return run.summary;
  },
};

export type CommandTasks = typeof TASKS;
export default taskRunner(TASKS);
