import { sql } from 'kysely';
import { COMPARED_COLUMNS } from '../server/compare/side.ts';
import { columnName } from './pages.ts';
import type { ResultSet } from './results.ts';
import type { Db } from './tables.ts';

/**
 * The counted receivers of a set as JSON text: for each, a list of its `COMPARED_COLUMNS`, `isBanded` and `spot`.
 * Lists are a third of the size of objects.
 */
export async function comparedReceivers(db: Db, { id, runId }: ResultSet): Promise<string> {
  const columns = sql.raw(COMPARED_COLUMNS.map((key) => `r.${columnName(key)}`).join());
  // The note only spares parsing the working of the sites that have no bands.
  const isBanded = sql`case when strpos(r.vibration_note, 'Detailed Analysis') > 0
    then coalesce(r.working->'bands'->'decides'->>'vibration' = 'true', false) else false end`;
  const { rows } = await sql<{ list: string }>`
    with boxes as materialized (
      select l.role, f.position, box2d(f.geom)::box3d as box
      from (select distinct role, layer_id from run_layers where run_id = ${runId}) l join features f using (layer_id)
      where l.role in (select distinct source from results where set_id = ${id}))
    select coalesce(json_agg(json_build_array(${columns}, ${isBanded},
      case when box is not null then array[
        (st_xmin(box) + st_xmax(box)) / 2, (st_ymin(box) + st_ymax(box)) / 2,
        sqrt((st_xmax(box) - st_xmin(box)) ^ 2 + (st_ymax(box) - st_ymin(box)) ^ 2)] end
      ) order by r.position), '[]')::text as list
    from results r left join boxes b on b.role = r.source and b.position = r.feature_index
    where r.set_id = ${id} and r.counted`.execute(db);
  return rows[0].list;
}
