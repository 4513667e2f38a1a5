import { sql } from 'kysely';
import { PAGE_ROWS, type PagedLayer } from './pages.ts';
import type { Binding, Db, LayerHeader } from './tables.ts';

export interface BoundLayer extends Binding {
  uploadId: string;
  sha256: string;
  sizeBytes: number;
  featureCount: number;
  header: LayerHeader;
}

export async function insertLayer(
  db: Db,
  uploadId: string,
  { header, featureCount, pages }: PagedLayer,
): Promise<string> {
  const { id } = await db
    .insertInto('layers')
    .values({ uploadId, header: JSON.stringify(header), featureCount })
    .returning('id')
    .executeTakeFirstOrThrow();
  for (const [page, text] of pages.entries()) {
    await sql`
      insert into features (layer_id, position, properties, geom)
      select ${id}::uuid, ${page * PAGE_ROWS}::int + n - 1, properties, st_geomfromgeojson(geometry)
      from rows from (json_to_recordset(${text}::text::json) as (properties jsonb, geometry text))
        with ordinality as page (properties, geometry, n)`.execute(db);
  }
  return id;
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

/** Binds a study to these layers, and drops what neither it nor any of its runs uses now. */
export async function bindLayers(db: Db, studyId: string, bindings: readonly Binding[]): Promise<void> {
  await db.deleteFrom('studyLayers').where('studyId', '=', studyId).execute();
  if (bindings.length > 0)
    await db
      .insertInto('studyLayers')
      .values(bindings.map((binding) => ({ ...binding, studyId })))
      .execute();
  await sql`
    delete from layers
    where upload_id in (select id from uploads where study_id = ${studyId})
      and id not in (select layer_id from study_layers union select layer_id from run_layers)`.execute(db);
  await sql`delete from uploads where study_id = ${studyId} and id not in (select upload_id from layers)`.execute(db);
}

/** The planner needs fresh statistics after a bulk load, and the embedded database gathers none by itself. */
export async function analyze(db: Db, table: 'features' | 'results'): Promise<void> {
  const columns = table === 'features' ? 'layer_id, position, geom' : 'set_id, source, feature_index, impact';
  await sql.raw(`analyze ${table} (${columns})`).execute(db);
}
