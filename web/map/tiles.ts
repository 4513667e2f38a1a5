import type { Map as MapLibre, VectorTileSource } from 'maplibre-gl';
import { useEffect, useState } from 'react';
import { MAX_ZOOM } from '../../server/export/tile-grid.ts';
import { useIsComparing } from '../compare/comparing.ts';
import { COMPARISON_SOURCE } from '../compare/map-layers.ts';
import { useShown } from '../workbench/shown.ts';
import { useWhatIf } from '../workbench/what-if.ts';
import { useMapLook } from './look.ts';
import { ABOVE_RUN } from './overlay-layers.ts';
import { restyle } from './restyle.ts';
import { RUN_SOURCE, runLayers } from './run-layers.ts';

/** Draws the shown run, unless a comparison takes its place. Says whether any tile of either failed. */
export function useRunTiles(map: MapLibre, redrawn: boolean): boolean {
  const runPath = useShown().resultPath;
  const shownPath = useWhatIf().path ?? runPath;
  const resultPath = useIsComparing() ? undefined : shownPath;
  const look = useMapLook();
  const [failedPath, setFailedPath] = useState<string | null>();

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
      restyle(map, layer);
    }
  }, [map, resultPath, look, redrawn]);

  useEffect(() => {
    const subscription = map.on('error', (event) => {
      const { sourceId } = event as { sourceId?: string };
      if (sourceId === RUN_SOURCE || sourceId === COMPARISON_SOURCE) setFailedPath(resultPath ?? null);
      else console.error(event.error);
    });
    return () => subscription.unsubscribe();
  }, [map, resultPath]);

  return failedPath === (resultPath ?? null);
}
