// The work in hand of a run that is split. What the threads exchange is bytes here.
import { sql } from 'kysely';
import type { Claim } from './claims.ts';
import type { Db } from './tables.ts';

export async function isConnected(db: Db, name: string): Promise<boolean> {
  const query = sql`select 1 from pg_stat_activity where datname = current_database() and application_name = ${name}`;
  return (await query.execute(db)).rows.length > 0;
}

export async function insertPlan(db: Db, runId: string, plan: Uint8Array): Promise<void> {
  await db.insertInto('runPlans').values({ runId, plan }).execute();
}

export const loadPlan = async (db: Db, runId: string): Promise<Uint8Array> =>
  (await db.selectFrom('runPlans').select('plan').where('runId', '=', runId).executeTakeFirstOrThrow()).plan;

/** With its stretches. */
export async function dropPlan(db: Db, runId: string): Promise<void> {
  await db.deleteFrom('runPlans').where('runId', '=', runId).execute();
}

export const insertStretch = async (db: Db, runId: string, number: number, input: Uint8Array): Promise<string> =>
  (await db.insertInto('stretches').values({ runId, number, input }).returning('id').executeTakeFirstOrThrow()).id;

/** Takes a waiting stretch of a run that this version leads. */
export async function claimStretch(
  db: Db,
  id: string,
  worker: string,
  version: string,
): Promise<{ claim: Claim; number: number; input: Uint8Array } | undefined> {
  const { rows } = await sql<{ runId: string; attempt: number; number: number; input: Uint8Array }>`
    update stretches s set status = 'running', attempt = s.attempt + 1, worker = ${worker}, heartbeat_at = now()
    from runs r where s.id = ${id} and s.status = 'queued' and r.id = s.run_id and r.wayside_version = ${version}
    returning s.run_id, s.attempt, s.number, s.input`.execute(db);
  if (rows.length === 0) return undefined;
  const [{ runId, attempt, number, input }] = rows;
  return { claim: { table: 'stretches', id, runId, attempt }, number, input };
}

export const stretchStates = (db: Db, runId: string): Promise<{ number: number; status: string }[]> =>
  db.selectFrom('stretches').select(['number', 'status']).where('runId', '=', runId).orderBy('number').execute();

export async function stretchOutput(db: Db, runId: string, number: number): Promise<Uint8Array> {
  const query = db.selectFrom('stretches').select('output').where('runId', '=', runId).where('number', '=', number);
  return (await query.executeTakeFirstOrThrow()).output as Uint8Array;
}

/** Some shapes of a run's layer in their order, as JSON text: a list of positions, each with its GeoJSON geometry. */
export async function loadShapes(
  db: Db,
  runId: string,
  role: string,
  which: { positions: number[] } | { bounds: number[] },
): Promise<string> {
  const isWanted =
    'positions' in which
      ? sql`position = any(${which.positions}::int[]) and geom is not null`
      : sql`geom && st_makeenvelope(${sql.join(which.bounds)}, 4326)`;
  // Nine decimals are what the import kept.
  const { rows } = await sql<{ list: string }>`
    select '[' || coalesce(string_agg('[' || position || ',' || st_asgeojson(geom, 9, 0) || ']', ',' order by position), '')
      || ']' as list
    from features
    where layer_id = (select layer_id from run_layers where run_id = ${runId} and role = ${role}) and ${isWanted}`.execute(
    db,
  );
  return rows[0].list;
}
