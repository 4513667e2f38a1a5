// Each query gives a JSON list of GeoJSON features as text. Tiles are cut in Node: PGlite has no ST_AsMVT.
import { sql, type RawBuilder } from 'kysely';
import { isAffected, THEMES, VERDICTS } from '../server/assessment/themes.ts';
import { MOST_SINGLE_DOTS } from '../server/export/tile-grid.ts';
import type { ResultSet } from './results.ts';
import type { Db } from './tables.ts';
import { verdictIn } from './verdicts.ts';

type Bounds = [west: number, south: number, east: number, north: number];
type Sql = RawBuilder<unknown>;

const envelope = ([west, south, east, north]: Bounds): Sql =>
  sql`st_makeenvelope(${west}, ${south}, ${east}, ${north}, 4326)`;

const layerOf = ({ runId }: ResultSet, role: string | Sql): Sql =>
  sql`(select layer_id from run_layers where run_id = ${runId} and role = ${role})`;

/** `rows` has the columns `geom` and `properties`. */
async function featureList(db: Db, rows: Sql): Promise<string> {
  const result = await sql<{ list: string }>`
    select '[' || coalesce(string_agg(
      '{"type":"Feature","properties":' || properties::text || ',"geometry":' || st_asgeojson(geom, 7, 0) || '}', ','
    ), '') || ']' as list
    from (${rows}) as found`.execute(db);
  return result.rows[0].list;
}

const SITE = sql`json_build_object('id', r.id, 'source', r.source, 'impact', r.impact, 'landUse', r.land_use,
  ${sql.join(THEMES.map((theme) => sql`${sql.lit(theme)}, ${verdictIn(theme)}`))})`;
const IS_JUDGED = sql.join(
  THEMES.map((theme) => sql`${verdictIn(theme)} <> 'not-assessed'`),
  sql` or `,
);

const IS_AFFECTED = sql`array[${sql.join(THEMES.map(verdictIn))}] && ${VERDICTS.filter(isAffected)}::text[]`;

/** The layers that are small enough to load whole. */
export async function corridorFeatures(db: Db, { id }: ResultSet): Promise<Record<string, string>> {
  const whole = (table: string, properties: Sql): Promise<string> =>
    featureList(
      db,
      sql`select geom, json_build_object(${properties}) as properties from ${sql.raw(table)} where set_id = ${id} order by position`,
    );
  return {
    contours: await whole(
      'contours',
      sql`'kind', kind, 'category', coalesce(category, 0), 'levelDba', coalesce(level_dba, 0),
        'shielded', shielded, 'label', coalesce(label, '')`,
    ),
    track: await whole(
      'track_sections',
      sql`'track', track, 'profile', profile, 'speedMph', speed_mph, 'fromFt', from_ft, 'toFt', to_ft`,
    ),
    stations: await whole('stations', sql`'station', station, 'stationFt', station_ft, 'bearingDeg', bearing_deg`),
    walls: await whole('walls', sql`'id', id, 'heightFt', height_ft, 'status', status`),
  };
}

/** What the methods drew. Clusters are as many as streets, so they can be left out. */
export const drawnFeatures = (db: Db, { id }: ResultSet, bounds: Bounds, hasClusters: boolean): Promise<string> =>
  featureList(
    db,
    sql`select geom, json_build_object('kind', kind, 'label', label, 'detail', detail) as properties from map_features
        where set_id = ${id} and geom && ${envelope(bounds)} and (${hasClusters} or kind <> 'cluster') order by position`,
  );

/** Assessed sites, at their assessed points. One stands for all that are alike in a small square, unless few are affected. */
export const siteDots = (db: Db, { id }: ResultSet, bounds: Bounds, squareDeg: number): Promise<string> =>
  featureList(
    db,
    sql`with inside as (
          select position, lon, lat, ${IS_AFFECTED} as is_affected,
            concat_ws(' ', land_use, ${sql.join(THEMES.map(verdictIn))}) as kind
          from results r where r.set_id = ${id} and r.counted and (${IS_JUDGED}) and r.geom && ${envelope(bounds)})
        select r.geom, (${SITE}::jsonb || jsonb_build_object('sites', alike.sites)) as properties
        from (
          select min(position) as position, count(*) as sites from inside
          group by floor(lon / ${squareDeg}), floor(lat / ${squareDeg}), kind,
            case when is_affected and (select count(*) from inside where is_affected) <= ${MOST_SINGLE_DOTS} then position end
        ) as alike join results r on r.set_id = ${id} and r.position = alike.position
        order by r.position`,
  );

/** Sites in their own shapes. */
export const siteShapes = (db: Db, set: ResultSet, bounds: Bounds): Promise<string> =>
  featureList(
    db,
    sql.join(
      ['parcels', 'buildings', 'receivers'].map(
        (role) => sql`(
          select f.geom, ${SITE} as properties
          from features f join results r on r.set_id = ${set.id} and r.source = ${role} and r.feature_index = f.position
          where f.layer_id = ${layerOf(set, role)} and f.geom && ${envelope(bounds)} order by f.position)`,
      ),
      sql` union all `,
    ),
  );

/** The footprints that a run used for walls and shielding, unless they are its sites. */
export const buildingShapes = (db: Db, set: ResultSet, bounds: Bounds): Promise<string> =>
  featureList(
    db,
    sql`select geom, '{}' as properties from features
        where layer_id = ${layerOf(set, 'buildings')} and geom && ${envelope(bounds)}
          and position not in (select unnest(unused_buildings) from runs where id = ${set.runId})
          and not exists (select from results where set_id = ${set.id} and source = 'buildings')
        order by position`,
  );

/** Some features of one of a run's layers, each with its position. */
export const shapesAt = (db: Db, set: ResultSet, role: string, positions: readonly number[]): Promise<string> =>
  featureList(
    db,
    sql`select geom, json_build_object('position', position) as properties from features
        where layer_id = ${layerOf(set, role)} and position = any(${positions}::int[]) and geom is not null`,
  );
