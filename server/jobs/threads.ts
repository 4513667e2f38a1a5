import { pathToFileURL } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { InputError } from '../input-error.ts';
import { builtPath } from '../package.ts';
import type { Outcome, Tasks } from './tasks.ts';

const IDLE_MS = 5 * 60_000;

const newPool = (maxThreads: number): Piscina =>
  new Piscina({
    filename: pathToFileURL(builtPath('server/jobs/tasks.js')).href,
    minThreads: 1,
    maxThreads,
    idleTimeout: IDLE_MS,
    execArgv: [],
  });

/** Keeps work off the event loop. Tiles have a thread of their own, so that the map stays alive during a run. */
export class Threads {
  readonly #work = newPool(2);
  readonly #tiles = newPool(1);

  async run<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    transferList?: MessagePort[],
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const pool = name === 'tile' ? this.#tiles : this.#work;
    const outcome = (await pool.run({ name, input }, { transferList: transferList as never })) as Outcome;
    if ('problems' in outcome) throw new InputError(outcome.problems);
    return outcome.value as Awaited<ReturnType<Tasks[Name]>>;
  }

  async close(): Promise<void> {
    await Promise.all([this.#work.destroy(), this.#tiles.destroy()]);
  }
}
