// What a save changed, in a line for the audit log.
import type { Study } from '../study/schema.ts';

const MOST_LISTED = 20;
const LONGEST_VALUE = 80;

type Branch = Record<string, unknown>;
const isBranch = (value: unknown): value is Branch => typeof value === 'object' && value !== null;

function shown(value: unknown): string {
  const characters = [...JSON.stringify(value)];
  return characters.length > LONGEST_VALUE ? `${characters.slice(0, LONGEST_VALUE).join('')}…` : characters.join('');
}

/** A list's items go by their names where they have them, so that removing one does not seem to change the rest. */
function byLabel(branch: Branch): Map<string, unknown> {
  if (!Array.isArray(branch)) return new Map(Object.entries(branch));
  const names = branch.map((item) => (isBranch(item) ? (item.name ?? item.id) : undefined));
  const areNamed = names.every((name) => typeof name === 'string') && new Set(names).size === names.length;
  return new Map(branch.map((item, i) => [areNamed ? String(names[i]) : String(i + 1), item]));
}

function* changes(before: unknown, after: unknown, path: string[]): Generator<string> {
  const place = path.join(' / ');
  // The service sets a pin itself.
  if (before === after || path.at(-1) === 'pin') return;
  if (isBranch(before) && isBranch(after)) {
    const [old, now] = [byLabel(before), byLabel(after)];
    for (const key of new Set([...old.keys(), ...now.keys()]))
      yield* changes(old.get(key), now.get(key), [...path, key]);
  } else if (before === undefined) yield `${place}: added ${shown(after)}`;
  else if (after === undefined) yield `${place}: removed ${shown(before)}`;
  else yield `${place}: ${shown(before)} → ${shown(after)}`;
}

export function studyChanges(before: Study, after: Study): string[] {
  const all = [...changes(before, after, [])];
  return all.length > MOST_LISTED ? [...all.slice(0, MOST_LISTED), `and ${all.length - MOST_LISTED} more`] : all;
}
