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

/** A layer whose rows are made as they are read, as often as they are read. */
export type Streamed = Pick<Table, 'columns'> & { rows: Iterable<Table['rows'][number]> };

const SCALES = Array.from({ length: 10 }, (_, decimals) => Number(`1e${decimals}`));

/** What `toFixed` gives, several times faster away from a tie. Adding zero turns -0 into 0. */
export function roundedTo(value: number, decimals: number): number {
  const scaled = value * SCALES[decimals];
  const whole = Math.round(scaled);
  const isClear = Math.abs(scaled - whole) < 0.499 && Math.abs(whole) < 1e12;
  return (isClear ? whole / SCALES[decimals] : Number(value.toFixed(decimals))) + 0;
}

/** A record's values in the columns' order, rounded. */
export const cellsOf = (columns: readonly Column[], record: object): Cell[] =>
  columns.map(({ name, type, decimals }) => {
    const value = (record as Record<string, Cell | undefined>)[name] ?? null;
    return typeof value === 'number' && type === 'real' ? roundedTo(value, decimals) : value;
  });

const MOST_REMEMBERED = 4096;

/** Most columns repeat a few values, so each is put into words once. */
export function remembering(textOf: (cell: Cell) => string): (cell: Cell) => string {
  const texts = new Map<Cell, string>();
  let [last, lastText]: [Cell, string] = [null, textOf(null)];
  return (cell) => {
    if (cell === last) return lastText;
    let text = texts.get(cell);
    if (text === undefined) {
      text = textOf(cell);
      if (texts.size < MOST_REMEMBERED) texts.set(cell, text);
    }
    last = cell;
    return (lastText = text);
  };
}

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
