import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import { looseName, someOf } from '../../words.ts';
import { placeOf, quoted } from '../feature-notes.ts';
import type { CoordinateColumns } from './columns.ts';
import type { Table } from './table.ts';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** 55,5 or 1.234,5 */
const COMMA_DECIMAL = /^[-+\u2212]?(\d*|\d{1,3}([. \u00a0\u202f]\d{3})+),\d+(e[-+]?\d+)?$/i;
/** 2,955,000 or 763,000.5 */
const COMMA_GROUPED = /^[-+\u2212]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
/** Land-use codes have three or four digits, so 199,102 may be two of them. */
const CODE_PAIR = /^\d{3,4},\d{3,4}$/;
const CODE_NAME = /landuse|code|class|^use|^luc?$|^id$/;

const withPoint = (cell: string): string => cell.replace(/[.\s]/g, '').replace(',', '.');

/** NaN for anything but a decimal number. Word processors turn a minus into a dash. */
export function parseCoordinate(cell: string): number {
  const text = cell.replace(/^[\u2212\u2013]/, '-').replace(/\s*°$/, '');
  return NUMBER.test(text) ? Number(text) : NaN;
}

/** The coordinates are the one place where a comma must be part of a number, so they tell the file's convention. */
function conventionOf(table: Table, columns?: CoordinateColumns): 'decimal-comma' | 'grouped' | 'plain' {
  const byDelimiter = table.delimiter === ';' ? 'decimal-comma' : 'plain';
  if (!columns || 'wkt' in columns) return byDelimiter;
  const cells = table.rows.flatMap((row) => [row[columns.x], row[columns.y]]);
  if (cells.some((cell) => COMMA_DECIMAL.test(cell) && (columns.degrees || !COMMA_GROUPED.test(cell))))
    return 'decimal-comma';
  if (cells.some((cell) => COMMA_GROUPED.test(cell) && !COMMA_DECIMAL.test(cell))) return 'grouped';
  const unclear = cells.findIndex((cell) => COMMA_GROUPED.test(cell));
  if (unclear < 0) return cells.some((cell) => cell.includes('.')) ? 'plain' : byDelimiter;
  throw new InputError(
    `${placeOf(table, Math.floor(unclear / 2))}, column ${quoted(table.header[unclear % 2 ? columns.y : columns.x])}: the comma in ` +
      `${quoted(cells[unclear])} could mark decimals or thousands. Write coordinates as 1234.5.`,
  );
}

/** Rewrites, in place, numbers that are spelled with commas. Other text is left as it is. */
export function normaliseNumbers(table: Table, columns?: CoordinateColumns): Note[] {
  const convention = conventionOf(table, columns);
  if (convention === 'plain') return [];
  const coordinates = !columns || 'wkt' in columns ? [] : [columns.x, columns.y];
  const { subject, header, rows } = table;
  if (convention === 'grouped') {
    for (const row of rows)
      for (const i of coordinates) if (COMMA_GROUPED.test(row[i])) row[i] = row[i].replaceAll(',', '');
    return [info('thousands-separator', `${subject}: commas in the coordinates were read as marking thousands.`)];
  }

  const [changed, unclear]: string[][] = [[], []];
  header.forEach((name, column) => {
    const withComma = rows.filter((row) => row[column].includes(','));
    const numeric = withComma.filter((row) => COMMA_DECIMAL.test(row[column]));
    if (numeric.length === 0) return;
    const mayBeCodes =
      numeric.length < withComma.length ||
      CODE_NAME.test(looseName(name)) ||
      numeric.every((row) => CODE_PAIR.test(row[column]));
    if (mayBeCodes && !coordinates.includes(column)) {
      unclear.push(`${quoted(name)} (${numeric[0][column]})`);
      return;
    }
    for (const row of numeric) row[column] = withPoint(row[column]);
    changed.push(quoted(name));
  });
  const notes: Note[] = [];
  if (changed.length > 0)
    notes.push(info('decimal-comma', `${subject}: commas were read as decimal points in ${someOf(changed)}.`));
  if (unclear.length > 0) {
    notes.push(
      warning(
        'comma-unclear',
        `${subject}: values that may be lists of codes kept their commas in ${someOf(unclear)}. If they are numbers, write them with a point.`,
      ),
    );
  }
  return notes;
}
