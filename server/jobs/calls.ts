// Lets a task in a thread call on its own process, which has the database. Calls are answered in order.
import { MessageChannel, type MessagePort } from 'node:worker_threads';

type Functions = Record<string, (input: never) => unknown>;

export type Caller<List extends Functions> = <Name extends keyof List>(
  name: Name,
  ...input: Parameters<List[Name]>
) => Promise<Awaited<ReturnType<List[Name]>>>;

export function callerOn<List extends Functions>(port: MessagePort): Caller<List> {
  const waiting: ((answer: never) => void)[] = [];
  port.on('message', (answer) => waiting.shift()?.(answer as never));
  return (name, ...input) =>
    new Promise((resolve) => {
      waiting.push(resolve);
      port.postMessage({ name, input: input[0] });
    });
}

/** Answers while `task` runs. A function that throws aborts `stop`, which must end the task. */
export async function answering<T>(
  functions: Functions,
  stop: AbortController,
  task: (port: MessagePort) => Promise<T>,
): Promise<T> {
  const { port1, port2 } = new MessageChannel();
  let turn = Promise.resolve();
  port1.on('message', ({ name, input }: { name: string; input: never }) => {
    turn = turn
      .then(async () => void (stop.signal.aborted || port1.postMessage(await functions[name](input))))
      .catch((error: unknown) => stop.abort(error));
  });
  try {
    return await task(port2);
  } catch (error) {
    stop.abort(error);
    throw stop.signal.reason;
  } finally {
    port1.close();
    await turn;
  }
}
