// A table read cell by cell, with no header. Spectra are laid out in too many ways for one to be found here.
import { parse } from 'csv-parse/sync';
import { InputError } from '../../input-error.ts';
import type { Note } from '../../note.ts';
import { count } from '../../words.ts';
import type { RawTable, TableSource } from '../format.ts';
import { megabytes } from '../limits.ts';
import { cleanCell, PARSING, withPlainLineEnds } from './delimited.ts';

export const MAX_GRID_ROWS = 10_000;
const MAX_GRID_CELLS = 200_000;
const MAX_GRID_BYTES = 2_000_000;
/** Of equals the first wins, so that 31,5;40,2 has decimal commas. */
const DELIMITERS = ['\t', ';', '|', ','];
const FIGURE = /^[-+−–]?\d*[.,]?\d+( ?[a-z]{1,3})?$/i;
const REMEDY = 'Keep only the spectra that the study uses.';

/** The rows of some text, by the delimiter that parts the most figures. */
export function delimitedGrid(subject: string, utf8: Buffer): string[][] {
  if (utf8.length > MAX_GRID_BYTES)
    throw new InputError(`${subject}: the table is over the limit of ${megabytes(MAX_GRID_BYTES)}. ${REMEDY}`);
  const text = withPlainLineEnds(utf8);
  const readings = DELIMITERS.flatMap((delimiter) => {
    try {
      const options = { ...PARSING, delimiter, skip_empty_lines: true, to: MAX_GRID_ROWS + 1 };
      const rows = parse(text, options).map((row) => row.map(cleanCell));
      return [
        {
          rows,
          figures: rows.flatMap((row) => (row.length > 1 ? row : [])).filter((cell) => FIGURE.test(cell)).length,
        },
      ];
    } catch {
      return [];
    }
  });
  if (readings.length === 0)
    throw new InputError(`${subject}: a quotation mark is not closed, or text follows it. Quote the whole value.`);
  return readings.reduce((best, each) => (each.figures > best.figures ? each : best)).rows;
}

function gridTable(subject: string, given: string[][], notes: Note[]): RawTable {
  const rows = given.filter((row) => row.some(Boolean));
  const width = rows.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 0);
  if (given.length > MAX_GRID_ROWS || rows.length * width > MAX_GRID_CELLS) {
    const limit = `${count(MAX_GRID_ROWS, 'row')} or ${count(MAX_GRID_CELLS, 'cell')}`;
    throw new InputError(`${subject}: the table is over the limit of ${limit}. ${REMEDY}`);
  }
  return { subject, fields: Array.from({ length: width }, (_, column) => `column ${column + 1}`), rows, notes };
}

/** Its fields are numbered, and its first row is the first that holds anything. */
export const gridSource = (
  name: string,
  subject: string,
  rows: () => Promise<string[][]> | string[][],
  notes: Note[] = [],
): TableSource => ({
  name,
  fields: [],
  whyNoShapes: `${subject} was read as a plain table.`,
  read: async () => gridTable(subject, await rows(), notes),
});
