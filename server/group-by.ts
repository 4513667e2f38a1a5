/** Map.groupBy, which Node 20 lacks. */
export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T, position: number) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const [position, item] of items.entries()) {
    const key = keyOf(item, position);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
