/** Puts the plan on the earth and encodes it as a county would deliver it. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { zipSync } from 'fflate';
import proj4 from 'proj4';
import type { Line, Point, Shape } from './geometry.ts';

export type Row = { shape: Shape; properties: Record<string, string | number | null> };
type Gdal = {
  open(file: string): Promise<{ datasets: unknown[] }>;
  ogr2ogr(dataset: unknown, options: string[], name: string): Promise<unknown>;
};

// NAD83 / Illinois East, in US survey feet. The origin is open farmland.
const CRS = 'EPSG:3435';
const statePlane = proj4(
  '+proj=tmerc +lat_0=36.6666666666667 +lon_0=-88.3333333333333 +k=0.999975 +x_0=300000 +datum=NAD83 +units=us-ft',
);
const [ORIGIN_X_FT, ORIGIN_Y_FT] = [996_000, 1_456_000];

export const toStatePlane = ({ x, y }: Point): number[] => [x + ORIGIN_X_FT, y + ORIGIN_Y_FT];
export const toLonLat = (point: Point): number[] =>
  statePlane.inverse(toStatePlane(point)).map((degrees) => Number(degrees.toFixed(7)));

type Drawn = { point: Point } | { line: Line } | { shape: Shape };

function geometryOf(drawn: Drawn): object {
  if ('point' in drawn) return { type: 'Point', coordinates: toLonLat(drawn.point) };
  if ('line' in drawn) return { type: 'LineString', coordinates: drawn.line.map(toLonLat) };
  return { type: 'Polygon', coordinates: drawn.shape.map((ring) => [...ring, ring[0]].map(toLonLat)) };
}

export function geoJson(rows: (Drawn & { properties: object })[]): string {
  const features = rows.map((row) => ({ type: 'Feature', properties: row.properties, geometry: geometryOf(row) }));
  return `${JSON.stringify({ type: 'FeatureCollection', features })}\n`;
}

/** A zipped shapefile for each layer. Dates are fixed, so that the bytes repeat. */
export async function zipShapefiles(layers: Record<string, Row[]>): Promise<Map<string, Uint8Array>> {
  const require = createRequire(import.meta.url);
  const initGdal = require('gdal3.js/node.js') as (options: object) => Promise<Gdal>;
  const scratch = mkdtempSync(path.join(tmpdir(), 'wayside-sample-'));
  try {
    // gdal3.js finds its own files only by a path relative to the working directory.
    const home = path.relative(process.cwd(), path.dirname(require.resolve('gdal3.js')));
    const gdal = await initGdal({ path: home, dest: scratch });
    const zips = new Map<string, Uint8Array>();
    for (const [name, rows] of Object.entries(layers)) {
      const features = rows.map(({ shape, properties }) => {
        const coordinates = shape.map((ring) => [...ring, ring[0]].map(toStatePlane));
        return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates } };
      });
      const source = path.join(scratch, `${name}.geojson`);
      writeFileSync(source, JSON.stringify({ type: 'FeatureCollection', features }));
      const creation = ['ENCODING=UTF-8', 'RESIZE=YES', 'DBF_DATE_LAST_UPDATE=2026-01-01'].flatMap((o) => ['-lco', o]);
      const { datasets } = await gdal.open(source);
      await gdal.ogr2ogr(datasets[0], ['-f', 'ESRI Shapefile', '-a_srs', CRS, ...creation], name);
      const parts = ['shp', 'shx', 'dbf', 'prj', 'cpg'].map((extension) => `${name}.${extension}`);
      const entries = Object.fromEntries(parts.map((part) => [part, readFileSync(path.join(scratch, part))]));
      zips.set(`${name}.zip`, zipSync(entries, { level: 9, mtime: new Date(2026, 0, 1) }));
    }
    return zips;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
