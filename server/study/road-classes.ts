import { ROAD_CLASSES, type RoadClass } from './parts/existing.ts';

const folded = (value: string): string => value.trim().toLowerCase();

/** Turns a column's values into classes: an exact entry, else one of our own names, else the longest beginning. */
export function roadClassResolver(entries: Record<string, RoadClass> = {}): (value?: string) => RoadClass | undefined {
  const exact = new Map<string, RoadClass>([
    ...ROAD_CLASSES.map((name) => [name, name] as const),
    ...Object.entries(entries).map(([value, roadClass]) => [folded(value), roadClass] as const),
  ]);
  const patterns = [...exact].filter(([value]) => value.endsWith('*')).sort(([a], [b]) => b.length - a.length);
  return (value = '') =>
    exact.get(folded(value)) ?? patterns.find(([pattern]) => folded(value).startsWith(pattern.slice(0, -1)))?.[1];
}
