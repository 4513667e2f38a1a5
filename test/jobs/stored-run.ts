const TABLES = ['results', 'contours', 'map_features', 'result_tables', 'track_sections', 'stations', 'walls'];

/** Every row that a run stored, to the last digit, as a hash and a count for each table. */
export async function fingerprint(query, run) {
  const print = { summary: run.summary };
  for (const table of TABLES) {
    [print[table]] = await query(`
      select count(*)::int, md5(string_agg(md5((to_jsonb(t) - 'set_id')::text), '' order by alternative_id, position))
      from ${table} t join result_sets s on s.id = set_id where run_id = '${run.id}'`);
  }
  print.sets = await query(
    `select md5(tracks::text || shared::text) from result_sets where run_id = '${run.id}' order by id`,
  );
  return print;
}
