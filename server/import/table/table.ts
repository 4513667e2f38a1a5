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

const UNIT = /^[([]?(|-+|ft|feet|mph|dba?|deg(rees)?|°|text)[)\]]?$/i;

/** Engineers put a row of units under the header. A row with metric units stays, to be refused, as nothing converts them. */
export function dropUnitsRow(table: Table): void {
  const [first] = table.rows;
  if (table.rows.length < 2 || !first.every((cell) => UNIT.test(cell))) return;
  const units = quoted(first.filter(Boolean).join(' '));
  table.notes.push(
    info('units-row', `${table.subject}: line ${table.lines[0]} holds only units (${units}), and was skipped.`),
  );
  table.rows.shift();
  table.lines.shift();
}
