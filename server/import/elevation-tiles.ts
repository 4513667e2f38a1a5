// An elevation model travels as an ordinary layer. Each feature is a tile: a polygon through the centres of its corner
// cells, and its elevations as text. One more vertex, halfway along the first row, tells the rows from the columns
// however the ring is wound. Stored studies hold this encoding, so it may be extended but never changed.
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Position } from 'geojson';
import type { ImportedFeature, ImportedLayer } from './types.ts';

export const ELEVATION_UNITS = ['ft', 'm'] as const;
export type ElevationUnit = (typeof ELEVATION_UNITS)[number];

export const TILE_FIELDS = ['columns', 'rows', 'unit', 'lowest', 'highest', 'elevations'];

export interface ElevationTile {
  columns: number;
  rows: number;
  /** What the file declares. */
  unit: ElevationUnit | null;
  lowest: number;
  highest: number;
  /** The first and last cell of the first row, then the last and first of the last row. */
  corners: Position[];
  /** Row by row, NaN where there is no data. */
  read(): Float32Array;
}

/** Elevations are kept to a hundredth of their unit. */
const STEPS_PER_UNIT = 100;

export const isElevationModel = ({ fields }: Pick<ImportedLayer, 'fields'>): boolean =>
  fields.join() === TILE_FIELDS.join();

/** The plane through the three cells before this one, or as many of them as there are. */
function predicted(steps: Int32Array, i: number, columns: number): number {
  if (i < columns) return i > 0 ? steps[i - 1] : 0;
  return i % columns === 0 ? steps[i - columns] : steps[i - 1] + steps[i - columns] - steps[i - columns - 1];
}

/** For each cell a varint: 0 for no data, else one more than the zigzag of its difference from the prediction. */
function encode(values: Float32Array, columns: number): string {
  const steps = new Int32Array(values.length);
  const bytes = Buffer.allocUnsafe(5 * values.length);
  let length = 0;
  for (let i = 0; i < values.length; i++) {
    const guess = predicted(steps, i, columns);
    const isKnown = !Number.isNaN(values[i]);
    steps[i] = isKnown ? Math.round(values[i] * STEPS_PER_UNIT) : i > 0 ? steps[i - 1] : 0;
    const miss = steps[i] - guess;
    let code = isKnown ? ((miss << 1) ^ (miss >> 31)) + 1 : 0;
    for (; code > 127; code >>>= 7) bytes[length++] = (code & 127) | 128;
    bytes[length++] = code;
  }
  return deflateRawSync(bytes.subarray(0, length), { level: 1 }).toString('base64');
}

function decode(text: string, columns: number, rows: number): Float32Array {
  const values = new Float32Array(columns * rows);
  const steps = new Int32Array(values.length);
  const bytes = inflateRawSync(Buffer.from(text, 'base64'), { maxOutputLength: 5 * values.length });
  for (let i = 0, at = 0; i < values.length; i++) {
    let code = 0;
    for (let shift = 0, byte = 128; byte > 127; shift += 7) code |= ((byte = bytes[at++]) & 127) << shift;
    if (code === 0) steps[i] = i > 0 ? steps[i - 1] : 0;
    else steps[i] = predicted(steps, i, columns) + (((code - 1) >>> 1) ^ -((code - 1) & 1));
    values[i] = code === 0 ? NaN : steps[i] / STEPS_PER_UNIT;
  }
  return values;
}

const halfway = (a: Position, b: Position): Position => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** A tile's values for `TILE_FIELDS`, and its ring. Null if it has no data. */
export function packTile(
  values: Float32Array,
  columns: number,
  corners: Position[],
  unit: ElevationUnit | null,
): { row: (string | number | null)[]; ring: Position[] } | null {
  let [lowest, highest] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < lowest) lowest = values[i];
    if (values[i] > highest) highest = values[i];
  }
  if (lowest > highest) return null;
  const rows = values.length / columns;
  const ring = [corners[0], halfway(corners[0], corners[1]), ...corners.slice(1), corners[0]].map((at) => [...at]);
  const kept = (value: number): number => Math.round(value * STEPS_PER_UNIT) / STEPS_PER_UNIT + 0;
  return { row: [columns, rows, unit, kept(lowest), kept(highest), encode(values, columns)], ring };
}

/** Null for a feature that is not a tile. */
export function unpackTile({ properties, geometry }: ImportedFeature): ElevationTile | null {
  const { columns, rows, unit, lowest, highest, elevations } = properties;
  if (geometry?.type !== 'Polygon' || geometry.coordinates[0].length !== 6 || typeof elevations !== 'string')
    return null;
  const offMiddle = ([a, b, c]: Position[]): number => Math.hypot(...halfway(a, c).map((at, axis) => at - b[axis]));
  const [ring] = [geometry.coordinates[0], geometry.coordinates[0].toReversed()].sort(
    (a, b) => offMiddle(a) - offMiddle(b),
  );
  return {
    columns: Number(columns),
    rows: Number(rows),
    unit: ELEVATION_UNITS.find((known) => known === unit) ?? null,
    lowest: Number(lowest),
    highest: Number(highest),
    corners: [ring[0], ...ring.slice(2, 5)],
    read: () => decode(elevations, Number(columns), Number(rows)),
  };
}
