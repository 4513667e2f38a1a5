// Runs and stretches are claimed, kept alive and given back in the same way.
import { sql } from 'kysely';
import type { Db } from './tables.ts';

/** One process's hold on a run or on a stretch of one. */
export interface Claim {
  table: 'runs' | 'stretches';
  id: string;
  runId: string;
  attempt: number;
}

/** The work was cancelled, deleted or given to another process. */
export class ClaimLost extends Error {}

const isHeld = ({ id, attempt }: Claim): ReturnType<typeof sql> =>
  sql`id = ${id} and attempt = ${attempt} and status = 'running'`;

/** A sign of life. `changes` is more for the statement to set. */
export async function renew(db: Db, claim: Claim, changes = sql``): Promise<void> {
  const { rows } = await sql`
    update ${sql.raw(claim.table)} set heartbeat_at = now() ${changes} where ${isHeld(claim)} returning id`.execute(db);
  if (rows.length === 0) throw new ClaimLost();
}

/** A transaction that counts only if the claim holds at its end. */
export const whileHeld = <T>(db: Db, claim: Claim, write: (db: Db) => Promise<T>, changes = sql``): Promise<T> =>
  db.transaction().execute(async (transaction) => {
    // Whoever deletes the run then waits here, and the two cannot deadlock further down.
    await sql`select id from runs where id = ${claim.runId} for key share`.execute(transaction);
    const result = await write(transaction);
    await renew(transaction, claim, changes);
    return result;
  });

/** Puts work back among the waiting. Gives its count of failures, or undefined if the claim was lost already. */
export async function release(db: Db, claim: Claim, hasFailed: boolean): Promise<number | undefined> {
  const { rows } = await sql<{ failures: number }>`
    update ${sql.raw(claim.table)}
    set status = 'queued', heartbeat_at = now(), failures = failures + ${hasFailed ? 1 : 0}::int
    where ${isHeld(claim)} returning failures`.execute(db);
  return rows.at(0)?.failures;
}

/** Work that has been running without a sign of life, or waiting, for some time. */
export async function silentClaims(
  db: Db,
  table: Claim['table'],
  status: 'running' | 'queued',
  seconds: number,
): Promise<Claim[]> {
  const { rows } = await sql<Omit<Claim, 'table'>>`
    select id, attempt, ${sql.raw(table === 'runs' ? 'id' : 'run_id')} as run_id from ${sql.raw(table)}
    where status = ${status} and heartbeat_at <= now() - make_interval(secs => ${seconds})
    order by heartbeat_at, number`.execute(db);
  return rows.map((row) => ({ table, ...row }));
}
