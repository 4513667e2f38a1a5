import { info, type Note } from '../note.ts';
import { someOf } from '../words.ts';
import { featureNotes, quoted } from './feature-notes.ts';
import type { RawTable } from './format.ts';
import { checkMemory } from './limits.ts';
import type { Value } from './types.ts';

/** PostgreSQL stores neither a NUL nor half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/gu;
const storable = (text: string): string => text.replace(UNSTORABLE, (unit) => (unit === '\0' ? '' : '\uFFFD'));

/** Gives every column a name of its own, so that none hides another. */
export function finishFields({ subject, fields: given }: RawTable): { fields: string[]; notes: Note[] } {
  const trimmed = given.map((name) => storable(name).trim());
  const reserved = new Set(trimmed);
  // Assigning to this key would change an object's prototype instead.
  const taken = new Set(['__proto__', '']);
  const renamed: string[] = [];
  const fields = trimmed.map((name, column) => {
    let unique = name;
    for (let n = name ? 2 : column + 1; taken.has(unique) || (unique !== name && reserved.has(unique)); n++) {
      unique = `${name || 'field'}_${n}`;
    }
    taken.add(unique);
    if (unique !== name) renamed.push(`column ${column + 1} is ${quoted(unique)}`);
    return unique;
  });
  const message = `${subject}: fields with a repeated, empty or reserved name were renamed: ${someOf(renamed)}.`;
  return { fields, notes: renamed.length > 0 ? [info('field-renamed', message)] : [] };
}

/** It uses the layer's rows up. */
export function finishProperties(
  layer: RawTable,
  fields: string[],
): { properties: Record<string, Value>[]; notes: Note[] } {
  const changed = new Set<number>();
  const changedFields = new Set<string>();
  // Copies of one parsed object share its compact layout. Built key by key, each would be a hash table of its own.
  const blank = JSON.parse(JSON.stringify(Object.fromEntries(fields.map((field) => [field, null])))) as Record<
    string,
    Value
  >;
  const used: Value[] = [];
  const properties = layer.rows.map((row, position) => {
    const record = { ...blank };
    layer.rows[position] = used;
    checkMemory(layer.subject);
    fields.forEach((field, column) => {
      const given = row[column] ?? null;
      let value = given;
      if (typeof given === 'string') value = storable(given);
      else if (typeof given === 'number' && !Number.isFinite(given)) value = null;
      if (value !== given) {
        changed.add(position);
        changedFields.add(field);
      }
      record[field] = typeof value === 'string' ? value.trim() || null : value;
    });
    return record;
  });
  const finding = `had a broken character, or a number that is not finite, removed from ${someOf([...changedFields].map(quoted))}.`;
  return { properties, notes: featureNotes(layer, [...changed], { severity: 'info', code: 'value-cleaned' }, finding) };
}
