import { coordEach } from '@turf/turf';
import type { Position } from 'geojson';
import { resolveCrs, WGS84, type Crs } from '../import/crs.ts';
import { withGdal } from '../import/gdal/session.ts';
import { transformToWgs84 } from '../import/gdal/transform.ts';
import { InputError } from '../input-error.ts';
import { columnsOf, cellsOf, type Table } from './table.ts';

/** A county's files often reach a little past the edge of its zone. */
const AREA_MARGIN_DEG = 2;
const REMEDY = "Choose the coordinate system of one of the study's layers, or none for WGS84.";

export const isWgs84 = ({ label }: Crs): boolean => label === WGS84.label;

function holds([west, south, east, north]: number[], [lon, lat]: Position): boolean {
  const widthDeg = east >= west ? east - west : east - west + 360;
  const pastWestDeg = (lon - west + AREA_MARGIN_DEG + 720) % 360;
  return (
    pastWestDeg <= widthDeg + 2 * AREA_MARGIN_DEG && lat >= south - AREA_MARGIN_DEG && lat <= north + AREA_MARGIN_DEG
  );
}

/** The system that some text names. One meant for another part of the world is a slip, and is refused. */
export async function exportCrs(text: string | undefined, trackBox: readonly number[]): Promise<Crs> {
  if (!text?.trim()) return WGS84;
  const crs = await resolveCrs('The export', text, 'the coordinate system').catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`"${text.slice(0, 80)}" is not a known coordinate system, such as EPSG:2249. ${REMEDY}`);
  });
  const [west, south, east, north] = trackBox;
  const { area } = crs;
  if (area && !holds(area, [west, south]) && !holds(area, [east, north]))
    throw new InputError(`${crs.label} is meant for another part of the world than this track. ${REMEDY}`);
  return crs;
}

/** Copies of the tables in another system, by the inverse of the import's transformation. */
export async function reproject(tables: readonly Table[], crs: Crs): Promise<Table[]> {
  if (isWgs84(crs)) return [...tables];
  const positions: Position[] = [];
  const copies = tables.map((table) => ({
    ...table,
    rows: table.rows.map(({ cells, shape }) => {
      // Not structuredClone, which would keep a ring's first and last positions as one array, to be moved twice.
      const copy = JSON.parse(JSON.stringify(shape)) as typeof shape;
      if (copy) coordEach(copy, (position) => void positions.push(position));
      return { cells, shape: copy };
    }),
  }));
  const refusal = `Some of the study's features lie outside what ${crs.label} can hold. ${REMEDY}`;
  await withGdal(
    (gdal) => transformToWgs84(gdal, crs.definition, positions, true),
    () => refusal,
  );
  if (!positions.every(([x, y]) => Number.isFinite(x + y))) throw new InputError(refusal);
  return copies;
}

/** A table of points, with columns x and y at its end unless the system is WGS84. */
export async function withCoordinates(points: Table, crs: Crs): Promise<Table> {
  if (isWgs84(crs)) return points;
  const decimals = crs.geographic ? 7 : 2;
  const added = columnsOf({ x: [decimals, `East, in ${crs.label}`], y: [decimals, `North, in ${crs.label}`] });
  const [{ rows }] = await reproject([points], crs);
  return {
    ...points,
    columns: [...points.columns, ...added],
    rows: rows.map(({ cells, shape }) => {
      const [x, y] = shape?.type === 'Point' ? shape.coordinates : [];
      return { cells: [...cells, ...cellsOf(added, { x, y })], shape };
    }),
  };
}
