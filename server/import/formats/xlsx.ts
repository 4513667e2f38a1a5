import { InputError } from '../../input-error.ts';
import { info } from '../../note.ts';
import { someOf } from '../../words.ts';
import { featureNotes, quoted } from '../feature-notes.ts';
import type { Contents, TableSource } from '../format.ts';
import { namesCoordinates } from '../table/columns.ts';
import { gridSource, MAX_GRID_ROWS } from '../table/grid.ts';
import { findHeaderRow, MAX_TITLE_LINES } from '../table/header.ts';
import { contentsOfSheets } from '../table/sheets.ts';
import { dropUnitsRow, dropUnusedColumns, titleNotes, type Sheet, type Table } from '../table/table.ts';
import type { ReadOptions } from '../types.ts';
import { readSheetRows, type SheetRows } from './xlsx-rows.ts';
import { readWorkbook } from './xlsx-workbook.ts';
import type { ZipEntry } from './zip.ts';

function tableOf(subject: string, sheet: SheetRows, headerRow: number): Table {
  const width = sheet.rows.reduce((most, row, i) => (i < headerRow ? 0 : Math.max(most, row.length)), 0);
  const padded = (row: string[]): string[] =>
    row.length === width ? row : row.concat(Array<string>(width - row.length).fill(''));
  const titles = sheet.rows.slice(0, headerRow).map((row) => row.filter(Boolean).join(' '));
  const table: Table = {
    subject,
    delimiter: '',
    header: padded(sheet.rows[headerRow]),
    rows: sheet.rows.slice(headerRow + 1).map(padded),
    lines: sheet.lines.slice(headerRow + 1),
    notes: titleNotes(subject, titles, sheet.lines[headerRow]),
  };
  dropUnusedColumns(table);
  dropUnitsRow(table);

  const { lines } = table;
  // Each merge is entered at its first row, so that one pass down the sheet finds the rows beneath it.
  const merges = sheet.merges.toSorted((a, b) => b[0] - a[0]);
  let mergedToLine = 0;
  const underMerge = [...lines.keys()].filter((i) => {
    while (merges.length > 0 && merges[merges.length - 1][0] < lines[i])
      mergedToLine = Math.max(mergedToLine, (merges.pop() as number[])[1]);
    return lines[i] <= mergedToLine;
  });
  table.notes.push(
    ...featureNotes(
      table,
      underMerge,
      { severity: 'warning', code: 'merged-cells' },
      'had a cell merged with the one above, which was read as blank. Unmerge the cells and fill in each.',
    ),
    ...featureNotes(
      table,
      [...lines.keys()].filter((i) => sheet.hiddenLines.has(lines[i])),
      { severity: 'warning', code: 'hidden-rows' },
      'came from rows that are hidden or filtered out. Delete them if they do not belong.',
    ),
  );
  return table;
}

/** A layer or a table for each sheet that shows. */
export async function openWorkbook(fileName: string, entries: ZipEntry[], options: ReadOptions): Promise<Contents> {
  const workbook = await readWorkbook(fileName, entries);
  const shown = workbook.sheets.filter(({ name, hidden }) => !hidden || name === options.layer);
  const sheets: Sheet[] = [];
  const grids: TableSource[] = [];
  for (const { name, xml } of shown) {
    const subject = shown.length > 1 ? `${fileName}, sheet ${quoted(name)}` : fileName;
    const top = readSheetRows(subject, await xml(), workbook, MAX_TITLE_LINES).rows.slice(0, MAX_TITLE_LINES);
    if (top.length === 0) continue;
    const headerRow = findHeaderRow(top, (cells) => namesCoordinates(cells, options));
    const read = async (): Promise<Table> => tableOf(subject, readSheetRows(subject, await xml(), workbook), headerRow);
    sheets.push({ name, subject, header: top[headerRow], read });
    grids.push(
      gridSource(name, subject, async () => readSheetRows(subject, await xml(), workbook, MAX_GRID_ROWS + 1).rows),
    );
  }
  if (sheets.length === 0) throw new InputError(`${fileName}: the workbook's sheets are empty. Save it again.`);
  const skipped = workbook.sheets.filter((sheet) => !shown.includes(sheet)).map(({ name }) => quoted(name));
  const message = `${fileName}: hidden sheets were skipped: ${someOf(skipped)}.`;
  const contents = options.plain ? { layers: [], tables: grids } : contentsOfSheets(sheets, options);
  return { ...contents, notes: skipped.length > 0 ? [info('sheets-skipped', message)] : [] };
}
