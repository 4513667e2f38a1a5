import { InputError } from '../input-error.ts';
import { warning, type Note } from '../note.ts';
import { finishFields } from './attributes.ts';
import { locate, missingCrsMessage } from './crs/locate.ts';
import { CrsError, type Crs } from './crs.ts';
import type { LayerSource, RawLayer } from './format.ts';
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

/** A fault that naming the right system would mend leaves the file usable, unless the user has just named one. */
async function tryToLocate(raw: RawLayer, givenCrs?: string): Promise<{ crs: Crs | null; notes: Note[] }> {
  try {
    const located = await locate(raw, givenCrs);
    if (!located.crs) located.notes.push(warning('crs-missing', missingCrsMessage(raw)));
    return located;
  } catch (error) {
    if (!(error instanceof CrsError) || givenCrs !== undefined) throw error;
    return { crs: null, notes: [{ ...warning('crs-wrong', error.message), features: error.features }] };
  }
}

async function inspectLayer(source: LayerSource, options: ReadOptions): Promise<Pick<Inspection, 'layers' | 'notes'>> {
  const raw = await source.read();
  const { crs, notes: crsNotes } = await tryToLocate(raw, options.crs);
  const { shapes, notes: shapeNotes } = await finishShapes(raw);
  const { fields, notes: fieldNotes } = finishFields(raw);
  const layer = {
    name: source.name,
    featureCount: shapes.length,
    geometryType: commonType(shapes, raw.declaredType),
    crs: crs?.label ?? null,
    ...(crs ? { crsName: crs.name } : { needs: 'crs' as const }),
    bbox: crs ? boxOf(allPositions(shapes)) : null,
    fields,
  };
  return { layers: [layer], notes: [...raw.notes, ...crsNotes, ...shapeNotes, ...fieldNotes] };
}

/**
 * Describes each layer that has geometry, as `readLayer` would read it. A missing or impossible CRS is a warning here,
 * and so is a layer that cannot be read, if another can.
 */
export async function inspectFile(file: SourceFile, options: ReadOptions = {}): Promise<Inspection> {
  const { layers, tables = [], gtfs, notes } = await openFile(file, options);
  const inspection: Inspection = { layers: [], ...(gtfs && { gtfs }), notes: [...notes] };
  if (tables.length > 0) inspection.tables = tables.map(({ name, fields }) => ({ name, fields }));
  if (layers.length === 0) {
    if ((options.x ?? options.y ?? options.wkt) !== undefined) throw new InputError(tables[0].whyNoShapes);
    inspection.notes.push(warning('no-geometry', tables[0].whyNoShapes));
  }
  const failures: InputError[] = [];
  for (const source of layers) {
    try {
      const found = await inspectLayer(source, options);
      inspection.layers.push(...found.layers);
      inspection.notes.push(...found.notes);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
    }
  }
  if (failures.length > 0 && inspection.layers.length === 0) throw failures[0];
  inspection.notes.push(...failures.map(({ message }) => warning('layer-unreadable', message)));
  return inspection;
}
