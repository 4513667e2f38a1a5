// Bulk data crosses between the database and the worker threads as pages of JSON text, which the event loop passes
// along without parsing.
import type { Position } from 'geojson';
import type { Manual } from '../server/acoustics/term.ts';
import type { MapFeature } from '../server/assessment/findings.ts';
import type { AlternativeResult, ReceiverResult } from '../server/assessment/results.ts';
import type { TraceContext } from '../server/assessment/trace.ts';
import { formatStation } from '../server/corridor/station-text.ts';
import type { ImportedLayer } from '../server/import/types.ts';
import type { LayerHeader } from './tables.ts';

export const PAGE_ROWS = 2000;

export interface PagedLayer {
  header: LayerHeader;
  featureCount: number;
  pages: string[];
}

export interface ResultSetHead {
  alternativeId: string;
  criteria: Manual;
  tracks: string;
  shared: string;
}

export interface ResultPage {
  table:
    | 'result_rows'
    | 'cluster_members'
    | 'contours'
    | 'track_sections'
    | 'stations'
    | 'walls'
    | 'map_features'
    | 'result_tables';
  text: string;
}

export interface PagedResults extends ResultSetHead {
  pages: ResultPage[];
}

export function toPages(rows: readonly object[]): string[] {
  const pageCount = Math.ceil(rows.length / PAGE_ROWS);
  return Array.from({ length: pageCount }, (_, page) =>
    JSON.stringify(rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS)),
  );
}

export const fromPages = <T>(pages: readonly string[]): T[] => pages.flatMap((page) => JSON.parse(page) as T[]);

export const pageLayer = ({ features, ...header }: ImportedLayer): PagedLayer => ({
  header,
  featureCount: features.length,
  pages: toPages(features),
});

export const unpageLayer = ({ header, pages }: PagedLayer): ImportedLayer => ({
  ...header,
  features: fromPages(pages),
});

const columnNames = new Map<string, string>();
export function columnName(key: string): string {
  if (!columnNames.has(key))
    columnNames.set(
      key,
      key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
    );
  return columnNames.get(key) as string;
}

/** SQL for some columns of the row at hand as a JSON object. `json_build_object` takes 50 pairs at most. */
export const rowObject = (keys: readonly string[]): string =>
  `(select row_to_json(picked) from (select ${keys.map((key) => `"${columnName(key)}" as "${key}"`).join()}) as picked)`;

/** Each object's keys as columns. Writing the text directly is several times faster than building renamed objects. */
function rowText(position: number, parts: readonly object[]): string {
  let text = `{"position":${position}`;
  for (const part of parts) {
    for (const key in part) {
      const value: unknown = part[key as keyof typeof part];
      if (value !== null && value !== undefined) text += `,"${columnName(key)}":${JSON.stringify(value)}`;
    }
  }
  return `${text}}`;
}

function* tablePages<Row>(
  table: ResultPage['table'],
  rows: readonly Row[],
  partsOf: (row: Row) => object[],
): Generator<ResultPage> {
  for (let first = 0; first < rows.length; first += PAGE_ROWS) {
    const texts = rows.slice(first, first + PAGE_ROWS).map((row, i) => rowText(first + i, partsOf(row)));
    yield { table, text: `[${texts.join()}]` };
  }
}

const wktList = (line: readonly Position[]): string => `(${line.map((at) => at.join(' ')).join()})`;
const geom = (type: string, body: string): object => ({ geom: `SRID=4326;${type}${body}` });
const withLine = ({ line, ...rest }: { line: Position[] }): object[] => [rest, geom('LINESTRING', wktList(line))];

function withShape({ geometry, ...rest }: Pick<MapFeature, 'geometry'>): object[] {
  if (geometry.type === 'Point') return [rest, geom('POINT', wktList([geometry.coordinates]))];
  if (geometry.type === 'LineString') return withLine({ ...rest, line: geometry.coordinates });
  const parts = geometry.coordinates.map((rings) => `(${rings.map(wktList).join()})`);
  return [rest, geom('MULTIPOLYGON', `(${parts.join()})`)];
}

export const resultSetHead = (alternativeId: string, { criteria, tracks, shared }: TraceContext): ResultSetHead => ({
  alternativeId,
  criteria,
  tracks: JSON.stringify(tracks),
  shared: JSON.stringify(shared),
});

/** Some sites, each with its position among those of the run. Their clusters are stored apart. */
export function sitePage(positions: readonly number[], results: readonly ReceiverResult[]): ResultPage {
  const texts = results.map(({ receiver, featureIndex, stationFt, working }, i) => {
    const { lon, lat } = receiver;
    const ownWorking = working.cluster ? { ...working, cluster: undefined } : working;
    const place = lon === null || lat === null ? {} : geom('POINT', `(${lon} ${lat})`);
    return rowText(positions[i], [receiver, { featureIndex, stationFt, ownWorking }, place]);
  });
  return { table: 'result_rows', text: `[${texts.join()}]` };
}

/** All that follows from every site together. */
export function* findingPages({
  drawing,
  receivers,
  contours,
  features,
  tables,
}: AlternativeResult): Generator<ResultPage> {
  for (let first = 0; first < receivers.length; first += 5 * PAGE_ROWS) {
    const members = receivers
      .slice(first, first + 5 * PAGE_ROWS)
      .map(({ receiver: { cluster }, working }, i) => ({ position: first + i, cluster, working: working.cluster }));
    yield { table: 'cluster_members', text: JSON.stringify(members.filter(({ cluster }) => cluster !== null)) };
  }
  yield* tablePages('contours', contours, withShape);
  yield* tablePages('map_features', features, withShape);
  yield* tablePages('result_tables', tables, (content) => [{ id: content.id, content }]);
  yield* tablePages('track_sections', drawing.sections, withLine);
  yield* tablePages('stations', drawing.stations, ({ at, ...rest }) => [
    { ...rest, station: formatStation(rest.stationFt) },
    geom('POINT', wktList([at])),
  ]);
  yield* tablePages('walls', drawing.walls, withLine);
}

export function pageResults(result: AlternativeResult): PagedResults {
  const { summary, tracks, shared, receivers } = result;
  const pages: ResultPage[] = [];
  for (let first = 0; first < receivers.length; first += PAGE_ROWS) {
    const some = receivers.slice(first, first + PAGE_ROWS);
    pages.push(
      sitePage(
        some.map((_, i) => first + i),
        some,
      ),
    );
  }
  const head = resultSetHead(summary.id, { criteria: summary.criteria, tracks, shared });
  return { ...head, pages: [...pages, ...findingPages(result)] };
}
