import type { Map as MapLibre, StyleSpecification } from 'maplibre-gl';
import { ABOVE_BASEMAP } from './overlay-layers.ts';

const PREFIX = 'basemap:';

export const OPEN_FREE_MAP = 'https://tiles.openfreemap.org/styles/positron';
export const USGS_IMAGERY =
  'https://basemap.nationalmap.gov/arcgis/rest/services/USGSImageryOnly/MapServer/tile/{z}/{y}/{x}';

const rasterStyle = (template: string): StyleSpecification => ({
  version: 8,
  sources: {
    tiles: {
      type: 'raster',
      tiles: [template],
      tileSize: 256,
      ...(template === USGS_IMAGERY && { maxzoom: 16, attribution: 'USGS The National Map' }),
    },
  },
  layers: [{ id: 'tiles', type: 'raster', source: 'tiles' }],
});

/** `address` is that of a MapLibre style, or a template of raster tiles with {z}. */
export async function loadBasemap(address: string): Promise<StyleSpecification> {
  if (address.includes('{z}')) return rasterStyle(address);
  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok) throw new Error('The basemap could not be fetched. Check its address and your connection.');
  const style = (await response.json().catch(() => undefined)) as StyleSpecification | undefined;
  if (!style?.sources || !Array.isArray(style.layers)) throw new Error('That address does not hold a MapLibre style.');
  return style;
}

/** Puts a style under the study's layers, and returns what takes it away. */
export function addBasemap(map: MapLibre, { sources, layers, glyphs, sprite }: StyleSpecification): () => void {
  if (glyphs) map.setGlyphs(glyphs);
  if (typeof sprite === 'string') map.setSprite(sprite);
  for (const [id, source] of Object.entries(sources)) map.addSource(PREFIX + id, source);
  for (const layer of layers) {
    const renamed = { ...layer, id: PREFIX + layer.id, ...('source' in layer && { source: PREFIX + layer.source }) };
    map.addLayer(renamed, ABOVE_BASEMAP);
  }
  return () => {
    for (const id of map.getLayersOrder()) if (id.startsWith(PREFIX)) map.removeLayer(id);
    for (const id of Object.keys(sources)) if (map.getSource(PREFIX + id)) map.removeSource(PREFIX + id);
    if (glyphs) map.setGlyphs(null);
    if (typeof sprite === 'string') map.setSprite(null);
  };
}
