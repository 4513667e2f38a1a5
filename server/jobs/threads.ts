import { pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { InputError } from '../input-error.ts';
import { builtPath } from '../package.ts';
import type { CompareTasks } from './compare-tasks.ts';
import type { DesignTasks } from './design-tasks.ts';
import type { ProbeTasks } from './probe-tasks.ts';
import type { RunTasks } from './run-tasks.ts';
import type { StretchTasks } from './stretch-tasks.ts';
import type { Outcome, TaskList } from './task-runner.ts';
import type { Tasks } from './tasks.ts';
import type { TileTasks } from './tile-tasks.ts';
import type { UploadTasks } from './upload-tasks.ts';
import type { WhatIfTasks } from './what-if-tasks.ts';

/** An idle thread ends, and gives back the memory of what it had cached. */
const IDLE_MS = 15 * 60_000;
const OUT_OF_MEMORY =
  'This needs more memory than Wayside may use. Clip the layers to the corridor, or raise the limit with NODE_OPTIONS=--max-old-space-size=8192.';

class Pool<List extends TaskList> {
  readonly #piscina: Piscina;
  #isClosed = false;

  constructor(module: string, maxThreads: number) {
    const filename = pathToFileURL(builtPath(`server/jobs/${module}.js`)).href;
    this.#piscina = new Piscina({ filename, minThreads: 0, maxThreads, idleTimeout: IDLE_MS, execArgv: [] });
    // A thread that fails between tasks must not take the service with it.
    this.#piscina.on('error', (error) => console.error(error));
  }

  /** `signal` ends the task by ending its thread. */
  async run<Name extends keyof List>(
    name: Name,
    input: Parameters<List[Name]>[0],
    options: { transferList?: MessagePort[]; signal?: AbortSignal } = {},
  ): Promise<Awaited<ReturnType<List[Name]>>> {
    if (this.#isClosed) throw new Error('Wayside is stopping.');
    const outcome = (await this.#piscina.run({ name, input }, options).catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new InputError(OUT_OF_MEMORY) : error;
    })) as Outcome;
    if ('problems' in outcome) throw new InputError(outcome.problems);
    return outcome.value as Awaited<ReturnType<List[Name]>>;
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#piscina.destroy();
  }
}

/** Keeps work off the event loop. Each kind of task that caches has a thread of its own, which a run never holds up. */
export class Threads extends Pool<Tasks> {
  readonly tiles = new Pool<TileTasks>('tile-tasks', 1);
  readonly comparisons = new Pool<CompareTasks>('compare-tasks', 1);
  readonly designs = new Pool<DesignTasks>('design-tasks', 1);
  readonly probes = new Pool<ProbeTasks>('probe-tasks', 1);
  readonly uploads = new Pool<UploadTasks>('upload-tasks', 1);
  readonly whatIfs = new Pool<WhatIfTasks>('what-if-tasks', 1);
  readonly runs = new Pool<RunTasks>('run-tasks', 1);
  readonly stretches: Pool<StretchTasks>;

  constructor(stretchThreads = 1) {
    super('tasks', 2);
    this.stretches = new Pool('stretch-tasks', Math.max(1, stretchThreads));
  }

  override async close(): Promise<void> {
    const pools = Object.values(this).filter((value): value is Pool<TaskList> => value instanceof Pool);
    await Promise.all([super.close(), ...pools.map((pool) => pool.close())]);
  }
}
