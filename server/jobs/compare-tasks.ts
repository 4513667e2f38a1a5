// One comparison serves many tiles and tables, so its thread keeps the last few.
import type { Feature } from 'geojson';
import { LRUCache } from 'lru-cache';
import type { Change } from '../compare/change.ts';
import { compare } from '../compare/compare.ts';
import type { ComparedSite, Comparison } from '../compare/schemas.ts';
import type { ComparedTheme } from '../compare/side.ts';
import { sitesWithId, siteTable } from '../compare/site-table.ts';
import { matchStored, type Matched, type StoredSides } from '../compare/stored-sides.ts';
import { ComparisonMap } from '../compare/tiles.ts';
import type { TileAddress } from '../export/tile-grid.ts';
import { cutTile, tileSource } from '../export/tiles.ts';
import { taskRunner } from './task-runner.ts';

type Kept = Matched & { comparison?: Comparison; map?: ComparisonMap };
const kept = new LRUCache<string, Kept>({ max: 4 });

function matched(stored: StoredSides): Kept {
  const found = kept.get(stored.key) ?? matchStored(stored);
  kept.set(stored.key, found);
  return found;
}

interface TileInput {
  stored: StoredSides;
  address: TileAddress;
  /** Lists of features as JSON text: the sites of the first two sides, and each side's tracks and walls. */
  shapes: string[];
  corridors: Record<'track' | 'walls', string>[];
  buildings: string;
}

const parse = (list: string): Feature[] => JSON.parse(list) as Feature[];

const TASKS = {
  comparison(stored: StoredSides): Comparison {
    const found = matched(stored);
    return (found.comparison ??= compare(found.sides, found.matches));
  },

  /** As JSON text. */
  sites: ({ stored, theme, change }: { stored: StoredSides; theme: ComparedTheme; change?: Change[] }): string =>
    JSON.stringify(siteTable(matched(stored).matches, theme, change)),

  site: ({ stored, id }: { stored: StoredSides; id: string }): ComparedSite[] =>
    sitesWithId(matched(stored).matches, id),

  tile({ stored, address, shapes, corridors, buildings }: TileInput): Uint8Array {
    const found = matched(stored);
    const map = (found.map ??= new ComparisonMap(found.matches));
    const [before, after] = corridors.map(({ track, walls }, s) => ({
      track: parse(track),
      walls: parse(walls).filter(({ properties }) => found.sides[s].mitigated || properties?.status === 'existing'),
    }));
    const layers = {
      ...{ sites: map.shapes(shapes.map(parse)), marks: map.marks(address), buildings: parse(buildings) },
      ...{ ...after, trackBefore: before.track, wallsBefore: before.walls },
    };
    return cutTile(tileSource(layers), address);
  },
};

export type CompareTasks = typeof TASKS;
export default taskRunner(TASKS);
