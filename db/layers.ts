import { sql } from 'kysely';
import type { ReadOptions } from '../server/import/types.ts';
import { PAGE_ROWS, type PagedLayer } from './pages.ts';
import type { Binding, Db, LayerHeader } from './tables.ts';

export interface BoundLayer extends Binding {
  uploadId: string;
  sha256: string;
  sizeBytes: number;
  featureCount: number;
  header: LayerHeader;
}

/** A layer's row. No study sees the layer until it is bound, so its features need no transaction. */
export async function insertLayer(
  db: Db,
  uploadId: string,
  options: ReadOptions,
  { header, featureCount }: PagedLayer,
): Promise<string> {
  const { id } = await db
    .insertInto('layers')
    .values({ uploadId, options: JSON.stringify(options), header: JSON.stringify(header), featureCount })
    .returning('id')
    .executeTakeFirstOrThrow();
  return id;
}

export async function insertFeatures(
  db: Db,
  layerId: string,
  { pages }: PagedLayer,
  signal?: AbortSignal,
): Promise<void> {
  const waiting = pages.entries();
  async function insertSome(): Promise<void> {
    for (const [page, text] of waiting) {
      signal?.throwIfAborted();
      await sql`
        insert into features (layer_id, position, properties, geom)
        select ${layerId}::uuid, ${page * PAGE_ROWS}::int + n - 1, properties, st_geomfromgeojson(geometry)
        from rows from (json_to_recordset(${text}::text::json) as (properties jsonb, geometry text))
          with ordinality as page (properties, geometry, n)`.execute(db);
    }
  }
  // Two at once, for a server's second core.
  for (const end of await Promise.allSettled([insertSome(), insertSome()]))
    if (end.status === 'rejected') throw end.reason;
}

/** A way in which an upload has been read before, if it has been. */
export async function knownReadOptions(db: Db, uploadId: string): Promise<ReadOptions | undefined> {
  return (await db.selectFrom('layers').select('options').where('uploadId', '=', uploadId).executeTakeFirst())?.options;
}

export async function loadLayer(db: Db, layerId: string): Promise<PagedLayer> {
  const { header, featureCount } = await db
    .selectFrom('layers')
    .select(['header', 'featureCount'])
    .where('id', '=', layerId)
    .executeTakeFirstOrThrow();
  const pages: string[] = [];
  for (let first = 0; first < featureCount; first += PAGE_ROWS) {
    // Nine decimals are what the import kept, so the service assesses the very numbers that the command line does.
    const { rows } = await sql<{ page: string }>`
      select '[' || string_agg(
        '{"properties":' || properties::text || ',"geometry":' || coalesce(st_asgeojson(geom, 9, 0), 'null') || '}',
        ',' order by position) || ']' as page
      from features
      where layer_id = ${layerId} and position >= ${first} and position < ${first + PAGE_ROWS}`.execute(db);
    pages.push(rows[0].page);
  }
  return { header, featureCount, pages };
}

/** The layers of a study as it stands, or of a run as it was. */
export function boundLayers(db: Db, of: { studyId: string } | { runId: string }): Promise<BoundLayer[]> {
  const columns = ['role', 'key', 'file', 'layerId'] as const;
  const bindings =
    'studyId' in of
      ? db.selectFrom('studyLayers').select(columns).where('studyId', '=', of.studyId)
      : db.selectFrom('runLayers').select(columns).where('runId', '=', of.runId);
  return db
    .selectFrom(bindings.as('bindings'))
    .innerJoin('layers', 'layers.id', 'layerId')
    .innerJoin('uploads', 'uploads.id', 'uploadId')
    .select([...columns, 'uploadId', 'sha256', 'sizeBytes', 'featureCount', 'header'])
    .orderBy('role', 'desc')
    .orderBy('key')
    .execute();
}

/** Binds a study to these layers, in place of those that it had. */
export async function bindLayers(db: Db, studyId: string, bindings: readonly Binding[]): Promise<void> {
  await db.deleteFrom('studyLayers').where('studyId', '=', studyId).execute();
  if (bindings.length === 0) return;
  await db
    .insertInto('studyLayers')
    .values(bindings.map((binding) => ({ ...binding, studyId })))
    .execute();
}

/** The planner needs fresh statistics after a bulk load, and the embedded database gathers none by itself. */
export async function analyze(db: Db, table: 'features' | 'results'): Promise<void> {
  const tables = {
    features: 'features (layer_id, position, geom)',
    results: 'result_rows (set_id, source, feature_index, impact), cluster_members (set_id)',
  };
  await sql.raw(`analyze ${tables[table]}`).execute(db);
}
