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
  // The embedded database has no autovacuum, and would never reuse the space of deleted rows.
  if (kind === 'embedded') await sql`vacuum`.execute(db);
}
