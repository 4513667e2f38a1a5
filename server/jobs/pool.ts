import { totalmem } from 'node:os';
import { pathToFileURL } from 'node:url';
import type { MessagePort, ResourceLimits } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { InputError } from '../input-error.ts';
import { builtPath } from '../package.ts';
import type { Outcome, TaskList } from './task-runner.ts';

/** An idle thread ends, and gives back the memory of what it had cached. */
const IDLE_MS = 15 * 60_000;
const OUT_OF_MEMORY =
  'This needs more memory than Wayside may use. Clip the layers to the corridor, or raise the limit with NODE_OPTIONS=--max-old-space-size=8192.';

const memoryMb = Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;

/** An assessment makes garbage fast and may hold gigabytes. Node's flags, where given, still decide. */
export const RUN_HEAP: ResourceLimits = {
  maxYoungGenerationSizeMb: 192,
  maxOldGenerationSizeMb: Math.round(0.75 * memoryMb),
};

/** Threads that run the tasks of one module. */
export class Pool<List extends TaskList> {
  readonly #piscina: Piscina;
  #isClosed = false;

  constructor(module: string, maxThreads: number, resourceLimits?: ResourceLimits) {
    const filename = pathToFileURL(builtPath(`server/${module}.js`)).href;
    this.#piscina = new Piscina({
      filename,
      minThreads: 0,
      maxThreads,
      idleTimeout: IDLE_MS,
      execArgv: [],
      resourceLimits,
    });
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
