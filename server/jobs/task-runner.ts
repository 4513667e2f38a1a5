import { constants, setPriority } from 'node:os';
import { InputError } from '../input-error.ts';

/** Lets requests go ahead of this thread. Elsewhere than on Linux, a priority is the whole process's. */
export function runBehindRequests(): void {
  try {
    if (process.platform === 'linux') setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The process is at a lower priority already.
  }
}

export type TaskList = Record<string, (input: never) => unknown>;

/** A thrown error loses its class between threads, so faults of the input come back as values. */
export type Outcome = { value: unknown } | { problems: readonly string[] };

/** The default export of a module that a `Pool` runs. */
export const taskRunner =
  (tasks: TaskList) =>
  async ({ name, input }: { name: string; input: never }): Promise<Outcome> => {
    try {
      return { value: await tasks[name](input) };
    } catch (error) {
      if (error instanceof InputError) return { problems: error.problems };
      throw error;
    }
  };
