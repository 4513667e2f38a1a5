import { InputError } from '../../input-error.ts';
import { checkSize } from '../limits.ts';
import { detached, walkXml, type Attributes } from '../xml.ts';
import { columnOf, numberText, unescaped } from './xlsx-cells.ts';
import type { Workbook } from './xlsx-workbook.ts';

export interface SheetRows {
  /** Those that hold something. Each ends at its last value. */
  rows: string[][];
  /** Each row's number in the sheet. */
  lines: number[];
  hiddenLines: Set<number>;
  /** The first and last row of each block of cells that is merged downwards. */
  merges: [first: number, last: number][];
}

const rowOf = (reference: string): number => Number(reference.replace(/\D/g, ''));

/** Reads a sheet's cells as text. With `enough`, it stops soon after that many rows. */
export function readSheetRows(subject: string, xml: Buffer, workbook: Workbook, enough = Infinity): SheetRows {
  const sheet: SheetRows = { rows: [], lines: [], hiddenLines: new Set(), merges: [] };
  let row: string[] = [];
  let [line, column, width] = [0, -1, 0];
  let cell: Attributes = {};
  let stored: string | undefined;
  let hasFormula = false;

  function cellText(): string {
    if (hasFormula && !stored && !(stored === '' && cell.t === 'str')) {
      throw new InputError(
        `${subject}, cell ${cell.r ?? `in row ${line}`}: the formula has no saved result. Open the workbook in a spreadsheet program and save it again.`,
      );
    }
    if (stored === undefined) return '';
    if (cell.t === 's') return stored === '' ? '' : (workbook.strings[Number(stored)] ?? '');
    if (cell.t === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
    if ((cell.t ?? 'n') === 'n')
      return numberText(stored.trim(), workbook.styles[Number(cell.s ?? 0)], workbook.from1904);
    return detached(unescaped(stored).trim());
  }

  function endCell(): void {
    const text = cellText();
    if (text === '') return;
    width = Math.max(width, column + 1);
    checkSize(subject, { features: sheet.rows.length, fields: width });
    while (row.length < column) row.push('');
    row[column] = text;
  }

  walkXml(subject, xml, {
    isDone: () => sheet.rows.length >= enough,
    open(name, attributes) {
      if (name === 'c') {
        [cell, stored, hasFormula] = [attributes, undefined, false];
        column = Math.max(0, cell.r ? columnOf(cell.r) : column + 1);
      } else if (name === 'row') {
        [row, column, line] = [[], -1, Number(attributes.r) || line + 1];
        if (/^(1|true)$/.test(attributes.hidden ?? '')) sheet.hiddenLines.add(line);
      } else if (name === 'mergeCell') {
        const [first, last] = (attributes.ref ?? '').split(':').map(rowOf);
        if (last > first) sheet.merges.push([first, last]);
      }
    },
    close(name, text, parents) {
      if (name === 'v') stored = text;
      else if (name === 't' && parents.at(-1) !== 'rPh') stored = (stored ?? '') + text;
      else if (name === 'f') hasFormula = true;
      else if (name === 'c') endCell();
      else if (name === 'row' && row.length > 0) {
        sheet.rows.push(row.slice());
        sheet.lines.push(line);
      }
    },
  });
  return sheet;
}
