import { InputError } from '../input-error.ts';
import { count } from '../words.ts';
import { finishFields, finishProperties } from './attributes.ts';
import { MAX_TABLE_ROWS } from './limits.ts';
import { onlyOne, openFile } from './open-file.ts';
import type { ImportedTable, ReadOptions, SourceFile } from './types.ts';

/** Reads a table that needs no geometry, such as speeds by station, or else the attributes of a layer. */
export async function readTable(file: SourceFile, options: ReadOptions = {}): Promise<ImportedTable> {
  const { layers, tables = [], notes: fileNotes } = await openFile(file, options);
  const raw = await (
    tables.length > 0 ? onlyOne(file.name, tables, 'table') : onlyOne(file.name, layers, 'layer')
  ).read();
  if (raw.rows.length > MAX_TABLE_ROWS) {
    throw new InputError(
      `${raw.subject}: the table is over the limit of ${count(MAX_TABLE_ROWS, 'row')}. Keep only the rows that the study uses.`,
    );
  }
  const { fields, notes: fieldNotes } = finishFields(raw);
  const { properties: rows, notes: valueNotes } = finishProperties(raw, fields);
  return { fields, rows, notes: [...fileNotes, ...raw.notes, ...fieldNotes, ...valueNotes] };
}
