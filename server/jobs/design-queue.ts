import { MessageChannel } from 'node:worker_threads';
import { CompiledQuery } from 'kysely';
import type PgBoss from 'pg-boss';
import type { PagedLayer } from '../../db/pages.ts';
import type { Db } from '../../db/tables.ts';
import {
  claimDesign,
  endDesign,
  failSilentDesigns,
  recordDesignProgress,
  type DesignRow,
} from '../../db/wall-designs.ts';
import type { Progress } from '../assessment/results.ts';
import { positionOf } from '../design/job.ts';
import { InputError } from '../input-error.ts';
import type { Workshop } from './execute-run.ts';

const QUEUE = 'wall-designs';
const HEARTBEAT_MS = 300;
const INTERRUPTED = 'The service stopped during this design. Design the walls again.';
const FILES_CHANGED = "The study's files changed while this design waited. Design the walls again.";
const OUR_FAULT = "The design failed inside Wayside. The service's log has the details.";

/** A design does not hold on to its layers as a run does, so a save may have dropped one. */
async function layersOf({ db, layers }: Workshop, { layerIds }: DesignRow): Promise<Map<string, PagedLayer>> {
  const loaded = new Map<string, PagedLayer>();
  for (const [key, id] of Object.entries(layerIds)) {
    const layer = await layers.get(id).catch((error: Error) => error);
    if (!(await db.selectFrom('layers').select('id').where('id', '=', id).executeTakeFirst()))
      throw new InputError(FILES_CHANGED);
    if (layer instanceof Error) throw layer;
    loaded.set(key, layer);
  }
  return loaded;
}

/** Its progress doubles as its sign of life, and is how it learns that it was cancelled. */
async function executeDesign(workshop: Workshop, row: DesignRow): Promise<string> {
  const { port1, port2: port } = new MessageChannel();
  const cancelled = new AbortController();
  let latest: Progress = { step: 'Reading layers', share: 0 };
  let writing: Promise<void> | undefined;
  port1.on('message', (progress: Progress) => (latest = progress));
  const heartbeat = setInterval(() => {
    writing ??= recordDesignProgress(workshop.db, row.id, latest)
      .then((isWanted) => void (isWanted || cancelled.abort()))
      .catch(() => {})
      .finally(() => (writing = undefined));
  }, HEARTBEAT_MS);
  try {
    const { study } = row.inputs;
    const input = {
      study,
      layers: await layersOf(workshop, row),
      position: positionOf(study, row.alternativeId),
      port,
    };
    return await workshop.threads.designs.run('design', input, { transferList: [port], signal: cancelled.signal });
  } finally {
    clearInterval(heartbeat);
    port1.close();
    await writing;
  }
}

/** Designs wait in the database as runs do, but in a queue of their own, so that they never hold a run up. */
export class DesignQueue {
  readonly #boss: PgBoss;
  readonly #workshop: Workshop;
  readonly #onError: (error: unknown) => void;
  #workerId = '';
  #current: Promise<void> = Promise.resolve();
  #isStopping = false;

  constructor(boss: PgBoss, workshop: Workshop, onError: (error: unknown) => void) {
    this.#boss = boss;
    this.#workshop = workshop;
    this.#onError = onError;
  }

  async start(): Promise<void> {
    await this.#boss.createQueue(QUEUE);
    this.#workerId = await this.#boss.work<{ id: string }>(QUEUE, ([job]) => (this.#current = this.#take(job.data.id)));
  }

  /** Queues a design in the transaction that creates it. Call `wake` after the commit. */
  async add(transaction: Db, id: string): Promise<void> {
    const db = {
      executeSql: (text: string, values: unknown[]) => transaction.executeQuery(CompiledQuery.raw(text, values)),
    };
    await this.#boss.send(QUEUE, { id }, { db, retryLimit: 3, expireInMinutes: 120 });
  }

  wake(): void {
    this.#boss.notifyWorker(this.#workerId);
  }

  failSilent(seconds: number): Promise<void> {
    return failSilentDesigns(this.#workshop.db, seconds, INTERRUPTED);
  }

  /** Takes no more designs, calls `interrupt`, and waits for the current one to end. */
  async stop(interrupt: () => Promise<void>): Promise<void> {
    this.#isStopping = true;
    await this.#boss.offWork(QUEUE);
    await interrupt();
    await this.#current.catch(() => {});
  }

  async #take(id: string): Promise<void> {
    const { db } = this.#workshop;
    const row = await claimDesign(db, id);
    try {
      if (row) await endDesign(db, id, { status: 'done', result: await executeDesign(this.#workshop, row) });
    } catch (error) {
      const known = error instanceof InputError ? error.message : this.#isStopping ? INTERRUPTED : undefined;
      // One that was cancelled, or whose study was deleted, has ended already, and that is no fault.
      if ((await endDesign(db, id, { status: 'failed', error: known ?? OUR_FAULT })) && !known) this.#onError(error);
    }
    if (!this.#isStopping) this.wake();
  }
}
