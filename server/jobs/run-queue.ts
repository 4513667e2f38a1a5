import { CompiledQuery } from 'kysely';
import PgBoss from 'pg-boss';
import type { Database } from '../../db/connection.ts';
import { claimRun, failRun, releaseRun, silentRunIds } from '../../db/runs.ts';
import type { Db } from '../../db/tables.ts';
import { InputError } from '../input-error.ts';
import { VERSION } from '../package.ts';
import { DesignQueue } from './design-queue.ts';
import { executeRun, type Workshop } from './execute-run.ts';

const QUEUE = 'runs';
const SILENT_SECONDS = 30;
const INTERRUPTED = 'The service stopped during this run. Run the study again.';
const OUR_FAULT = "The run failed inside Wayside. The service's log has the details.";

/** Runs wait in the database, so a queued one outlives a restart and any process on that database may take it. */
export class RunQueue {
  readonly designs: DesignQueue;
  readonly #boss: PgBoss;
  readonly #workshop: Workshop;
  readonly #onError: (error: unknown) => void;
  #workerId = '';
  #sweeper?: NodeJS.Timeout;
  #current: Promise<void> = Promise.resolve();
  #isStopping = false;

  constructor({ executeSql }: Database, workshop: Workshop, onError: (error: unknown) => void) {
    this.#boss = new PgBoss({ db: { executeSql }, schedule: false });
    this.#boss.on('error', onError);
    this.#workshop = workshop;
    this.#onError = onError;
    this.designs = new DesignQueue(this.#boss, workshop, onError);
  }

  /** A process that has the database to itself knows that any run under way was its dead predecessor's. */
  async start(isAlone: boolean): Promise<void> {
    await this.#boss.start();
    await this.#boss.createQueue(QUEUE);
    await this.#failSilentRuns(isAlone ? 0 : SILENT_SECONDS);
    await this.designs.start();
    if (!isAlone)
      this.#sweeper = setInterval(() => void this.#failSilentRuns(SILENT_SECONDS).catch(this.#onError), 10_000);
    this.#workerId = await this.#boss.work<{ runId: string }>(
      QUEUE,
      ([job]) => (this.#current = this.#take(job.data.runId)),
    );
  }

  /** Queues a run in the transaction that creates it. Call `wake` after the commit. */
  async add(transaction: Db, runId: string): Promise<void> {
    const db = {
      executeSql: (text: string, values: unknown[]) => transaction.executeQuery(CompiledQuery.raw(text, values)),
    };
    // A run that its process never claimed is offered again; one that was claimed is not.
    await this.#boss.send(QUEUE, { runId }, { db, retryLimit: 3, expireInMinutes: 120 });
  }

  wake(): void {
    this.#boss.notifyWorker(this.#workerId);
  }

  /** Takes no more runs, calls `interrupt`, and waits for the current run to finish or go back into the queue. */
  async stop(interrupt: () => Promise<void>): Promise<void> {
    this.#isStopping = true;
    clearInterval(this.#sweeper);
    await this.#boss.offWork(QUEUE);
    await this.designs.stop(interrupt);
    await this.#current.catch(() => {});
    await this.#boss.stop({ graceful: true, wait: true, timeout: 5000 });
  }

  async #take(runId: string): Promise<void> {
    const { db } = this.#workshop;
    const run = await claimRun(db, runId, VERSION);
    try {
      if (run) await executeRun(this.#workshop, run);
    } catch (error) {
      if (error instanceof InputError) await failRun(db, runId, error.message);
      else if (this.#isStopping) await this.#putBack(runId);
      // A run whose study was deleted under it fails too, and that is no fault.
      else if (await failRun(db, runId, OUR_FAULT)) this.#onError(error);
    }
    if (run && !this.#isStopping) this.wake();
  }

  /** Only an orderly stop does this. A run that may have caused a crash is not tried again. */
  #putBack(runId: string): Promise<void> {
    return this.#workshop.db.transaction().execute(async (transaction) => {
      if (await releaseRun(transaction, runId)) await this.add(transaction, runId);
    });
  }

  async #failSilentRuns(seconds: number): Promise<void> {
    await this.designs.failSilent(seconds);
    for (const runId of await silentRunIds(this.#workshop.db, seconds))
      await failRun(this.#workshop.db, runId, INTERRUPTED);
  }
}
