import { csvLines } from './formats/csv.ts';
import { plainTable, type ColumnSpec } from './table.ts';

/** Records that are not results, such as comments, with the same care for spreadsheets. */
export const recordCsv = (specs: Record<string, ColumnSpec>, records: readonly object[]): Buffer =>
  Buffer.from([...csvLines(plainTable('records', specs, records))].join(''));
