import { hostname } from 'node:os';
import PgBoss from 'pg-boss';
import { ClaimLost, release, renew, silentClaims, type Claim } from '../../db/claims.ts';
import type { Database } from '../../db/connection.ts';
import { claimRun, endRun } from '../../db/runs.ts';
import { claimStretch, isConnected } from '../../db/stretches.ts';
import { failSilentDesigns, waitingDesignIds } from '../../db/wall-designs.ts';
import { InputError } from '../input-error.ts';
import type { Log } from '../log.ts';
import { outageOf } from '../outage.ts';
import { VERSION } from '../package.ts';
import type { Settings } from '../settings.ts';
import { leadRun } from './lead-run.ts';
import { Line } from './line.ts';
import { DESIGN_INTERRUPTED, workDesign } from './work-design.ts';
import { workStretch } from './work-stretch.ts';
import type { Workshop } from './workshop.ts';

/** Work that brings down whoever takes it must not go round for ever. */
const MOST_FAILURES = 3;
const INTERRUPTED = `This run was cut off ${MOST_FAILURES} times, by a process or the database stopping. If a process ran out of memory, give it more. Then run the study again.`;
const OUR_FAULT = "The run failed inside Wayside. The service's log has the details.";

const STRETCH_SITES = 4000;

/** What a worker calls its connections, so that a service knows that it has help. */
export const WORKER_NAME = `wayside worker ${VERSION}`;

/** A worker takes only stretches, so it never holds a whole study. */
export type Duty = 'service' | 'worker';

/** Work waits in the database, so it outlives a restart, and any process on that database may take it. */
export class Queues {
  readonly runs: Line;
  readonly designs: Line;
  readonly #stretches: Line;
  readonly #boss: PgBoss;
  readonly #workshop: Workshop;
  readonly #settings: Settings;
  readonly #log: Log;
  /** The embedded database has one process and one connection, so a run there is not split. */
  readonly #isAlone: boolean;
  #sweeper?: NodeJS.Timeout;
  #sweeping?: Promise<void>;
  #isStopping = false;

  constructor({ executeSql, kind }: Database, workshop: Workshop, settings: Settings, log: Log) {
    this.#boss = new PgBoss({ db: { executeSql }, schedule: false });
    this.#boss.on('error', (error) => log.warn({ err: error }, 'The queue could not be read'));
    this.runs = new Line(this.#boss, 'runs');
    this.designs = new Line(this.#boss, 'wall-designs');
    // Two versions might differ in a number, so they never share a run.
    this.#stretches = new Line(this.#boss, `stretches-${VERSION.replace(/\W/g, '-')}`);
    this.#workshop = workshop;
    this.#settings = settings;
    this.#log = log;
    this.#isAlone = kind === 'embedded';
  }

  async start(duty: Duty): Promise<void> {
    const { threads, silenceSeconds } = this.#settings;
    const hands = duty === 'service' ? 1 : 0;
    await this.#boss.start();
    for (const line of [this.runs, this.designs, this.#stretches]) await line.create();
    // A process that has the database to itself knows that any work under way was its dead predecessor's.
    await this.#sweep(this.#isAlone ? 0 : silenceSeconds);
    this.#stretches.work(this.#isAlone ? 0 : threads, (id) => this.#takeStretch(id));
    this.runs.work(hands, (id) => this.#takeRun(id));
    this.designs.work(hands, (id) => workDesign(this.#workshop, id, this.#log, () => this.#isStopping));
    if (this.#isAlone) return;
    this.#sweeper = setInterval(
      () => {
        this.#sweeping ??= this.#sweep(silenceSeconds)
          .catch((error: unknown) => this.#log.warn({ err: error }, 'Silent work could not be looked for'))
          .finally(() => (this.#sweeping = undefined));
      },
      (silenceSeconds * 1000) / 4,
    );
  }

  /** Takes no more, ends the threads, and waits for what was under way to go back into the queue. */
  async stop(): Promise<void> {
    this.#isStopping = true;
    clearInterval(this.#sweeper);
    const lines = [this.runs, this.designs, this.#stretches];
    await Promise.all([...lines.map((line) => line.close()), this.#workshop.threads.close()]);
    await this.#sweeping;
    await this.#boss.stop({ graceful: false });
  }

  /** On one or two threads alone, splitting costs more than it saves. */
  async #mostSitesUnsplit(): Promise<number> {
    const { threads, stretchSites } = this.#settings;
    if (this.#isAlone) return Infinity;
    if (stretchSites) return stretchSites;
    const hasHelp = threads === 0 || threads > 2 || (await isConnected(this.#workshop.db, WORKER_NAME));
    return hasHelp ? STRETCH_SITES : Infinity;
  }

  async #takeRun(runId: string): Promise<void> {
    const taken = await claimRun(this.#workshop.db, runId, VERSION);
    if (!taken) return;
    await this.#attempt(taken.claim, 'Run', async () =>
      leadRun(this.#workshop, taken, this.#stretches, await this.#mostSitesUnsplit()),
    );
  }

  async #takeStretch(id: string): Promise<void> {
    const taken = await claimStretch(this.#workshop.db, id, `${hostname()}:${process.pid}`, VERSION);
    if (!taken) return;
    const { claim, number, input } = taken;
    await this.#attempt(claim, 'Stretch', async () => ({
      number,
      ...(await workStretch(this.#workshop, claim, input)),
    }));
  }

  async #attempt(claim: Claim, what: string, work: () => Promise<object | void>): Promise<void> {
    const { db } = this.#workshop;
    const log = this.#log.child({ runId: claim.runId, attempt: claim.attempt });
    const beganMs = performance.now();
    log.info(`${what} begun`);
    try {
      const facts = await work();
      log.info({ ...facts, durationMs: Math.round(performance.now() - beganMs) }, `${what} done`);
    } catch (error) {
      const outage = outageOf(error);
      try {
        // Work fails when its run is cancelled or deleted under it, and that is no fault.
        await renew(db, claim);
        if (this.#isStopping) return await this.#putBack(claim, false);
        if (!(error instanceof InputError)) log.error({ err: error }, `${what} failed`);
        if (outage?.kind === 'database') return await this.#putBack(claim, true);
        const reason = error instanceof InputError ? error.message : (outage?.message ?? OUR_FAULT);
        await endRun(db, claim.runId, 'failed', reason);
      } catch (later) {
        if (later instanceof ClaimLost) log.info(`${what} given up`);
        else log.error({ err: error }, `${what} cut off, and left for the next sweep`);
      }
    }
  }

  #lineOf(table: Claim['table']): Line {
    return table === 'runs' ? this.runs : this.#stretches;
  }

  async #putBack(claim: Claim, hasFailed: boolean): Promise<void> {
    const { db } = this.#workshop;
    const line = this.#lineOf(claim.table);
    const failures = await db.transaction().execute(async (transaction) => {
      const count = await release(transaction, claim, hasFailed);
      if (count !== undefined && count < MOST_FAILURES) await line.add(transaction, claim.id);
      return count ?? 0;
    });
    if (failures >= MOST_FAILURES) await endRun(db, claim.runId, 'failed', INTERRUPTED);
    line.wake();
  }

  async #sweep(seconds: number): Promise<void> {
    const { db } = this.#workshop;
    await failSilentDesigns(db, seconds, DESIGN_INTERRUPTED);
    // A process may die between taking an id and claiming its row.
    const offerAgain = async (line: Line, ids: string[]): Promise<void> => {
      if (ids.length > 0 && (await line.isEmpty())) for (const id of ids) await line.add(db, id);
    };
    await offerAgain(this.designs, await waitingDesignIds(db));
    for (const table of ['runs', 'stretches'] as const) {
      const waiting = await silentClaims(db, table, 'queued', seconds);
      await offerAgain(
        this.#lineOf(table),
        waiting.map(({ id }) => id),
      );
      for (const claim of await silentClaims(db, table, 'running', seconds)) {
        this.#log.warn({ runId: claim.runId, attempt: claim.attempt, table }, 'Work fell silent, and is taken back');
        await this.#putBack(claim, true);
      }
    }
  }
}
