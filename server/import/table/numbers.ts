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
/** 12.500 or 2.955.000 */
const POINT_GROUPED = /^[-+\u2212]?[1-9]\d{0,2}(\.\d{3})+$/;
/** Land-use codes have three or four digits, so 199,102 may be two of them. */
const CODE_PAIR = /^\d{3,4},\d{3,4}$/;
const CODE_NAME = /landuse|code|class|^use|^luc?$|id$|apn|^pin$|parcel/;

const SAMPLE_ROWS = 10_000;

type Mark = 'comma' | 'point';

const withPoint = (cell: string): string => cell.replace(/[.\s]/g, '').replace(',', '.');

/** NaN for anything but a decimal number. Word processors turn a minus into a dash. */
export function parseCoordinate(cell: string): number {
  const text = cell.replace(/^[\u2212\u2013]/, '-').replace(/\s*°$/, '');
  return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : NaN;
}

/** The decimal mark that a cell proves: 55,5 and 55.5 each prove one, but 1,200 and 1.200 neither. */
function markOf(cell: string): Mark | undefined {
  const asDecimal = COMMA_DECIMAL.test(cell);
  if (asDecimal !== COMMA_GROUPED.test(cell)) return asDecimal ? 'comma' : 'point';
  return cell.includes('.') && NUMBER.test(cell) && !POINT_GROUPED.test(cell) ? 'point' : undefined;
}

/** The coordinates are the one place where a comma must be part of a number. */
function markOfCoordinates(
  table: Table,
  { x, y, degrees }: { x: number; y: number; degrees: boolean },
): Mark | undefined {
  const cells = table.rows.flatMap((row) => [row[x], row[y]]);
  const withComma = cells.filter((cell) => cell.includes(','));
  if (withComma.some((cell) => (degrees ? COMMA_DECIMAL.test(cell) : markOf(cell) === 'comma'))) return 'comma';
  if (withComma.some((cell) => markOf(cell) === 'point')) return 'point';
  const unclear = cells.findIndex((cell) => COMMA_GROUPED.test(cell));
  if (unclear < 0) return cells.some((cell) => cell.includes('.')) ? 'point' : undefined;
  throw new InputError(
    `${placeOf(table, Math.floor(unclear / 2))}, column ${quoted(table.header[unclear % 2 ? y : x])}: the comma in ` +
      `${quoted(cells[unclear])} could mark decimals or thousands. Write coordinates as 1234.5.`,
  );
}

/** A comma in another column may only join a list, so it counts only in a file that semicolons or tabs divide. */
function markOfValues({ header, rows, delimiter }: Table): Mark | undefined {
  const isQuantity = header.map((name) => !CODE_NAME.test(looseName(name)));
  const cells = rows
    .slice(0, SAMPLE_ROWS)
    .flatMap((row) => row.filter((cell, i) => isQuantity[i] && !CODE_PAIR.test(cell)));
  const marks = new Set(cells.map(markOf));
  if (marks.has('comma') && ![',', ''].includes(delimiter)) return 'comma';
  return marks.has('point') ? 'point' : undefined;
}

type Outcome = 'decimal' | 'thousands' | 'codes' | 'ambiguous';

function rewriteColumn(
  table: Table,
  column: number,
  mark: Mark | undefined,
  isCoordinate: boolean,
): Outcome | undefined {
  const { rows } = table;
  const isCodeColumn = !isCoordinate && CODE_NAME.test(looseName(table.header[column]));
  const matching = (pattern: RegExp): string[][] => rows.filter((row) => pattern.test(row[column]));
  function rewrite(numeric: string[][], change: (cell: string) => string, outcome: Outcome): Outcome | undefined {
    for (const row of numeric) row[column] = change(row[column]);
    return numeric.length > 0 ? outcome : undefined;
  }
  if (mark === undefined) {
    const isDoubtful = table.delimiter === ';' && !isCodeColumn && matching(POINT_GROUPED).length > 0;
    return isDoubtful ? 'ambiguous' : undefined;
  }
  const withComma = matching(/,/);
  const numeric = withComma.filter((row) => (mark === 'comma' ? COMMA_DECIMAL : COMMA_GROUPED).test(row[column]));
  const mayBeCodes =
    !isCoordinate &&
    numeric.length > 0 &&
    (isCodeColumn || numeric.length < withComma.length || numeric.every((row) => CODE_PAIR.test(row[column])));
  if (mark === 'point')
    return mayBeCodes ? undefined : rewrite(numeric, (cell) => cell.replaceAll(',', ''), 'thousands');
  if (mayBeCodes) return 'codes';
  // A column with decimal points of its own was pasted from elsewhere, and its 42.365 is no thousand.
  const hasPoints = isCodeColumn || rows.some((row) => markOf(row[column]) === 'point');
  const pointed = hasPoints ? [] : matching(POINT_GROUPED).filter((row) => !isCoordinate || /\..*\./.test(row[column]));
  const thousands = rewrite(pointed, withPoint, 'thousands');
  return rewrite(numeric, withPoint, 'decimal') ?? thousands;
}

const NOTES: Record<Outcome, (subject: string, columns: string) => Note> = {
  decimal: (subject, columns) => info('decimal-comma', `${subject}: commas were read as decimal points in ${columns}.`),
  thousands: (subject, columns) =>
    info('thousands-separator', `${subject}: marks of thousands were removed in ${columns}.`),
  codes: (subject, columns) =>
    warning(
      'comma-unclear',
      `${subject}: values that may be lists of codes kept their commas in ${columns}. If they are numbers, write them with a point.`,
    ),
  ambiguous: (subject, columns) =>
    warning(
      'point-unclear',
      `${subject}: a point before three digits, as in 12.500, was read as a decimal point in ${columns}. If it marks thousands, remove it.`,
    ),
};

/** Rewrites numbers, in place, as 1234.5, once the table has shown which mark it uses. Other text is left as it is. */
export function normaliseNumbers(table: Table, columns?: CoordinateColumns): Note[] {
  const pair = columns && 'x' in columns ? columns : undefined;
  const mark = (pair && markOfCoordinates(table, pair)) ?? markOfValues(table);
  const outcomes = table.header.map((_, column) =>
    rewriteColumn(table, column, mark, column === pair?.x || column === pair?.y),
  );
  return Object.entries(NOTES).flatMap(([outcome, note]) => {
    const names = table.header.filter((_, column) => outcomes[column] === outcome).map(quoted);
    return names.length > 0 ? [note(table.subject, someOf(names))] : [];
  });
}
