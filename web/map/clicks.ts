import { Popup, type MapGeoJSONFeature, type Map as MapLibre, type MapMouseEvent } from 'maplibre-gl';
import { useEffect } from 'react';
import { VERDICTS, type Theme, type Verdict } from '../../server/assessment/themes.ts';
import { count } from '../../server/words.ts';
import { useIsComparing } from '../compare/comparing.ts';
import { comparedSitesAt } from '../compare/map-layers.ts';
import { useTheme } from '../results/themes.ts';
import { selectPoint, selectSite } from '../results/selection.ts';
import { useMapState } from '../state/map-state.ts';
import { useShown } from '../workbench/shown.ts';
import { FEATURE_LAYERS, SITE_LAYERS } from './run-layers.ts';

const DOT_REACH_PX = 3;

/** The ids of the sites under the pointer: points before parcels, then the worst first. */
function sitesAt(map: MapLibre, { point }: MapMouseEvent, theme: Theme): string[] {
  if (!map.getLayer('dots')) return [];
  const reach = { x: DOT_REACH_PX, y: DOT_REACH_PX } as typeof point;
  const found = [
    ...map.queryRenderedFeatures(point, { layers: SITE_LAYERS }),
    ...map.queryRenderedFeatures([point.sub(reach), point.add(reach)], { layers: ['dots'] }),
  ];
  const rank = ({ layer, properties }: MapGeoJSONFeature): number =>
    SITE_LAYERS.indexOf(layer.id) * VERDICTS.length + VERDICTS.indexOf(properties[theme] as Verdict);
  return [...new Set(found.sort((a, b) => rank(a) - rank(b)).map(({ properties }) => String(properties.id)))];
}

/** Says what the crossing, yard or other feature under the pointer is. */
function showTip(map: MapLibre, tip: Popup, { point, lngLat }: MapMouseEvent): void {
  const feature = map.getLayer('dots') && map.queryRenderedFeatures(point, { layers: FEATURE_LAYERS }).at(0);
  const dots = map.getLayer('dots') ? map.queryRenderedFeatures(point, { layers: ['dots'] }) : [];
  const sites = dots.reduce((sum, { properties }) => sum + Number(properties.sites), 0);
  const text = feature
    ? [feature.properties.label, feature.properties.detail].filter(Boolean).join('\n')
    : sites > 1 && `${count(sites, 'site')} here. Zoom in to see each.`;
  if (!text) return void tip.remove();
  tip.setLngLat(lngLat).setText(text);
  if (!tip.isOpen()) tip.addTo(map);
}

/** A click selects the site there, or else asks for the level at that point. */
export function useMapClicks(map: MapLibre, enabled: boolean): void {
  const hasResults = useShown().result !== undefined;
  const theme = useTheme();
  const isComparing = useIsComparing();
  useEffect(() => {
    if (!enabled) return;
    const tip = new Popup({ closeButton: false, focusAfterOpen: false, offset: 10, className: 'feature-tip' });
    const siteIds = (event: MapMouseEvent): string[] =>
      isComparing ? comparedSitesAt(map, event) : useMapState.getState().probing ? [] : sitesAt(map, event, theme);
    const subscriptions = [
      map.on('click', (event) => {
        if (!hasResults) return;
        const ids = siteIds(event);
        if (ids.length > 0) selectSite(ids[0], { stacked: ids });
        else if (!isComparing) selectPoint(event.lngLat.toArray());
      }),
      map.on('mousemove', (event) => {
        useMapState.setState({ pointer: event.lngLat.toArray() });
        const { probing } = useMapState.getState();
        map.getCanvas().style.cursor =
          probing && !isComparing ? 'crosshair' : siteIds(event).length > 0 ? 'pointer' : '';
        showTip(map, tip, event);
      }),
      map.on('mouseout', () => {
        useMapState.setState({ pointer: null });
        tip.remove();
      }),
    ];
    return () => {
      for (const subscription of subscriptions) subscription.unsubscribe();
      tip.remove();
    };
  }, [map, enabled, hasResults, theme, isComparing]);
}
