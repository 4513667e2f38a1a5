import { remembering, type Cell, type Column, type Streamed } from '../table.ts';

/** A spreadsheet would run text that begins so as a formula. In East Asian locales the full-width signs count too. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** RFC 4180, section 2. */
const quoted = (text: string): string => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function textOf(cell: Cell, { decimals }: Column): string {
  if (typeof cell === 'number') return cell.toFixed(decimals);
  return typeof cell === 'string' ? quoted(FORMULA.test(cell) ? `'${cell}` : cell) : String(cell ?? '');
}

function isAscii(rows: Streamed['rows']): boolean {
  for (const { cells } of rows)
    if (cells.some((cell) => typeof cell === 'string' && /[\u0080-\uffff]/.test(cell))) return false;
  return true;
}

export function* csvLines({ columns, rows }: Streamed): Generator<string> {
  // Excel needs a byte-order mark to read accents. Plain ASCII is spared it, since some tools trip on one.
  yield `${isAscii(rows) ? '' : '\ufeff'}${columns.map(({ name }) => quoted(name)).join()}\n`;
  const writers = columns.map((column) => remembering((cell) => textOf(cell, column)));
  for (const { cells } of rows) yield `${cells.map((cell, c) => writers[c](cell)).join()}\n`;
}
