import { bbox } from '@turf/turf';
import type { Feature } from 'geojson';
import { tileBounds, type TileAddress } from '../export/tile-grid.ts';
import { cutTile, tileSource } from '../export/tiles.ts';
import type { MapLayer } from './map-layers.ts';
import { writePmtiles, type Tile } from './pmtiles.ts';

/** One unit of a tile is then under a foot. Closer in, the map enlarges these tiles. */
const MAX_ZOOM = 15;

type Box = readonly number[];

const overlaps = (a: Box, b: Box): boolean => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

export const boxAround = (boxes: readonly Box[]): [number, number, number, number] =>
  boxes.reduce<[number, number, number, number]>(
    (all, box) => [
      Math.min(all[0], box[0]),
      Math.min(all[1], box[1]),
      Math.max(all[2], box[2]),
      Math.max(all[3], box[3]),
    ],
    [180, 90, -180, -90],
  );

function fieldTypes([first]: readonly Feature[]): Record<string, string> {
  const typeOf = (value: unknown): string => (typeof value).replace(/^./, (letter) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(first.properties ?? {}).map(([name, value]) => [name, typeOf(value)]));
}

/** Every tile that holds anything, as one PMTiles file. */
export function mapArchive(layers: Record<string, MapLayer>): Buffer {
  const drawn = Object.entries(layers).filter(([, { features }]) => features.length > 0);
  const source = tileSource(Object.fromEntries(drawn.map(([name, { features }]) => [name, features])));
  // A county's roads must not make tiles for the whole county.
  const boxes = drawn.flatMap(([name, { features }]) =>
    name === 'roads' ? [] : features.map((each) => bbox(each, { recompute: true })),
  );
  const tiles: Tile[] = [];

  function cut(address: TileAddress, nearby: readonly Box[]): void {
    const { z, x, y } = address;
    const bounds = tileBounds(address);
    const inside = nearby.filter((box) => overlaps(box, bounds));
    if (inside.length === 0) return;
    const shown = Object.entries(source).filter(([name]) => z >= layers[name].fromZoom);
    const bytes = cutTile(Object.fromEntries(shown), address);
    if (bytes.length > 0) tiles.push({ ...address, bytes });
    if (z === MAX_ZOOM) return;
    for (const corner of [0, 1, 2, 3]) cut({ z: z + 1, x: 2 * x + (corner % 2), y: 2 * y + (corner >> 1) }, inside);
  }
  cut({ z: 0, x: 0, y: 0 }, boxes);

  const described = drawn.map(([id, { fromZoom, features }]) => ({
    id,
    minzoom: fromZoom,
    maxzoom: MAX_ZOOM,
    fields: fieldTypes(features),
  }));
  return writePmtiles(tiles, { bounds: boxAround(boxes), maxZoom: MAX_ZOOM, metadata: { vector_layers: described } });
}
