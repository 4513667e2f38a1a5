import type { ImportedLayer } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import type { ColumnValues } from './schemas.ts';

const MOST_VALUES = 2000;

/** The values that `where` could accept in a column. Like `where`, it ignores letter case. */
export function listColumnValues({ fields, features }: ImportedLayer, column: string, file: string): ColumnValues {
  if (!fields.includes(column)) throw new InputError(`${file} has no column "${column}". Name one that it has.`);
  const tallies = new Map<string, ColumnValues['values'][number]>();
  for (const { properties } of features) {
    const value = String(properties[column] ?? '');
    if (value === '') continue;
    const tally = tallies.get(value.toLowerCase()) ?? { value, count: 0 };
    tally.count++;
    tallies.set(value.toLowerCase(), tally);
  }
  const values = [...tallies.values()].sort((a, b) => b.count - a.count);
  return { distinct: values.length, values: values.slice(0, MOST_VALUES) };
}
