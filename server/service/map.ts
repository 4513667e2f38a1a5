import type { Feature } from 'geojson';
import { LRUCache } from 'lru-cache';
import {
  buildingShapes,
  corridorFeatures,
  drawnFeatures,
  shapesAt,
  siteDots,
  siteShapes,
} from '../../db/map-features.ts';
import type { ResultSet } from '../../db/results.ts';
import type { Db } from '../../db/tables.ts';
import type { ReceiverResult } from '../assessment/results.ts';
import { CLUSTERS_FROM_ZOOM, pixelDeg, SHAPES_FROM_ZOOM, tileBounds, type TileAddress } from '../export/tile-grid.ts';
import type { Service } from './service.ts';

const CACHE_BYTES = 128 * 1024 * 1024;

/** Cuts a run's tiles on demand. A run never changes, so nothing cached goes stale. */
export function tileCutter({ db, threads }: Service): (set: ResultSet, address: TileAddress) => Promise<Uint8Array> {
  const corridors = new LRUCache<number, Record<string, string>, ResultSet>({
    max: 8,
    ignoreFetchAbort: true,
    fetchMethod: (_id, _stale, { context }) => corridorFeatures(db, context),
  });
  const tiles = new LRUCache<string, Uint8Array, { set: ResultSet; address: TileAddress }>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (tile) => tile.length + 200,
    ignoreFetchAbort: true,
    async fetchMethod(_key, _stale, { context: { set, address } }) {
      const bounds = tileBounds(address);
      const local: Record<string, string> =
        address.z < SHAPES_FROM_ZOOM
          ? { dots: await siteDots(db, set, bounds, pixelDeg(address.z)) }
          : { sites: await siteShapes(db, set, bounds), buildings: await buildingShapes(db, set, bounds) };
      local.features = await drawnFeatures(db, set, bounds, address.z >= CLUSTERS_FROM_ZOOM);
      const corridor = await corridors.forceFetch(set.id, { context: set });
      return threads.tiles.run('tile', { address, setId: set.id, corridor, local });
    },
  });
  return (set, address) =>
    tiles.forceFetch([set.id, address.z, address.x, address.y].join('/'), { context: { set, address } });
}

/** The shapes that a trace speaks of: the site (a probe has none), its own buildings, and those that shield it. */
export async function traceShapes(
  db: Db,
  set: ResultSet,
  { receiver, featureIndex, working }: ReceiverResult,
  hasSite = true,
): Promise<Feature[]> {
  const load = async (role: string, positions: number[]): Promise<Feature[]> =>
    JSON.parse(await shapesAt(db, set, role, positions)) as Feature[];
  const rows = working.paths.flatMap((path) => path.rows.map(({ buildings }, i) => ({ buildings, row: i + 1 })));
  const buildings = await load('buildings', [...working.ownBuildings, ...rows.flatMap((row) => row.buildings)]);
  const sites = hasSite ? await load(receiver.source, [featureIndex]) : [];
  return [
    ...sites.map((site) => ({ ...site, properties: { part: 'site' } })),
    ...buildings.map((building) => {
      const position = building.properties?.position as number;
      const row = rows.find((each) => each.buildings.includes(position))?.row;
      return { ...building, properties: row ? { part: 'shield', position, row } : { part: 'own', position } };
    }),
  ];
}
