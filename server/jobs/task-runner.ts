import { InputError } from '../input-error.ts';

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
