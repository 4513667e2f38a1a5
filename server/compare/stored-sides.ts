import { matchSites, type Match } from './match.ts';
import { COMPARED_COLUMNS, sideOf, type ComparedReceiver, type Side, type SideHead } from './side.ts';

/** Sides whose receivers are still the database's JSON text. */
export interface StoredSides {
  /** The same key always stands for the same sides. */
  key: string;
  heads: SideHead[];
  /** For each side. */
  receivers: string[];
}

export interface Matched {
  sides: Side[];
  matches: Match[];
}

const KEYS = [...COMPARED_COLUMNS, 'isBanded', 'spot'];

function receiverOf(values: unknown[]): ComparedReceiver {
  const receiver: Record<string, unknown> = {};
  for (const [i, key] of KEYS.entries()) receiver[key] = values[i];
  return receiver as unknown as ComparedReceiver;
}

export function matchStored({ heads, receivers }: StoredSides): Matched {
  const sides = heads.map((head, s) => sideOf(head, (JSON.parse(receivers[s]) as unknown[][]).map(receiverOf)));
  return { sides, matches: matchSites(sides) };
}
