import type { Feature, Position } from 'geojson';
import type { Map as MapLibre } from 'maplibre-gl';
import { create } from 'zustand';

/** What the panels and the map tell each other. None of it is in the address. */
interface MapState {
  /** Null until it has loaded. */
  map: MapLibre | null;
  /** A layer being imported. */
  preview: Feature[];
  /** The features of a note, or a stretch of track. */
  highlight: Feature[];
  /** The place under the pointer in the table or the strip chart. */
  cursor: Position | null;
  /** The pointer on the map. */
  pointer: Position | null;
  /** The sites under the last click, when there were several. */
  stacked: string[];
  /** A site that the map should go to. */
  toReveal: string | null;
  /** Whether a click asks for the level there even on a parcel. */
  probing: boolean;
}

const NONE: Feature[] = [];
export const EMPTY_MAP: MapState = {
  map: null,
  preview: NONE,
  highlight: NONE,
  cursor: null,
  pointer: null,
  stacked: [],
  toReveal: null,
  probing: false,
};
export const useMapState = create<MapState>(() => EMPTY_MAP);

export const setCursor = (cursor: Position | null): void => useMapState.setState({ cursor });
export const setHighlight = (highlight = NONE): void => useMapState.setState({ highlight });
export const setPreview = (preview = NONE): void => useMapState.setState({ preview });
