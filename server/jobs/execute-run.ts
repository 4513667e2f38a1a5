import { MessageChannel } from 'node:worker_threads';
import { analyze } from '../../db/layers.ts';
import { insertResults } from '../../db/results.ts';
import { finishRun, recordProgress, type RunRow } from '../../db/runs.ts';
import type { Db } from '../../db/tables.ts';
import type { OnProgress, Progress } from '../assessment/results.ts';
import type { LayerCache } from './layer-cache.ts';
import type { Threads } from './threads.ts';

export interface Workshop {
  db: Db;
  threads: Threads;
  layers: LayerCache;
}

const HEARTBEAT_MS = 300;
/** Rough shares of a run's time. */
const LOADED_SHARE = 0.1;
const ASSESSED_SHARE = 0.65;

async function work({ db, threads, layers }: Workshop, run: RunRow, report: OnProgress): Promise<void> {
  const loaded = await layers.ofRun(run.id);

  const { port1, port2 } = new MessageChannel();
  port1.on('message', ({ step, share }: Progress) =>
    report({ step, share: LOADED_SHARE + (ASSESSED_SHARE - LOADED_SHARE) * share }),
  );
  const { summary, sets, unusedBuildings } = await threads
    .run('assess', { study: run.document, layers: loaded, progress: port2 }, { transferList: [port2] })
    .finally(() => port1.close());

  const pageCount = sets.flatMap(({ pages }) => Object.values(pages).flat()).length;
  let stored = 0;
  const onPage = (): void =>
    report({ step: 'Storing results', share: ASSESSED_SHARE + ((0.99 - ASSESSED_SHARE) * ++stored) / pageCount });
  for (const set of sets) await insertResults(db, run.id, set, onPage);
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
