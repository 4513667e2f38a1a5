import type { z } from 'zod';
import type { ImportedLayer, Shape, Value } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { info, warning, type Note } from '../note.ts';
import { count, didYouMean, looseName, someOf } from '../words.ts';
import { convertCell } from './cells.ts';
import { faultOf } from './explain-issue.ts';
import type { LayerSpec } from './schema.ts';

/** A feature, with its columns read as our fields. */
export interface LayerRecord<Fields> {
  /** Its position in the layer, from 0. */
  index: number;
  geometry: Shape | null;
  values: Partial<Fields>;
}

export interface Records<Fields> {
  records: LayerRecord<Fields>[];
  /** Our field, to the column that supplied it. */
  columns: Map<string, string>;
  notes: Note[];
}

const MOST_PROBLEMS = 10;
/** A column of codes or heights has few values, and each is checked once. */
const MOST_REMEMBERED = 2000;
const SHAPEFILE_NAME_LENGTH = 10;

function columnNamed(name: string, fields: readonly string[], file: string): string | undefined {
  if (fields.includes(name)) return name;
  const alike = fields.filter((field) => looseName(field) === looseName(name));
  if (alike.length > 1)
    throw new InputError(`${file}: "${name}" could be column ${alike.join(' or ')}. Name one in "fields".`);
  return alike.at(0);
}

function requireColumn(name: string, key: string, fields: readonly string[], file: string): string {
  const column = columnNamed(name, fields, file) ?? columnNamed(name.slice(0, SHAPEFILE_NAME_LENGTH), fields, file);
  if (column !== undefined) return column;
  const columns = `Its columns are ${someOf(fields, 30) || 'none'}.`;
  throw new InputError(`${file} has no column "${name}", which "${key}" names. ${columns}${didYouMean(name, fields)}`);
}

/** Our fields, to the columns that supply them. */
export function findColumns(
  layer: Pick<ImportedLayer, 'fields'>,
  spec: LayerSpec,
  names: string[],
  notes: Note[],
): Map<string, string> {
  const columns = new Map<string, string>();
  for (const name of names) {
    const mapped = spec.fields?.[name];
    if (mapped === null) continue;
    let column = mapped
      ? requireColumn(mapped, `fields.${name}`, layer.fields, spec.file)
      : columnNamed(name, layer.fields, spec.file);
    // A shapefile cuts "existingLdnDba" to "existingLd".
    const cut = layer.fields.find(
      (field) =>
        field.length === SHAPEFILE_NAME_LENGTH &&
        names.filter((other) => looseName(other).startsWith(looseName(field))).join() === name,
    );
    if (column === undefined && cut !== undefined) {
      column = cut;
      notes.push(info('column-name-cut', `${spec.file}: column "${cut}" was read as ${name}.`));
    }
    if (column !== undefined) columns.set(name, column);
  }
  return columns;
}

export function filterOf(layer: ImportedLayer, spec: LayerSpec): (properties: Record<string, Value>) => boolean {
  const folded = (value: Value | undefined): string =>
    String(value ?? '')
      .trim()
      .toLowerCase();
  const tests = Object.entries(spec.where ?? {}).map(([name, accepted]) => ({
    column: requireColumn(name, 'where', layer.fields, spec.file),
    accepted: new Set([accepted].flat().map(folded)),
  }));
  return (properties) => tests.every(({ column, accepted }) => accepted.has(folded(properties[column])));
}

/** Applies a layer's `where`, `fields` and `defaults`. A cell that cannot be read stops the work; none is guessed. */
export function readRecords<Shape extends Record<string, z.ZodType>>(
  layer: ImportedLayer,
  spec: LayerSpec,
  fields: z.ZodObject<Shape, z.core.$strict>,
): Records<z.infer<typeof fields>> {
  const notes: Note[] = [];
  const columns = findColumns(layer, spec, Object.keys(fields.shape), notes);
  const accepts = filterOf(layer, spec);
  const readers = [...columns].map(([name, column]) => {
    return { name, column, schema: fields.shape[name], read: new Map<Value, unknown>() };
  });
  const problems: string[] = [];
  const blanked = new Map<string, number[]>();
  const records: LayerRecord<z.infer<typeof fields>>[] = [];

  for (const [index, { properties, geometry }] of layer.features.entries()) {
    if (!accepts(properties)) continue;
    const values = { ...spec.defaults };
    for (const { name, column, schema, read } of readers) {
      const cell = properties[column] ?? '';
      if (cell === '') continue;
      const known = read.get(cell);
      if (known !== undefined) {
        values[name] = known;
        continue;
      }
      const value = convertCell(cell, name, schema);
      if (value === null) {
        if (!blanked.has(name)) blanked.set(name, []);
        blanked.get(name)?.push(index);
        continue;
      }
      const parsed = schema.safeParse(value);
      if (parsed.success) {
        values[name] = parsed.data;
        if (read.size < MOST_REMEMBERED) read.set(cell, parsed.data);
      } else {
        const [issue] = schema.safeParse(value, { reportInput: true }).error?.issues ?? [];
        const remedy = `Correct it, or map ${name} to another column, or to none (null), in "fields".`;
        problems.push(`${spec.file}, feature ${index + 1}: "${column}" ${faultOf(issue)} ${remedy}`);
      }
    }
    if (problems.length >= MOST_PROBLEMS) break;
    records.push({ index, geometry, values: values as never });
  }
  if (problems.length > 0) throw new InputError(problems);
  if (records.length === 0) {
    const cause =
      layer.features.length > 0
        ? 'has no feature that "where" accepts. Check its values'
        : 'has no features. Export it again';
    throw new InputError(`${spec.file} ${cause}.`);
  }

  const skipped = layer.features.length - records.length;
  if (skipped > 0) notes.push(info('filtered', `${spec.file}: "where" left out ${count(skipped, 'feature')}.`));
  for (const [name, features] of blanked) {
    const which = count(features.length, 'feature');
    const message = `${spec.file}: "${columns.get(name)}" holds a stand-in (such as 0, -9999 or N/A) for ${which}, and was read as blank.`;
    const isHarmless = [
      'heightFt',
      'heightM',
      'units',
      'floor',
      'buildingType',
      'lanes',
      'landAreaSqM',
      'radiusFt',
    ].includes(name);
    notes.push({ ...(isHarmless ? info : warning)('zero-as-blank', message), features });
  }
  return { records, columns, notes };
}
