import { InputError } from '../../input-error.ts';
import type { Note } from '../../note.ts';
import { featureNotes } from '../feature-notes.ts';
import type { Format } from '../format.ts';
import { checkSize } from '../limits.ts';
import { namesCoordinates } from '../table/columns.ts';
import { eachRow, openDelimited, type Delimited } from '../table/delimited.ts';
import { delimitedGrid, gridSource } from '../table/grid.ts';
import { contentsOfSheets } from '../table/sheets.ts';
import { dropUnitsRow, dropUnusedColumns, titleNotes, type Table } from '../table/table.ts';
import { layerUtf8, startOfText } from '../text.ts';

function readRows(text: Delimited, textNotes: Note[]): Table {
  const { subject, delimiter, header, titles } = text;
  const notes = [...textNotes, ...titleNotes(subject, titles, titles.length + 1)];
  const table: Table = { subject, delimiter, header, rows: [], lines: [], notes };
  const shortLines = new Set<number>();
  const width = header.findLastIndex(Boolean) + 1;
  function addRow(cells: string[], line: number): void {
    if (cells.length < width) shortLines.add(line);
    table.rows.push(cells.length === header.length ? cells : header.map((_, column) => cells[column] ?? ''));
    table.lines.push(line);
    checkSize(subject, { features: table.rows.length, fields: header.length });
  }
  eachRow(text, addRow, (features) => checkSize(subject, { features, fields: width }));
  dropUnusedColumns(table);
  dropUnitsRow(table);
  const short = [...table.lines.keys()].filter((i) => shortLines.has(table.lines[i]));
  const finding =
    'had fewer values than the header has columns, so the last were left blank. Check that none is missing.';
  notes.push(...featureNotes(table, short, { severity: 'warning', code: 'short-row' }, finding));
  return table;
}

export const csv: Format = {
  title: 'CSV',
  // A table has no mark of its own, so it is also what a file without an extension is taken for.
  extensions: ['.csv', '.tsv', '.txt', ''],
  recognises: () => false,

  open(file, options) {
    const subject = file.name;
    if (startOfText(file.bytes).includes('\0\0'))
      throw new InputError(`${subject}: this is not a text table. Save it as CSV.`);
    const { utf8, notes } = layerUtf8(subject, file.bytes, options.encoding);
    if (options.plain)
      return {
        layers: [],
        tables: [gridSource(file.stem, subject, () => delimitedGrid(subject, utf8), notes)],
        notes: [],
      };
    const text = openDelimited(subject, utf8, (cells) => namesCoordinates(cells, options));
    const sheet = { name: file.stem, subject, header: text.header, read: () => readRows(text, notes) };
    return contentsOfSheets([sheet], options);
  },
};
