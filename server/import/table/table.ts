import { info, type Note } from '../../note.ts';
import { quoted } from '../feature-notes.ts';

/** A CSV file or a sheet of a workbook, as text. */
export interface Table {
  subject: string;
  /** Empty for a sheet. */
  delimiter: string;
  header: string[];
  /** Trimmed, and each as long as the header. */
  rows: string[][];
  /** The line on which each row begins. */
  lines: number[];
  notes: Note[];
}

/** A table whose header is known, and whose rows are read on demand. */
export interface Sheet {
  name: string;
  subject: string;
  header: string[];
  read(): Promise<Table> | Table;
}

export function titleNotes(subject: string, titles: string[], headerLine: number): Note[] {
  const title = titles.find((line) => /[\p{L}\p{N}]/u.test(line) && !/^"?sep=/i.test(line));
  if (title === undefined) return [];
  const message = `${subject}: the header is on line ${headerLine}, and the text above it was skipped: ${quoted(title)}.`;
  return [info('title-skipped', message)];
}

/** A spreadsheet exports columns that were only ever formatted. */
export function dropUnusedColumns(table: Table): void {
  const used = table.header.map((name, column) => name !== '' || table.rows.some((row) => row[column] !== ''));
  if (used.every(Boolean)) return;
  const keep = (row: string[]): string[] => row.filter((_, column) => used[column]);
  table.header = keep(table.header);
  table.rows = table.rows.map(keep);
}
