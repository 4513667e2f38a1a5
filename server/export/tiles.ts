import type { Feature, Point } from 'geojson';
import GeoJSONVT from 'geojson-vt';
import vtPbf from 'vt-pbf';
import { isAffected, THEMES, type Verdict } from '../assessment/themes.ts';
import { MAX_ZOOM, type TileAddress } from './tile-grid.ts';

const EXTENT = 4096;
/** Dots of no impact closer together than this many tile units (4 pixels) would be drawn on top of each other. */
const DOT_SPACING = 32;

/** Layers made ready to cut. */
export type TileSource = Record<string, GeoJSONVT>;

export function tileSource(layers: Record<string, Feature[]>): TileSource {
  const options = { extent: EXTENT, maxZoom: MAX_ZOOM, indexMaxZoom: 0, tolerance: 1, buffer: 128 };
  return Object.fromEntries(
    Object.entries(layers).map(([name, features]) => [
      name,
      new GeoJSONVT({ type: 'FeatureCollection', features }, options),
    ]),
  );
}

/** Keeps every impacted site, and one of the others in each small square. */
export function thinDots(dots: readonly Feature<Point>[], zoom: number): Feature<Point>[] {
  const cellDeg = (360 / 2 ** zoom) * (DOT_SPACING / EXTENT);
  const taken = new Set<string>();
  return dots.filter(({ geometry, properties }) => {
    if (THEMES.some((theme) => isAffected(properties?.[theme] as Verdict))) return true;
    const cell = geometry.coordinates.map((degrees) => Math.floor(degrees / cellDeg)).join();
    return !taken.has(cell) && taken.add(cell);
  });
}

/** One Mapbox vector tile. */
export function cutTile(source: TileSource, { z, x, y }: TileAddress): Uint8Array {
  const layers = Object.entries(source).flatMap(([name, index]) => {
    const tile = index.getTile(z, x, y);
    return tile?.features.length ? [[name, tile] as const] : [];
  });
  return vtPbf.fromGeojsonVt(Object.fromEntries(layers), { version: 2, extent: EXTENT });
}
