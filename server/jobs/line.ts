import { setTimeout as sleep } from 'node:timers/promises';
import { CompiledQuery } from 'kysely';
import type PgBoss from 'pg-boss';
import type { Db } from '../../db/tables.ts';

const POLL_MS = 1000;

/** A queue of ids in the database. Whoever takes one must still claim its row, so an id may safely come twice. */
export class Line {
  readonly #boss: PgBoss;
  readonly #name: string;
  readonly #hands: Promise<void>[] = [];
  #alarm = new AbortController();
  #isClosed = false;

  constructor(boss: PgBoss, name: string) {
    this.#boss = boss;
    this.#name = name;
  }

  create(): Promise<void> {
    return this.#boss.createQueue(this.#name);
  }

  /** This process takes up to `hands` ids at once. */
  work(hands: number, take: (id: string) => Promise<void>): void {
    for (let i = 0; i < hands; i++) this.#hands.push(this.#loop(take));
  }

  /** Queues an id in the transaction that makes it ready. Call `wake` after the commit. */
  async add(transaction: Db, id: string): Promise<void> {
    const db = {
      executeSql: (text: string, values: unknown[]) => transaction.executeQuery(CompiledQuery.raw(text, values)),
    };
    await this.#boss.send(this.#name, { id }, { db });
  }

  wake(): void {
    this.#alarm.abort();
    this.#alarm = new AbortController();
  }

  async isEmpty(): Promise<boolean> {
    return (await this.#boss.getQueueSize(this.#name)) === 0;
  }

  /** Takes no more, and waits for what is under way. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.wake();
    await Promise.all(this.#hands);
  }

  /** pg-boss 10's own loop does not await its last write, which ends the process if the database has gone. */
  async #loop(take: (id: string) => Promise<void>): Promise<void> {
    while (!this.#isClosed) {
      const { signal } = this.#alarm;
      try {
        for (const job of await this.#boss.fetch<{ id: string }>(this.#name)) {
          await this.#boss.deleteJob(this.#name, job.id);
          await take(job.data.id);
          this.wake();
        }
      } catch (error) {
        this.#boss.emit('error', error as Error);
      }
      await sleep(POLL_MS, undefined, { signal }).catch(() => {});
    }
  }
}
