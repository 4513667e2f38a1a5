// Wall design, which has a thread of its own: it is long, and cancelling it ends the thread.
import type { MessagePort } from 'node:worker_threads';
import { designWalls } from '../design/design.ts';
import { prepared, type StudyInput } from './study-input.ts';
import { taskRunner } from './task-runner.ts';

const REPORT_MS = 100;

const TASKS = {
  /** Gives the design as JSON text, and posts its progress. */
  design({ position, port, ...input }: StudyInput & { position: number; port: MessagePort }): string {
    let reportedMs = -Infinity;
    try {
      const { design } = designWalls(prepared(input), position, {
        onProgress(progress) {
          if (performance.now() - reportedMs < REPORT_MS) return;
          reportedMs = performance.now();
          port.postMessage(progress);
        },
      });
      return JSON.stringify(design);
    } finally {
      port.close();
    }
  },
};

export type DesignTasks = typeof TASKS;
export default taskRunner(TASKS);
