import type { Contents, RawLayer, RawTable } from '../format.ts';
import type { ReadOptions } from '../types.ts';
import { findColumns, missingColumns, namesCoordinates } from './columns.ts';
import { widthOf } from './header.ts';
import { normaliseNumbers } from './numbers.ts';
import { pointsOf, wktShapesOf } from './shapes.ts';
import type { Sheet, Table } from './table.ts';

function asLayer(table: Table, options: ReadOptions): RawLayer {
  const { subject, header, rows, lines } = table;
  const columns = findColumns(subject, header, options);
  const numberNotes = normaliseNumbers(table, columns);
  const located =
    'wkt' in columns ? wktShapesOf(table, columns.wkt, options.crs !== undefined) : pointsOf(table, columns);
  // The WKT would only repeat the shape, at length.
  if ('wkt' in columns) for (const row of rows) row.splice(columns.wkt, 1);
  const fields = 'wkt' in columns ? header.toSpliced(columns.wkt, 1) : header;
  return { ...located, subject, fields, rows, lines, notes: [...table.notes, ...numberNotes, ...located.notes] };
}

function asTable(table: Table): RawTable {
  const { subject, header: fields, rows, lines } = table;
  return { subject, fields, rows, lines, notes: [...table.notes, ...normaliseNumbers(table)] };
}

/** A sheet with coordinate columns is a layer. Any other is a plain table, if it has two columns to show for it. */
export function contentsOfSheets(sheets: Sheet[], options: ReadOptions): Contents {
  const located = sheets.filter(({ header }) => namesCoordinates(header, options));
  const plain = sheets.filter((sheet) => !located.includes(sheet) && widthOf(sheet.header) >= 2);
  if (located.length + plain.length === 0) throw missingColumns(sheets[0].subject, sheets[0].header, options);
  return {
    layers: located.map((sheet) => ({ name: sheet.name, read: async () => asLayer(await sheet.read(), options) })),
    tables: plain.map((sheet) => ({
      name: sheet.name,
      fields: sheet.header.filter(Boolean),
      whyNoShapes: missingColumns(sheet.subject, sheet.header, options).message,
      read: async () => asTable(await sheet.read()),
    })),
    notes: [],
  };
}
