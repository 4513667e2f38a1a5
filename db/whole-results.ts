// Reads an alternative back in the shapes in which the assessment gave it, as JSON text for a worker thread.
import { sql } from 'kysely';
import { sectionSchema } from '../server/assessment/recorded-paths.ts';
import { contourFieldsSchema, receiverSchema } from '../server/assessment/results.ts';
import { columnName, PAGE_ROWS, rowObject } from './pages.ts';
import type { Db } from './tables.ts';

const pairs = (keys: readonly string[]): string => keys.map((key) => `'${key}', "${columnName(key)}"`).join();

/** With more decimals than a double has, PostGIS writes the shortest text that reads back exactly. */
const SHAPE = 'st_asgeojson(geom, 30, 0)::json';

const WORKING = {
  whole: 'working',
  /** All that the inventory needs, and a small part of the bytes. */
  impactPaths: `json_build_object('paths', case when impact in ('moderate', 'severe') then working->'paths' else '[]' end)`,
  /** What places an impact along the track; see `ReportReceiver`. */
  report: `case when array[impact, unmitigated_impact, vibration_impact, unmitigated_vibration_impact, groundborne_impact,
      unmitigated_groundborne_impact]::text[] && '{moderate,severe,impact}'
    then json_build_object('paths', working->'paths', 'vibration', working->'vibration') end`,
  /** What a resident's answer needs; see `SourceReceiver`. */
  publicAnswer: `(select json_build_object(
    'place', place, 'heightFt', "heightFt", 'cumulative', cumulative, 'unmitigatedOnsetsDba', "unmitigatedOnsetsDba",
    'existing', json_build_object('from', existing->'from'), 'bands', json_build_object('decides', bands->'decides'),
    'building', json_build_object('isInsulated', building->'isInsulated'))
    from json_to_record(working) as parts(
      place text, "heightFt" json, cumulative json, "unmitigatedOnsetsDba" json, existing json, bands json,
      building json))`,
};

/** Pages of `ReceiverResult`, in input order. */
export async function* receiverResultPages(
  db: Db,
  setId: number,
  working: keyof typeof WORKING,
): AsyncGenerator<string> {
  const object = sql.raw(`json_build_object(
    'receiver', ${rowObject(Object.keys(receiverSchema.shape))},
    ${pairs(['featureIndex', 'stationFt'])}, 'working', ${WORKING[working]})`);
  // The primary key is the only order that has an index, so each page's keys are found first, in one pass.
  const { rows: pages } = await sql<{ source: string; first: number; last: number }>`
    select source, min(feature_index) as first, max(feature_index) as last from results where set_id = ${setId}
    group by source, position / ${sql.lit(PAGE_ROWS)} order by min(position)`.execute(db);
  for (const { source, first, last } of pages) {
    const { rows } = await sql<{ page: string }>`
      select json_agg(${object} order by position)::text as page from results
      where set_id = ${setId} and source = ${source} and feature_index between ${first} and ${last}`.execute(db);
    yield rows[0].page;
  }
}

/** `{ contours, drawing, features, tables }` of an `AlternativeResult`. */
export async function drawnParts(db: Db, setId: number): Promise<string> {
  const list = (table: string, keys: string[], shape: string): ReturnType<typeof sql> => sql`(
    select coalesce(json_agg(json_build_object(${sql.raw(`${pairs(keys)}, ${shape}`)}) order by position), '[]')
    from ${sql.raw(table)} where set_id = ${setId})`;
  const line = `'line', ${SHAPE}->'coordinates'`;
  const sectionKeys = ['track', ...Object.keys(sectionSchema.shape)];
  const { rows } = await sql<{ parts: string }>`
    select json_build_object(
      'contours', ${list('contours', Object.keys(contourFieldsSchema.shape), `'geometry', ${SHAPE}`)},
      'features', ${list('map_features', ['kind', 'label', 'detail'], `'geometry', ${SHAPE}`)},
      'tables', (select coalesce(json_agg(content order by position), '[]') from result_tables where set_id = ${setId}),
      'drawing', json_build_object(
        'sections', json_strip_nulls(${list('track_sections', sectionKeys, line)}),
        'stations', ${list('stations', ['track', 'stationFt', 'bearingDeg'], `'at', ${SHAPE}->'coordinates'`)},
        'walls', ${list('walls', ['id', 'heightFt', 'status', 'absorptive'], line)}
      )
    )::text as parts`.execute(db);
  return rows[0].parts;
}
