import type { CompareTasks } from './compare-tasks.ts';
import type { DesignTasks } from './design-tasks.ts';
import { Pool, RUN_HEAP } from './pool.ts';
import type { ProbeTasks } from './probe-tasks.ts';
import type { RunTasks } from './run-tasks.ts';
import type { StretchTasks } from './stretch-tasks.ts';
import type { TaskList } from './task-runner.ts';
import type { Tasks } from './tasks.ts';
import type { TileTasks } from './tile-tasks.ts';
import type { UploadTasks } from './upload-tasks.ts';
import type { WhatIfTasks } from './what-if-tasks.ts';

/** Keeps work off the event loop. Each kind of task that caches has a thread of its own, which a run never holds up. */
export class Threads extends Pool<Tasks> {
  readonly tiles = new Pool<TileTasks>('tile-tasks', 1);
  readonly comparisons = new Pool<CompareTasks>('compare-tasks', 1);
  readonly designs = new Pool<DesignTasks>('design-tasks', 1);
  readonly probes = new Pool<ProbeTasks>('probe-tasks', 1);
  readonly uploads = new Pool<UploadTasks>('upload-tasks', 1);
  readonly whatIfs = new Pool<WhatIfTasks>('what-if-tasks', 1, RUN_HEAP);
  readonly runs = new Pool<RunTasks>('run-tasks', 1, RUN_HEAP);
  readonly stretches: Pool<StretchTasks>;

  constructor(stretchThreads = 1) {
    super('tasks', 2);
    this.stretches = new Pool('stretch-tasks', Math.max(1, stretchThreads), RUN_HEAP);
  }

  override async close(): Promise<void> {
    const pools = Object.values(this).filter((value): value is Pool<TaskList> => value instanceof Pool);
    await Promise.all([super.close(), ...pools.map((pool) => pool.close())]);
  }
}
