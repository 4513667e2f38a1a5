import { CompiledQuery } from 'kysely';
import type PgBoss from 'pg-boss';
import type { Db } from '../../db/tables.ts';

/** A queue of ids in the database. Whoever takes one must still claim its row, so an id may safely come twice. */
export class Line {
  readonly #boss: PgBoss;
  readonly #name: string;
  readonly #workerIds: string[] = [];
  readonly #underWay = new Set<Promise<void>>();

  constructor(boss: PgBoss, name: string) {
    this.#boss = boss;
    this.#name = name;
  }

  create(): Promise<void> {
    return this.#boss.createQueue(this.#name);
  }

  /** This process takes up to `hands` ids at once. */
  async work(hands: number, take: (id: string) => Promise<void>): Promise<void> {
    const handle = async ([job]: PgBoss.Job<{ id: string }>[]): Promise<void> => {
      const taking = take(job.data.id);
      this.#underWay.add(taking);
      await taking.finally(() => this.#underWay.delete(taking));
      this.wake();
    };
    for (let i = 0; i < hands; i++)
      this.#workerIds.push(await this.#boss.work(this.#name, { pollingIntervalSeconds: 1 }, handle));
  }

  /** Queues an id in the transaction that makes it ready. Call `wake` after the commit. */
  async add(transaction: Db, id: string): Promise<void> {
    const db = {
      executeSql: (text: string, values: unknown[]) => transaction.executeQuery(CompiledQuery.raw(text, values)),
    };
    await this.#boss.send(this.#name, { id }, { db, retryLimit: 3, expireInHours: 12 });
  }

  wake(): void {
    for (const id of this.#workerIds) this.#boss.notifyWorker(id);
  }

  async isEmpty(): Promise<boolean> {
    return (await this.#boss.getQueueSize(this.#name)) === 0;
  }

  /** Takes no more. */
  close(): Promise<void> {
    return this.#boss.offWork(this.#name);
  }

  async settled(): Promise<void> {
    await Promise.allSettled(this.#underWay);
  }
}
