import { warning } from '../note.ts';
import { finishFields } from './attributes.ts';
import { locate, missingCrsMessage } from './locate.ts';
import { openFile } from './open-file.ts';
import { allPositions, boxOf } from './positions.ts';
import { finishShapes } from './shapes.ts';
import type { Inspection, ReadOptions, Shape, SourceFile } from './types.ts';

/** Single and multiple shapes of one kind are the multiple type, as a GIS would list them. */
export function commonType(shapes: (Shape | null)[], declaredType = 'Mixed'): string {
  const types = [...new Set(shapes.flatMap((shape) => shape?.type ?? []))];
  if (types.length <= 1) return types[0] ?? declaredType;
  const kinds = [...new Set(types.map((type) => type.replace('Multi', '')))];
  return kinds.length === 1 ? `Multi${kinds[0]}` : 'Mixed';
}

/** Describes each layer that has geometry, as `readLayer` would read it. A missing CRS is a warning here. */
export async function inspectFile(file: SourceFile, options: ReadOptions = {}): Promise<Inspection> {
  const contents = await openFile(file, options);
  const inspection: Inspection = { layers: [], notes: [...contents.notes] };
  for (const source of contents.layers) {
    const raw = await source.read();
    const { crs, notes: crsNotes } = await locate(raw, options.crs);
    const { shapes, notes: shapeNotes } = await finishShapes(raw);
    const { fields, notes: fieldNotes } = finishFields(raw);
    inspection.layers.push({
      name: source.name,
      featureCount: shapes.length,
      geometryType: commonType(shapes, raw.declaredType),
      crs: crs?.label ?? null,
      bbox: crs ? boxOf(allPositions(shapes)) : null,
      fields,
    });
    if (!crs) inspection.notes.push(warning('crs-missing', missingCrsMessage(raw)));
    inspection.notes.push(...raw.notes, ...crsNotes, ...shapeNotes, ...fieldNotes);
  }
  return inspection;
}
