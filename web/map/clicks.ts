import type { MapGeoJSONFeature, Map as MapLibre, MapMouseEvent } from 'maplibre-gl';
import { useEffect } from 'react';
import { IMPACTS, type Impact } from '../../server/assessment/results.ts';
import { selectPoint, selectSite } from '../results/selection.ts';
import { useMapState } from '../state/map-state.ts';
import { useShown } from '../workbench/shown.ts';
import { SITE_LAYERS } from './run-layers.ts';

const DOT_REACH_PX = 3;

/** The ids of the sites under the pointer: points before parcels, then the worst first. */
function sitesAt(map: MapLibre, { point }: MapMouseEvent): string[] {
  if (!map.getLayer('dots')) return [];
  const reach = { x: DOT_REACH_PX, y: DOT_REACH_PX } as typeof point;
  const found = [
    ...map.queryRenderedFeatures(point, { layers: SITE_LAYERS }),
    ...map.queryRenderedFeatures([point.sub(reach), point.add(reach)], { layers: ['dots'] }),
  ];
  const rank = ({ layer, properties }: MapGeoJSONFeature): number =>
    SITE_LAYERS.indexOf(layer.id) * IMPACTS.length + IMPACTS.indexOf(properties.impact as Impact);
  return [...new Set(found.sort((a, b) => rank(a) - rank(b)).map(({ properties }) => String(properties.id)))];
}

/** A click selects the site there, or else asks for the level at that point. */
export function useMapClicks(map: MapLibre, enabled: boolean): void {
  const hasResults = useShown().result !== undefined;
  useEffect(() => {
    if (!enabled) return;
    const siteIds = (event: MapMouseEvent): string[] => (useMapState.getState().probing ? [] : sitesAt(map, event));
    const subscriptions = [
      map.on('click', (event) => {
        if (!hasResults) return;
        const ids = siteIds(event);
        if (ids.length > 0) selectSite(ids[0], { stacked: ids });
        else selectPoint(event.lngLat.toArray());
      }),
      map.on('mousemove', (event) => {
        useMapState.setState({ pointer: event.lngLat.toArray() });
        const { probing } = useMapState.getState();
        map.getCanvas().style.cursor = probing ? 'crosshair' : siteIds(event).length > 0 ? 'pointer' : '';
      }),
      map.on('mouseout', () => useMapState.setState({ pointer: null })),
    ];
    return () => subscriptions.forEach((subscription) => subscription.unsubscribe());
  }, [map, enabled, hasResults]);
}
