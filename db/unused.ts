// Layers and uploads are stored apart from studies, and go when nothing uses them.
import { sql } from 'kysely';
import type { Database } from './connection.ts';
import type { Db } from './tables.ts';

export const UPLOAD_KEEP_DAYS = 7;

const UNUSED_LAYER = sql`id not in (select layer_id from study_layers union select layer_id from run_layers)`;
const UNUSED_UPLOAD = sql`id not in (select upload_id from layers)`;

export async function dropUnusedLayers(db: Db, ids: readonly string[]): Promise<void> {
  await sql`delete from layers where id = any(${ids}::uuid[]) and ${UNUSED_LAYER}`.execute(db);
}

export async function dropUnusedUploads(db: Db, ids: readonly string[]): Promise<void> {
  await sql`delete from uploads where id = any(${ids}::uuid[]) and ${UNUSED_UPLOAD}`.execute(db);
}

/** Drops the uploads that no study has taken up, and whatever a crash left half stored. */
export async function sweep({ db, kind }: Pick<Database, 'db' | 'kind'>): Promise<void> {
  await sql`delete from layers where created_at < now() - interval '1 day' and ${UNUSED_LAYER}`.execute(db);
  await sql`
    delete from uploads
    where used_at < now() - make_interval(days => ${UPLOAD_KEEP_DAYS}) and ${UNUSED_UPLOAD}`.execute(db);
  const ended = sql`run_id in (select id from runs where status in ('failed', 'cancelled'))`;
  for (const table of ['result_sets', 'run_plans']) await sql`delete from ${sql.raw(table)} where ${ended}`.execute(db);
  // The embedded database has no autovacuum, and would never reuse the space of deleted rows.
  if (kind === 'embedded') await reuseSpace(db);
}

/** Lets new rows take the place of deleted ones. */
export async function reuseSpace(db: Db): Promise<void> {
  await sql`vacuum (skip_locked)`.execute(db);
}

/** Rewrites every table without its deleted rows. Gives the database's bytes before and after. */
export async function compact(db: Db): Promise<[number, number]> {
  const size = async (): Promise<number> =>
    (await sql<{ bytes: number }>`select pg_database_size(current_database())::float8 as bytes`.execute(db)).rows[0]
      .bytes;
  const before = await size();
  const { rows } = await sql<{ name: string }>`
    select tablename as name from pg_tables
    where schemaname = current_schema() and tableowner = current_user and tablename <> 'spatial_ref_sys'`.execute(db);
  for (const { name } of rows) await sql`vacuum full ${sql.id(name)}`.execute(db);
  await sql`checkpoint`.execute(db).catch(() => {}); // Only a superuser may, and a server does it by itself.
  return [before, await size()];
}
