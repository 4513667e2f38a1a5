export interface TileAddress {
  z: number;
  x: number;
  y: number;
}

/** Closer in, a map enlarges these tiles. One unit of a tile is then about 3 inches. */
export const MAX_ZOOM = 17;
/** Farther out a house is under a pixel wide, so sites are dots. */
export const SHAPES_FROM_ZOOM = 13;
export const CLUSTERS_FROM_ZOOM = 14;
/** Up to this many affected sites in a tile each have a dot of their own. */
export const MOST_SINGLE_DOTS = 5000;

/** In longitude, on a tile of 512 pixels. */
export const pixelDeg = (zoom: number): number => 360 / 2 ** zoom / 512;

/** West, south, east and north of a tile, with room for what spills over its edge. */
export function tileBounds({ z, x, y }: TileAddress): [number, number, number, number] {
  const margin = 1 / 32;
  const lon = (column: number): number => (column / 2 ** z) * 360 - 180;
  const lat = (row: number): number => (Math.atan(Math.sinh(Math.PI * (1 - (2 * row) / 2 ** z))) * 180) / Math.PI;
  return [lon(x - margin), lat(y + 1 + margin), lon(x + 1 + margin), lat(y - margin)];
}
