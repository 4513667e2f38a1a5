import type { MultiPolygon } from 'geojson';
import { sql, type Selectable, type SelectQueryBuilder } from 'kysely';
import type { ResultTable } from '../server/assessment/findings.ts';
import { receiverSchema, type Contour, type Receiver, type ReceiverResult } from '../server/assessment/results.ts';
import { VERDICTS, type Theme, type Verdict } from '../server/assessment/themes.ts';
import { PAGE_ROWS, rowObject, type PagedResults, type ResultPage, type ResultSetHead } from './pages.ts';
import { dropPlan } from './stretches.ts';
import type { Db, Tables } from './tables.ts';
import { marginIn, verdictIn } from './verdicts.ts';

export type ResultSet = Selectable<Tables['resultSets']>;

const RECEIVER_COLUMNS = Object.keys(receiverSchema.shape) as (keyof Receiver)[];

export const SORT_KEYS = [
  'impact',
  'id',
  'address',
  'landUse',
  'units',
  'station',
  'distanceFt',
  'rows',
  'existingDba',
  'projectDba',
  'lmaxDba',
  'vibrationCategory',
  'vibrationStationFt',
  'vibrationDistanceFt',
  'vibrationVdb',
  'vibrationLimitVdb',
  'davisVdbRe1nms',
  'davisLimitVdbRe1nms',
  'groundborneDba',
  'groundborneLimitDba',
  'constructionImpact',
] as const;

export interface ReceiverQuery {
  impact?: Receiver['impact'][];
  theme: Theme;
  verdict?: Verdict[];
  landUse?: NonNullable<Receiver['landUse']>[];
  startle?: boolean;
  counted?: boolean;
  search?: string;
  sort?: (typeof SORT_KEYS)[number];
  order: 'asc' | 'desc';
}

export async function insertResultSet(db: Db, runId: string, head: ResultSetHead): Promise<number> {
  const { id } = await db
    .insertInto('resultSets')
    .values({ runId, ...head })
    .returning('id')
    .executeTakeFirstOrThrow();
  return id;
}

/** In the order of the run's alternatives. */
export async function resultSetIds(db: Db, runId: string): Promise<number[]> {
  const sets = await db.selectFrom('resultSets').select('id').where('runId', '=', runId).orderBy('id').execute();
  return sets.map(({ id }) => id);
}

/** All that a run which is not done has stored. */
export async function dropResults(db: Db, runId: string): Promise<void> {
  await db.deleteFrom('resultSets').where('runId', '=', runId).execute();
  await dropPlan(db, runId);
}

export async function insertResultPage(db: Db, setId: number, { table, text }: ResultPage): Promise<void> {
  // The row that the page fills in starts out holding the set's id.
  const blank = sql`json_populate_record(null::${sql.raw(table)}, json_build_object('set_id', ${setId}::int))`;
  await sql`insert into ${sql.raw(table)} select * from json_populate_recordset(${blank}, ${text}::text::json)`.execute(
    db,
  );
}

export async function insertResults(
  db: Db,
  runId: string,
  { pages, ...head }: PagedResults,
  onPage: () => void,
): Promise<void> {
  const setId = await insertResultSet(db, runId, head);
  for (const page of pages) {
    await insertResultPage(db, setId, page);
    onPage();
  }
}

export const findResultSet = (
  db: Db,
  studyId: string,
  runId: string,
  alternativeId: string,
): Promise<ResultSet | undefined> =>
  db
    .selectFrom('resultSets')
    .innerJoin('runs', 'runs.id', 'resultSets.runId')
    .selectAll('resultSets')
    .where('runs.studyId', '=', studyId)
    .where('runs.id', '=', runId)
    .where('runs.status', '=', 'done')
    .where('alternativeId', '=', alternativeId)
    .executeTakeFirst();

type Results = SelectQueryBuilder<Tables, 'results', object>;

function filtered(db: Db, setId: number, wanted: ReceiverQuery): Results {
  const { impact, theme, verdict, landUse, startle, counted, search } = wanted;
  let query: Results = db.selectFrom('results').where('setId', '=', setId);
  if (impact?.length) query = query.where('impact', 'in', impact);
  if (verdict?.length) query = query.where(verdictIn(theme), 'in', verdict);
  if (landUse?.length) query = query.where('landUse', 'in', landUse);
  if (startle !== undefined) query = query.where('startle', '=', startle);
  if (counted !== undefined) query = query.where('counted', '=', counted);
  for (const word of search?.split(/\s+/).filter(Boolean) ?? []) {
    query = query.where(sql<boolean>`strpos(lower(id || ' ' || coalesce(address, '')), lower(${word})) > 0`);
  }
  return query;
}

function sorted(query: Results, { theme, sort, order }: ReceiverQuery): Results {
  const direction = sql.raw(`${order === 'desc' ? 'desc' : 'asc'} nulls last`);
  if (sort === 'impact') {
    // Worst first when descending; within a class, by how far the level passes its limit.
    const severity = sql`array_position(${VERDICTS.toReversed()}::text[], ${verdictIn(theme)})`;
    return query.orderBy(sql`${severity} ${direction}`).orderBy(sql`${marginIn(theme)} ${direction}`);
  }
  if (!sort) return query;
  // Byte order is the same in both databases.
  const isText = ['id', 'address', 'landUse', 'vibrationCategory', 'constructionImpact'].includes(sort);
  const column = sql.ref(sort === 'station' ? 'stationFt' : sort);
  return query.orderBy(isText ? sql`lower(${column}) collate "C" ${direction}` : sql`${column} ${direction}`);
}

/** The positions of the receivers that a query finds, in its order. */
export async function orderedPositions(db: Db, setId: number, query: ReceiverQuery): Promise<Int32Array> {
  const found = sorted(filtered(db, setId, query), query)
    .orderBy('position')
    .select('position');
  const { rows } = await sql<{ list: string }>`select array_to_json(array${found})::text as list`.execute(db);
  return Int32Array.from(JSON.parse(rows[0].list) as number[]);
}

export async function receiversAt(db: Db, setId: number, positions: readonly number[]): Promise<Receiver[]> {
  return db
    .selectFrom('results')
    .select(RECEIVER_COLUMNS)
    .where('setId', '=', setId)
    .where(sql<boolean>`position = any(${positions}::int[])`)
    .orderBy(sql`array_position(${positions}::int[], position)`)
    .execute();
}

export async function findReceiver(db: Db, setId: number, id: string): Promise<ReceiverResult | undefined> {
  const row = await db
    .selectFrom('results')
    .select([...RECEIVER_COLUMNS, 'featureIndex', 'stationFt', 'working'])
    .where('setId', '=', setId)
    .where('id', '=', id)
    .executeTakeFirst();
  if (!row) return undefined;
  const { featureIndex, stationFt, working, ...receiver } = row;
  return { receiver, featureIndex, stationFt, working };
}

/** Every receiver in input order, as pages of JSON. */
export async function receiverPages(db: Db, setId: number): Promise<string[]> {
  const object = sql.raw(rowObject(RECEIVER_COLUMNS));
  const { rows } = await sql<{ page: string }>`
    select json_agg(${object} order by position)::text as page
    from results where set_id = ${setId} group by position / ${sql.lit(PAGE_ROWS)} order by min(position)`.execute(db);
  return rows.map(({ page }) => page);
}

export async function findResultTable(db: Db, setId: number, id: string): Promise<ResultTable | undefined> {
  const query = db.selectFrom('resultTables').select('content').where('setId', '=', setId).where('id', '=', id);
  return (await query.executeTakeFirst())?.content;
}

export async function loadContours(db: Db, setId: number): Promise<Contour[]> {
  return db
    .selectFrom('contours')
    .select([
      'kind',
      'category',
      'shielded',
      'metric',
      'levelDba',
      'levelVdb',
      'label',
      sql<MultiPolygon>`st_asgeojson(geom, 8, 0)::json`.as('geometry'),
    ])
    .where('setId', '=', setId)
    .orderBy('position')
    .execute();
}
