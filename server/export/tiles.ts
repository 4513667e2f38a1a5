import { centroid } from '@turf/turf';
import type { Feature, Point } from 'geojson';
import GeoJSONVT from 'geojson-vt';
import vtPbf from 'vt-pbf';
import { isAffected, THEMES, type Theme, type Verdict } from '../assessment/themes.ts';
import { MAX_ZOOM, MOST_SINGLE_DOTS, pixelDeg, type TileAddress } from './tile-grid.ts';

const EXTENT = 4096;
const MOST_TILE_BYTES = 480_000;
/** Dots of no impact are merged over this many times the width. */
const UNAFFECTED_SPREAD = 4;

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

/** Dots with the same land use and verdicts in one square become one, whose `sites` counts them. None is dropped. */
function mergeDots(dots: readonly Feature<Point>[], squareDeg: number, mostSingle = 0): Feature<Point>[] {
  const merged = new Map<string | number, Feature<Point, { sites: number }>>();
  const isHit = ({ properties }: Feature): boolean =>
    THEMES.some((theme) => isAffected(properties?.[theme] as Verdict));
  const areFew = dots.filter(isHit).length <= mostSingle;
  for (const [i, dot] of dots.entries()) {
    const properties = dot.properties as Record<Theme, Verdict> & { landUse: string; sites?: number };
    const verdicts = THEMES.map((theme) => properties[theme]);
    const widthDeg = isHit(dot) ? squareDeg : UNAFFECTED_SPREAD * squareDeg;
    const [lon, lat] = dot.geometry.coordinates;
    const square = `${Math.floor(lon / widthDeg)} ${Math.floor(lat / widthDeg)}`;
    const key = areFew && isHit(dot) ? i : `${square} ${properties.landUse} ${verdicts.join()}`;
    const first = merged.get(key);
    if (first) first.properties.sites += properties.sites ?? 1;
    else merged.set(key, { ...dot, properties: { sites: 1, ...properties } });
  }
  return [...merged.values()];
}

/**
 * A tile of a run, which gives up detail until it is small enough: first the buildings and stations, then the sites'
 * shapes, and then the room between dots.
 */
export function fittedTile(corridor: TileSource, local: Record<string, Feature[]>, address: TileAddress): Uint8Array {
  const { dots: given = [], sites = [], buildings = [], ...others } = local;
  const fixed = { ...corridor, ...tileSource(others) };
  const { stations, ...bare } = fixed;
  const dots = mergeDots(given as Feature<Point>[], pixelDeg(address.z), MOST_SINGLE_DOTS);
  const shown = tileSource({ dots, sites });
  let tile = cutTile({ ...fixed, ...shown, ...tileSource({ buildings }) }, address);
  if (tile.length > MOST_TILE_BYTES) tile = cutTile({ ...bare, ...shown }, address);
  if (tile.length <= MOST_TILE_BYTES) return tile;
  const all = [...dots, ...sites.map((site) => centroid(site, { properties: site.properties }))];
  for (let pixels = 1; pixels <= 32 && tile.length > MOST_TILE_BYTES; pixels *= 2)
    tile = cutTile({ ...bare, ...tileSource({ dots: mergeDots(all, pixels * pixelDeg(address.z)) }) }, address);
  return tile;
}

/** One Mapbox vector tile. */
export function cutTile(source: TileSource, { z, x, y }: TileAddress): Uint8Array {
  const layers = Object.entries(source).flatMap(([name, index]) => {
    const tile = index.getTile(z, x, y);
    return tile?.features.length ? [[name, tile] as const] : [];
  });
  return vtPbf.fromGeojsonVt(Object.fromEntries(layers), { version: 2, extent: EXTENT });
}
