import { stringify } from 'csv-stringify/sync';
import type { Cell, Column, Table } from '../table.ts';

/** A spreadsheet would run text that begins so as a formula. In East Asian locales the full-width signs count too. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

function textOf(cell: Cell, { decimals }: Column): string {
  if (typeof cell === 'number') return cell.toFixed(decimals);
  return typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : String(cell ?? '');
}

export function* csvLines({ columns, rows }: Table): Generator<string> {
  // Excel needs a byte-order mark to read accents. Plain ASCII is spared it, since some tools trip on one.
  const isAscii = rows.every(({ cells }) =>
    cells.every((cell) => typeof cell !== 'string' || !/\P{ASCII}/u.test(cell)),
  );
  yield (isAscii ? '' : '\ufeff') + stringify([columns.map(({ name }) => name)]);
  for (let first = 0; first < rows.length; first += 1000) {
    yield stringify(
      rows.slice(first, first + 1000).map(({ cells }) => cells.map((cell, i) => textOf(cell, columns[i]))),
    );
  }
}
