import path from 'node:path';
import { InputError } from '../input-error.ts';
import { warning } from '../note.ts';
import { finishFields, finishProperties } from './attributes.ts';
import { locate, missingCrsMessage } from './crs/locate.ts';
import { WGS84 } from './crs.ts';
import { LINE_Z, packLineZ } from './line-z.ts';
import { onlyLayer, openFile } from './open-file.ts';
import { readTable } from './read-table.ts';
import { finishShapes } from './shapes.ts';
import type { ImportedLayer, ReadOptions, SourceFile } from './types.ts';

async function plainLayer(file: SourceFile, options: ReadOptions): Promise<ImportedLayer> {
  const { fields, rows, notes } = await readTable(file, options);
  const features = rows.map((properties) => ({ properties, geometry: null }));
  return { name: options.layer ?? path.win32.parse(file.name).name, crs: WGS84.reference, fields, features, notes };
}

/** Reads one layer into WGS84. Any fault of the file or the options is an `InputError`. */
export async function readLayer(file: SourceFile, options: ReadOptions = {}): Promise<ImportedLayer> {
  if (options.plain) return plainLayer(file, options);
  const contents = await openFile(file, options);
  const source = onlyLayer(file.name, contents);
  const raw = await source.read();
  if (raw.whyEmpty && raw.rows.length === 0) throw new InputError(raw.whyEmpty);
  const { crs, notes: crsNotes } = await locate(raw, options.crs);
  if (!crs) throw new InputError(missingCrsMessage(raw));

  const heights = options.z ? raw.geometries.map(packLineZ) : [];
  const { shapes, notes: shapeNotes } = await finishShapes(raw);
  const { fields, notes: fieldNotes } = finishFields(raw);
  const { properties, notes: valueNotes } = finishProperties(raw, fields);
  const notes = [...contents.notes, ...raw.notes, ...crsNotes, ...shapeNotes, ...fieldNotes, ...valueNotes];
  if (shapes.length === 0)
    notes.push(warning('empty-layer', `${raw.subject}: the layer has no features. Check the export.`));
  const features = shapes.map((geometry, i) => {
    if (heights[i]) properties[i][LINE_Z] = heights[i];
    return { properties: properties[i], geometry };
  });
  return { name: source.name, crs: crs.reference, crsName: crs.name, fields, features, notes };
}
