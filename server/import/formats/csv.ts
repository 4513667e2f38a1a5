import { InputError } from '../../input-error.ts';
import type { Format, LoadedFile, RawLayer } from '../format.ts';
import { decodeLayerText, startOfText } from '../text.ts';
import type { ReadOptions } from '../types.ts';
import { findColumns, namesCoordinates } from './csv-columns.ts';
import { normaliseNumbers } from './csv-numbers.ts';
import { pointsOf, wktShapesOf } from './csv-shapes.ts';
import { parseTable } from './csv-table.ts';

function readCsv(file: LoadedFile, options: ReadOptions): RawLayer {
  const subject = file.name;
  if (startOfText(file.bytes).includes('\0\0'))
    throw new InputError(`${subject}: this is not a text table. Save it as CSV.`);
  const { text, notes: textNotes } = decodeLayerText(subject, file.bytes, options.encoding);
  const table = parseTable(subject, text, (cells) => namesCoordinates(cells, options));
  const columns = findColumns(subject, table.header, options);
  const numberNotes = normaliseNumbers(table, columns);
  const located =
    'wkt' in columns ? wktShapesOf(table, columns.wkt, options.crs !== undefined) : pointsOf(table, columns);
  // The WKT would only repeat the shape, at length.
  const attributes = (row: string[]): string[] => ('wkt' in columns ? row.toSpliced(columns.wkt, 1) : row);
  return {
    ...located,
    subject,
    fields: attributes(table.header),
    rows: table.rows.map(attributes),
    lines: table.lines,
    notes: [...textNotes, ...table.notes, ...numberNotes, ...located.notes],
  };
}

export const csv: Format = {
  title: 'CSV',
  // A table has no mark of its own, so it is also what a file without an extension is taken for.
  extensions: ['.csv', '.tsv', '.txt', ''],
  recognises: () => false,
  open: (file, options) => ({ layers: [{ name: file.stem, read: () => readCsv(file, options) }], notes: [] }),
};
