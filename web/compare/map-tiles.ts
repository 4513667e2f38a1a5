import type { Map as MapLibre } from 'maplibre-gl';
import { useEffect } from 'react';
import { MAX_ZOOM } from '../../server/export/tile-grid.ts';
import { ABOVE_RUN } from '../map/overlay-layers.ts';
import { restyle } from '../map/restyle.ts';
import { listOf, useView } from '../state/view.ts';
import { useComparedTheme, useComparison, useComparisonPath, useIsComparing } from './comparing.ts';
import { addMarkImages, COMPARISON_SOURCE, comparisonLayers } from './map-layers.ts';

/** Draws the changes from the first side to the second, while a comparison is open. */
export function useComparisonTiles(map: MapLibre): void {
  const isComparing = useIsComparing();
  const pathOf = useComparisonPath('pair');
  const { isError } = useComparison();
  const path = isComparing && !isError ? pathOf?.('/tiles/{z}/{x}/{y}.mvt') : undefined;
  const theme = useComparedTheme();
  const change = useView((view) => view.change);
  const site = useView((view) => view.site);

  // Tiles of other sides must not linger under the new legend, so the source is made afresh.
  useEffect(() => {
    if (!path) return;
    const layers = comparisonLayers({ theme: 'noise', changes: [], site: '' });
    addMarkImages(map);
    map.addSource(COMPARISON_SOURCE, { type: 'vector', tiles: [`${location.origin}/api${path}`], maxzoom: MAX_ZOOM });
    for (const layer of layers) map.addLayer(layer, ABOVE_RUN);
    return () => {
      for (const { id } of layers) map.removeLayer(id);
      map.removeSource(COMPARISON_SOURCE);
    };
  }, [map, path]);

  useEffect(() => {
    if (path) for (const layer of comparisonLayers({ theme, changes: listOf(change), site })) restyle(map, layer);
  }, [map, path, theme, change, site]);
}
