import { on } from 'node:events';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { analyze } from '../../db/layers.ts';
import { insertResultPage, insertResultSet } from '../../db/results.ts';
import { finishRun, recordProgress, type RunRow } from '../../db/runs.ts';
import type { Db } from '../../db/tables.ts';
import type { OnProgress, Progress } from '../assessment/results.ts';
import type { RunMessage } from './assess-task.ts';
import type { LayerCache } from './layer-cache.ts';
import type { Threads } from './threads.ts';

export interface Workshop {
  db: Db;
  threads: Threads;
  layers: LayerCache;
}

const HEARTBEAT_MS = 300;

async function storeMessages(db: Db, runId: string, port: MessagePort, report: OnProgress): Promise<void> {
  let setId = 0;
  for await (const [message] of on(port, 'message', { close: ['close'] }) as AsyncIterable<[RunMessage]>) {
    if (message === 'end') return;
    if ('progress' in message) report(message.progress);
    else if ('head' in message) setId = await insertResultSet(db, runId, message.head);
    else {
      await insertResultPage(db, setId, message.page);
      port.postMessage('stored');
    }
  }
}

async function work({ db, threads, layers }: Workshop, run: RunRow, report: OnProgress): Promise<void> {
  const input = { study: run.document, layers: await layers.ofRun(run.id) };
  const { port1, port2 } = new MessageChannel();
  const assessing = threads.run('assess', { ...input, port: port2 }, { transferList: [port2] });
  // Either side closes the channel when it fails, which ends the other.
  assessing.catch(() => port1.close());
  await storeMessages(db, run.id, port1, report).finally(() => port1.close());
  const { summary, unusedBuildings } = await assessing;
  await analyze(db, 'results');
  await finishRun(db, run.id, summary, unusedBuildings);
}

/** Takes a claimed run from its layers to its stored results. Its progress doubles as its sign of life. */
export async function executeRun(workshop: Workshop, run: RunRow): Promise<void> {
  let latest: Progress = { step: 'Reading layers', share: 0 };
  let writing: Promise<void> | undefined;
  const heartbeat = setInterval(() => {
    // A lost beat does no harm: a broken connection fails the run's own next query.
    writing ??= recordProgress(workshop.db, run.id, latest)
      .catch(() => {})
      .finally(() => (writing = undefined));
  }, HEARTBEAT_MS);
  try {
    await work(workshop, run, (progress) => (latest = progress));
  } finally {
    clearInterval(heartbeat);
    await writing;
  }
}
