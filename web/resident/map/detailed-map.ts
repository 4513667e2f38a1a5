// The only module that imports MapLibre. It is fetched after an answer, or when the resident asks for the map.
import {
  addProtocol,
  Map as MapLibre,
  Marker,
  NavigationControl,
  Point,
  ScaleControl,
  setWorkerUrl,
} from 'maplibre-gl';
import 'maplibre-gl/dist/maplibre-gl.css';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { PMTiles, Protocol } from 'pmtiles';
import type { SiteHead } from '../../../server/publish/public-data.ts';
import { COLORS } from '../../../server/display/colors.ts';
import { editionUrl, type NumberedPlace } from '../data.ts';
import type { Words } from '../words.tsx';
import { archiveSource } from './archive-source.ts';
import { HATCH, hatchImage, mapStyle, PLACE_AREAS, PLACE_DOTS } from './style.ts';

export interface MapSetting {
  head: SiteHead;
  words: Words;
  onPick: (places: number[]) => void;
  onError: () => void;
}

export interface DetailedMap {
  show: (alternative: number, place?: NumberedPlace) => void;
  remove: () => void;
}

/** Farther out a finger covers several houses, so a tap zooms in instead of choosing. */
const PICK_ZOOM = 15.5;
const PLACE_ZOOM = 16.5;
const DOT_REACH_PX = 8;
const NO_PLACE = -1;

setWorkerUrl(workerUrl);
const protocol = new Protocol();
addProtocol('pmtiles', protocol.tile);

function placesAt(map: MapLibre, at: Point): number[] {
  const reach = new Point(DOT_REACH_PX, DOT_REACH_PX);
  const features = [
    ...map.queryRenderedFeatures([at.sub(reach), at.add(reach)], { layers: [PLACE_DOTS] }),
    ...map.queryRenderedFeatures(at, { layers: [PLACE_AREAS] }),
  ];
  return [...new Set(features.map(({ properties }) => properties.place as number))].sort((a, b) => a - b);
}

export function detailedMap(
  container: HTMLElement,
  { head, words: { text }, onPick, onError }: MapSetting,
): DetailedMap {
  if (!protocol.get('map')) protocol.add(new PMTiles(archiveSource(editionUrl(head, 'map.pmtiles'))));
  const map = new MapLibre({
    container,
    style: mapStyle('pmtiles://map', 0, NO_PLACE),
    bounds: head.bounds,
    fitBoundsOptions: { padding: 30, maxZoom: PLACE_ZOOM },
    minZoom: 3,
    maxZoom: 19,
    maxPitch: 0,
    dragRotate: false,
    attributionControl: false,
    // One finger must still scroll the page.
    cooperativeGestures: true,
    locale: {
      'Map.Title': text('map.label'),
      'Marker.Title': text('legend.place'),
      'NavigationControl.ZoomIn': text('map.zoomIn'),
      'NavigationControl.ZoomOut': text('map.zoomOut'),
      'CooperativeGesturesHandler.MobileHelpText': text('map.twoFingers'),
      'CooperativeGesturesHandler.WindowsHelpText': text('map.scroll', { key: 'Ctrl' }),
      'CooperativeGesturesHandler.MacHelpText': text('map.scroll', { key: '⌘' }),
    },
  });
  map.touchZoomRotate.disableRotation();
  map.keyboard.disableRotation();
  map.addControl(new NavigationControl({ showCompass: false })).addControl(new ScaleControl({ unit: 'imperial' }));
  map.on('error', onError);
  map.on('render', () => container.setAttribute('aria-busy', 'true'));
  map.on('idle', () => container.setAttribute('aria-busy', 'false'));
  const styled = new Promise((resolve) =>
    map.on('style.load', () => resolve(map.addImage(HATCH, hatchImage(), { pixelRatio: 2 }))),
  );

  async function pick(at: Point): Promise<void> {
    const center = map.unproject(at);
    if (map.getZoom() < PICK_ZOOM) return void map.easeTo({ center, zoom: Math.min(PLACE_ZOOM, map.getZoom() + 3) });
    // A tile that has not come would read as a spot outside the study.
    if (!map.areTilesLoaded()) await map.once('idle');
    onPick(placesAt(map, map.project(center)));
  }
  map.on('click', ({ point }) => void pick(point));
  map.getCanvas().addEventListener('keydown', ({ key }) => key === 'Enter' && void pick(map.project(map.getCenter())));

  const marker = new Marker({ color: COLORS.selection, scale: 0.8 });
  let last: NumberedPlace | undefined;
  return {
    show(alternative, place) {
      void styled.then(() => {
        map.setGlobalStateProperty('alternative', alternative);
        map.setGlobalStateProperty('place', place?.number ?? NO_PLACE);
      });
      if (place === last) return;
      last = place;
      if (!place?.at) return void marker.remove();
      marker.setLngLat(place.at).addTo(map);
      map.jumpTo({ center: place.at, zoom: Math.max(PLACE_ZOOM, map.getZoom()) });
    },
    remove: () => map.remove(),
  };
}
