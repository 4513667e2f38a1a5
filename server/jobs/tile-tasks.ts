import type { Feature } from 'geojson';
import { LRUCache } from 'lru-cache';
import type { TileAddress } from '../export/tile-grid.ts';
import { fittedTile, tileSource, type TileSource } from '../export/tiles.ts';
import { taskRunner } from './task-runner.ts';

interface TileInput {
  address: TileAddress;
  setId: number;
  /** Lists of features, by layer: those that are the same for every tile of the set, and those of this tile. */
  corridor: Record<string, string>;
  local: Record<string, string>;
}

const parseLists = (lists: Record<string, string>): Record<string, Feature[]> =>
  Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, JSON.parse(list) as Feature[]]));

const corridorSources = new LRUCache<number, TileSource>({ max: 8 });

const TASKS = {
  tile({ address, setId, corridor, local }: TileInput): Uint8Array {
    const corridorSource = corridorSources.get(setId) ?? tileSource(parseLists(corridor));
    corridorSources.set(setId, corridorSource);
    return fittedTile(corridorSource, parseLists(local), address);
  },
};

export type TileTasks = typeof TASKS;
export default taskRunner(TASKS);
