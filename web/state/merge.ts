import equal from 'fast-deep-equal';
import type { Path } from './paths.ts';

/** A value that both people changed, in different ways. */
export interface Clash {
  path: Path;
  mine: unknown;
  theirs: unknown;
}

export type Side = 'mine' | 'theirs';
type Tree = Record<string, unknown>;

const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null && !Array.isArray(value);

/** Lists whose items can be told apart, and the key that does it. Any other list is one value. */
const ITEM_KEYS = new Map([
  ['alternatives', 'name'],
  ['tracks', 'name'],
  ['services', 'train'],
  ['overrides', 'id'],
]);

/** Half of one person's layer and half of another's would read the wrong columns. */
const isLayer = (value: unknown): value is Tree => isTree(value) && typeof value.file === 'string';

function keyed(list: unknown, key: string): Map<string, unknown> | undefined {
  const items = (list ?? []) as Tree[];
  const byKey = new Map(items.map((item) => [String(item[key]), item]));
  return byKey.size === items.length ? byKey : undefined;
}

/** Joins two people's edits of the same base. Where they clash, `winner`'s value stands and the clash is listed. */
export function merge<T>(base: T, mine: T, theirs: T, winner: Side): { merged: T; clashes: Clash[] } {
  const clashes: Clash[] = [];

  function joinAll([b, m, t]: Map<string, unknown>[], path: Path): [string, unknown][] {
    return [...new Set([...t.keys(), ...m.keys()])]
      .map((key): [string, unknown] => [key, join(b.get(key), m.get(key), t.get(key), [...path, key])])
      .filter(([, value]) => value !== undefined);
  }

  /** One person's sections on the other's stations would lie elsewhere on the ground, so the two go together. */
  function settleStations(tracks: Tree[], path: Path): Tree[] {
    const [b, m, t] = tracks.map(({ stationing, sections }) => ({ sections, stationing }));
    const moves = (one: typeof b, other: typeof b): boolean =>
      !equal(one.stationing, b.stationing) &&
      !equal(one.stationing, other.stationing) &&
      !equal(other.sections, b.sections);
    if (!moves(m, t) && !moves(t, m)) return tracks;
    clashes.push({ path: [...path, 'stations and sections'], mine: m, theirs: t });
    return tracks.map((track) => ({ ...track, ...(winner === 'mine' ? m : t) }));
  }

  function join(b: unknown, m: unknown, t: unknown, path: Path): unknown {
    if (equal(m, t) || equal(m, b)) return t;
    if (equal(t, b)) return m;
    const itemKey = ITEM_KEYS.get(String(path.at(-1)));
    if (itemKey && Array.isArray(m) && Array.isArray(t)) {
      const lists = [b, m, t].map((list) => keyed(list, itemKey));
      if (lists.every((list) => list !== undefined)) return joinAll(lists, path).map(([, item]) => item);
    } else if (isTree(m) && isTree(t) && !(isLayer(m) && m.file !== t.file)) {
      const given = [(b ?? {}) as Tree, m, t];
      const trees = path.at(-2) === 'tracks' ? settleStations(given, path) : given;
      return Object.fromEntries(
        joinAll(
          trees.map((tree) => new Map(Object.entries(tree))),
          path,
        ),
      );
    }
    clashes.push({ path, mine: m, theirs: t });
    return winner === 'mine' ? m : t;
  }

  return { merged: join(base, mine, theirs, []) as T, clashes };
}
