import type { LineString, MultiPolygon, Point } from 'geojson';
import type { ResultTable } from '../assessment/findings.ts';

export type Cell = string | number | boolean | null;
export type ExportShape = Point | LineString | MultiPolygon;

export interface Column {
  name: string;
  /** At most ten characters, for a shapefile. */
  shortName: string;
  type: 'text' | 'integer' | 'real' | 'boolean';
  /** Of a real number. */
  decimals: number;
  description: string;
}

/** A layer, or with no `shapeType` a plain table. Every format is written from these. */
export interface Table {
  name: string;
  shapeType?: ExportShape['type'];
  columns: Column[];
  rows: { cells: Cell[]; shape: ExportShape | null }[];
}

/** A type, or for a real number its decimals; a description; and a short name where the name is too long. */
export type ColumnSpec = [type: Exclude<Column['type'], 'real'> | number, description: string, shortName?: string];

export const columnsOf = (specs: Record<string, ColumnSpec>): Column[] =>
  Object.entries(specs).map(([name, [type, description, shortName = name]]) => ({
    name,
    shortName,
    description,
    ...(typeof type === 'number' ? { type: 'real', decimals: type } : { type, decimals: 0 }),
  }));

/** A record's values in the columns' order, rounded. */
export const cellsOf = (columns: readonly Column[], record: object): Cell[] =>
  columns.map(({ name, type, decimals }) => {
    const value = (record as Record<string, Cell | undefined>)[name] ?? null;
    // Adding zero turns the -0 of a small negative number into 0.
    return typeof value === 'number' && type === 'real' ? Number(value.toFixed(decimals)) + 0 : value;
  });

export function plainTable(name: string, specs: Record<string, ColumnSpec>, records: readonly object[]): Table {
  const columns = columnsOf(specs);
  return { name, columns, rows: records.map((record) => ({ cells: cellsOf(columns, record), shape: null })) };
}

export const exportedTable = ({ id, columns, rows }: ResultTable): Table =>
  plainTable(
    id.replaceAll('-', '_'),
    Object.fromEntries(columns.map(({ name, type, title }) => [name, [type, title]])),
    rows,
  );

export const recordOf = (columns: readonly Column[], cells: readonly Cell[]): Record<string, Cell> =>
  Object.fromEntries(columns.map(({ name }, i) => [name, cells[i]]));
