import { bbox } from '@turf/turf';
import type { Feature, Position } from 'geojson';
import type { LngLatBoundsLike } from 'maplibre-gl';
import { SHAPES_FROM_ZOOM } from '../../server/export/tile-grid.ts';
import { useMapState } from '../state/map-state.ts';

/** West, south, east, north. */
export type Bounds = readonly number[];

const PADDING_PX = 50;
/** A fit gives up its padding, by this much zoom at most, to show parcels rather than dots. */
const ZOOM_SLACK = 0.3;
const CLOSEST_FIT_ZOOM = 17.5;
/** Parcels can be told apart from here in. */
const SITE_ZOOM = 15.5;

export function fitTo(bounds: Bounds | null | undefined, animate = true): void {
  if (!bounds?.every(Number.isFinite)) return;
  const { map } = useMapState.getState();
  if (!map) return;
  map.resize();
  const legendPx = document.querySelector('.legend[open]')?.clientWidth ?? 0;
  const right = PADDING_PX + (map.getContainer().clientWidth > 3 * legendPx ? legendPx : 0);
  const padding = { top: PADDING_PX, bottom: PADDING_PX, left: PADDING_PX, right };
  const { center, zoom } =
    map.cameraForBounds(bounds as LngLatBoundsLike, { padding, maxZoom: CLOSEST_FIT_ZOOM }) ?? {};
  if (zoom === undefined) return;
  const isNearShapes = zoom < SHAPES_FROM_ZOOM && zoom > SHAPES_FROM_ZOOM - ZOOM_SLACK;
  map.easeTo({ center, zoom: isNearShapes ? SHAPES_FROM_ZOOM : zoom, duration: 600, animate });
}

export const boundsOf = (features: Feature[]): Bounds => bbox({ type: 'FeatureCollection', features });

/** Moves only if some of the points are out of sight, or too far off to make out. */
export function bringIntoView(points: Position[]): void {
  const { map } = useMapState.getState();
  if (!map || points.length === 0) return;
  const inSight = points.every(([lon, lat]) => map.getBounds().contains([lon, lat]));
  if (!inSight || map.getZoom() < SITE_ZOOM) fitTo(bbox({ type: 'MultiPoint', coordinates: points }));
}

export const joinBounds = (all: readonly Bounds[]): Bounds | undefined =>
  all.length > 0
    ? [0, 1, 2, 3].map((i) => (i < 2 ? Math.min : Math.max)(...all.map((bounds) => bounds[i])))
    : undefined;
