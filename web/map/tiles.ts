import type { Map as MapLibre, VectorTileSource } from 'maplibre-gl';
import { useEffect, useState } from 'react';
import { MAX_ZOOM } from '../../server/export/tile-grid.ts';
import { useShown } from '../workbench/shown.ts';
import { useMapLook } from './look.ts';
import { ABOVE_RUN } from './overlay-layers.ts';
import { RUN_SOURCE, runLayers } from './run-layers.ts';

/** Draws the shown run. Says whether any of its tiles failed. */
export function useRunTiles(map: MapLibre, redrawn: boolean): boolean {
  const { resultPath } = useShown();
  const look = useMapLook();
  const [failedPath, setFailedPath] = useState<string>();

  useEffect(() => {
    const layers = runLayers(look, redrawn);
    const source = map.getSource<VectorTileSource>(RUN_SOURCE);
    if (!resultPath) {
      if (!source) return;
      for (const { id } of layers) map.removeLayer(id);
      map.removeSource(RUN_SOURCE);
      return;
    }
    const tiles = [`${location.origin}/api${resultPath}/tiles/{z}/{x}/{y}.mvt`];
    if (!source) map.addSource(RUN_SOURCE, { type: 'vector', tiles, maxzoom: MAX_ZOOM });
    else if (source.serialize().tiles?.[0] !== tiles[0]) source.setTiles(tiles);

    for (const layer of layers) {
      if (!source) map.addLayer(layer, ABOVE_RUN);
      // MapLibre passes over a value that has not changed.
      if ('filter' in layer) map.setFilter(layer.id, layer.filter);
      for (const [name, value] of Object.entries(layer.layout ?? {}))
        map.setLayoutProperty(layer.id, name as never, value as never);
      for (const [name, value] of Object.entries(layer.paint ?? {}))
        map.setPaintProperty(layer.id, name as never, value as never);
    }
  }, [map, resultPath, look, redrawn]);

  useEffect(() => {
    const subscription = map.on('error', (event) => {
      if ((event as { sourceId?: string }).sourceId === RUN_SOURCE) setFailedPath(resultPath);
      else console.error(event.error);
    });
    return () => subscription.unsubscribe();
  }, [map, resultPath]);

  return failedPath !== undefined && failedPath === resultPath;
}
