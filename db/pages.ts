// Bulk data crosses between the database and the worker threads as pages of JSON text, which the event loop passes
// along without parsing.
import type { Position } from 'geojson';
import type { Manual } from '../server/acoustics/term.ts';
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

export interface PagedResults {
  alternativeId: string;
  criteria: Manual;
  tracks: string;
  /** By table. */
  pages: Record<'results' | 'contours' | 'track_sections' | 'stations' | 'walls', string[]>;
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

function tablePages(rows: readonly object[]): string[] {
  return toPages(
    rows.map((row, position) => {
      const columns: Record<string, unknown> = { position };
      for (const [key, value] of Object.entries(row)) columns[columnName(key)] = value;
      return columns;
    }),
  );
}

const wktList = (line: readonly Position[]): string => `(${line.map((at) => at.join(' ')).join()})`;
const ewkt = (type: string, body: string): string => `SRID=4326;${type}${body}`;
const withLine = ({ line, ...rest }: { line: Position[] }): object => ({
  ...rest,
  geom: ewkt('LINESTRING', wktList(line)),
});

export function pageResults({ summary, tracks, drawing, receivers, contours }: AlternativeResult): PagedResults {
  const results = receivers.map(({ receiver, ...rest }) => {
    const { lon, lat } = receiver;
    return { ...receiver, ...rest, geom: lon === null || lat === null ? null : ewkt('POINT', wktList([[lon, lat]])) };
  });
  const polygons = contours.map(({ geometry, ...rest }) => {
    const parts = geometry.coordinates.map((rings) => `(${rings.map(wktList).join()})`);
    return { ...rest, geom: ewkt('MULTIPOLYGON', `(${parts.join()})`) };
  });
  const stations = drawing.stations.map(({ at, ...rest }) => ({
    ...rest,
    station: formatStation(rest.stationFt),
    geom: ewkt('POINT', wktList([at])),
  }));
  return {
    alternativeId: summary.id,
    criteria: summary.criteria,
    tracks: JSON.stringify(tracks),
    pages: {
      results: tablePages(results),
      contours: tablePages(polygons),
      track_sections: tablePages(drawing.sections.map(withLine)),
      stations: tablePages(stations),
      walls: tablePages(drawing.walls.map(withLine)),
    },
  };
}
