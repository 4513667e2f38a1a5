// Bulk data crosses between the database and the worker threads as pages of JSON text, which the event loop passes
// along without parsing.
import type { Position } from 'geojson';
import type { Manual } from '../server/acoustics/term.ts';
import type { MapFeature } from '../server/assessment/findings.ts';
import type { AlternativeResult } from '../server/assessment/results.ts';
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
  table: 'results' | 'contours' | 'track_sections' | 'stations' | 'walls' | 'map_features' | 'result_tables';
  rowCount: number;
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
    yield { table, rowCount: texts.length, text: `[${texts.join()}]` };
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

export const resultSetHead = ({ summary, tracks, shared }: AlternativeResult): ResultSetHead => ({
  alternativeId: summary.id,
  criteria: summary.criteria,
  tracks: JSON.stringify(tracks),
  shared: JSON.stringify(shared),
});

export function* resultPages({
  drawing,
  receivers,
  contours,
  features,
  tables,
}: AlternativeResult): Generator<ResultPage> {
  yield* tablePages('results', receivers, ({ receiver, ...rest }) => {
    const { lon, lat } = receiver;
    return [receiver, rest, lon === null || lat === null ? {} : geom('POINT', wktList([[lon, lat]]))];
  });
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

export const pageResults = (result: AlternativeResult): PagedResults => ({
  ...resultSetHead(result),
  pages: [...resultPages(result)],
});
