// A layer of a result set, a page at a time. A feature's id is its row's position, from 1.
import { sql, type RawBuilder } from 'kysely';
import type { GisLayer } from '../server/ogc/layers.ts';
import { rowObject } from './pages.ts';
import type { ResultSet } from './results.ts';
import type { Db } from './tables.ts';

type Sql = RawBuilder<unknown>;
export type Box = [west: number, south: number, east: number, north: number];
export type SetKey = Pick<ResultSet, 'id' | 'runId'>;

export interface StoredFeature {
  id: number;
  record: object;
  /** GeoJSON text. */
  shape: string | null;
}

export interface FeatureQuery {
  bbox?: Box;
  id?: number;
  after?: number;
  offset?: number;
  limit: number;
}

/** The layer's rows, each with its `shape`. */
function rowsOf({ id, runId }: SetKey, { table, siteRole, shapeType }: GisLayer): Sql {
  if (siteRole)
    return sql`(
      select r.*, f.geom as shape from results r join features f on f.position = r.feature_index
      where r.set_id = ${id} and r.source = ${siteRole} and geometrytype(f.geom) in ('POLYGON', 'MULTIPOLYGON')
        and f.layer_id = (select layer_id from run_layers where run_id = ${runId} and role = ${siteRole})) as found`;
  const ofType = table === 'map_features' ? sql`and geometrytype(geom) = upper(${shapeType})` : sql``;
  return sql`(select *, geom as shape from ${sql.raw(table)} where set_id = ${id} ${ofType}) as found`;
}

/** The standard has a feature without a shape match every box, and a box cross 180° when its west is the greater. */
function within(bbox?: Box): Sql {
  if (!bbox) return sql`true`;
  const [west, south, east, north] = bbox;
  // The envelope of a box with no width is a line or a point, which is valid where such a polygon is not.
  const meets = (from: number, to: number): Sql =>
    sql`st_intersects(shape, st_envelope(st_setsrid(
      st_collect(st_point(${from}::float8, ${south}::float8), st_point(${to}::float8, ${north}::float8)), 4326)))`;
  return sql`(shape is null or ${west <= east ? meets(west, east) : sql`${meets(west, 180)} or ${meets(-180, east)}`})`;
}

export async function measureLayer(
  db: Db,
  set: SetKey,
  layer: GisLayer,
  bbox?: Box,
): Promise<{ count: number; extent: Box | null }> {
  const { rows } = await sql<{ count: number; extent: Box | null }>`
    select count, case when box is not null
      then json_build_array(st_xmin(box), st_ymin(box), st_xmax(box), st_ymax(box)) end as extent
    from (select count(*)::int as count, st_extent(shape) as box from ${rowsOf(set, layer)} where ${within(bbox)}) as whole
  `.execute(db);
  return rows[0];
}

export async function pageFeatures(
  db: Db,
  set: SetKey,
  layer: GisLayer,
  query: FeatureQuery,
): Promise<StoredFeature[]> {
  const { bbox, id, after = 0, offset = 0, limit } = query;
  const positions = id === undefined ? sql`position >= ${after}` : sql`position = ${id - 1}`;
  const shape =
    layer.shapeType === 'MultiPolygon'
      ? sql`st_asgeojson(st_forcepolygonccw(st_multi(shape)), 30, 0)`
      : sql`st_asgeojson(shape, 30, 0)`;
  const { rows } = await sql<StoredFeature>`
    select position + 1 as id, ${sql.raw(rowObject(layer.columns.map(({ name }) => name)))} as record, ${shape} as shape
    from (
      select * from ${rowsOf(set, layer)} where ${positions} and ${within(bbox)}
      order by position limit ${limit} offset ${offset}
    ) as page order by position`.execute(db);
  return rows;
}

export interface ServedSet extends SetKey {
  studyId: string;
  runNumber: number;
  alternativeId: string;
}

/** The alternatives of one finished run of a study, by default the newest. */
export async function servedSets(db: Db, studyId: string, runNumber?: number): Promise<ServedSet[]> {
  let runs = db.selectFrom('runs').where('studyId', '=', studyId).where('status', '=', 'done');
  if (runNumber !== undefined) runs = runs.where('number', '=', runNumber);
  return db
    .selectFrom('resultSets')
    .innerJoin('runs', 'runs.id', 'resultSets.runId')
    .select(['resultSets.id', 'runId', 'studyId', 'number as runNumber', 'alternativeId'])
    .where('runId', '=', runs.select('id').orderBy('number', 'desc').limit(1))
    .orderBy('resultSets.id')
    .execute();
}

/** Of all that its tiles hold, since a client asks for none outside it. */
export async function mapExtent(db: Db, { id, runId }: SetKey): Promise<Box | undefined> {
  const drawn = ['results', 'contours', 'track_sections', 'walls', 'map_features'].map(
    (table) => sql`select geom from ${sql.raw(table)} where set_id = ${id}`,
  );
  const { rows } = await sql<{ extent: Box }>`
    select json_build_array(st_xmin(box), st_ymin(box), st_xmax(box), st_ymax(box)) as extent from (
      select st_extent(geom) as box from (
        ${sql.join(drawn, sql` union all `)} union all
        select geom from features join run_layers using (layer_id)
        where run_id = ${runId} and role in ('parcels', 'buildings', 'receivers')
      ) as shapes
    ) as whole where box is not null`.execute(db);
  return rows.at(0)?.extent;
}
