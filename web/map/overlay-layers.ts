import type { ExpressionSpecification as Expression, LayerSpecification, StyleSpecification } from 'maplibre-gl';
import { COLORS } from '../../server/display/colors.ts';
import {
  byZoom,
  is,
  isLine,
  isPoint,
  isPolygon,
  LABEL_LAYOUT,
  LABEL_PAINT,
  stationLayers,
  trackLayers,
} from './style-parts.ts';

/** The GeoJSON that the page draws over a run's tiles. */
const OVERLAYS = ['draft', 'draft-track', 'design', 'preview', 'highlight', 'trace', 'cursor'] as const;
export type Overlay = (typeof OVERLAYS)[number];

/** A basemap goes under the first of these, and a run under the second. */
export const ABOVE_BASEMAP = 'above-basemap';
export const ABOVE_RUN = 'draft-fill';

function anyShape(
  source: Overlay,
  color: string | Expression,
  fillOpacity: number,
  lineWidth: number,
): LayerSpecification[] {
  return [
    {
      id: `${source}-fill`,
      source,
      type: 'fill',
      filter: isPolygon,
      paint: { 'fill-color': color, 'fill-opacity': fillOpacity },
    },
    {
      id: `${source}-edge`,
      source,
      type: 'line',
      filter: isPolygon,
      paint: { 'line-color': color, 'line-width': byZoom(12, lineWidth / 10, 17, lineWidth / 3) },
    },
    {
      id: `${source}-line`,
      source,
      type: 'line',
      filter: isLine,
      paint: { 'line-color': color, 'line-width': lineWidth, 'line-opacity': 0.8 },
    },
    {
      id: `${source}-point`,
      source,
      type: 'circle',
      filter: isPoint,
      paint: {
        'circle-color': color,
        'circle-radius': byZoom(10, 3, 17, 6),
        'circle-stroke-color': '#ffffff',
        'circle-stroke-width': 1.5,
      },
    },
  ];
}

function traceLayers(): LayerSpecification[] {
  const source = 'trace';
  const outline = (id: string, part: string, color: string, width: number): LayerSpecification => ({
    id,
    source,
    type: 'line',
    filter: is('part', part),
    layout: { 'line-join': 'round' },
    paint: { 'line-color': color, 'line-width': width },
  });
  return [
    {
      id: 'trace-shields',
      source,
      type: 'fill',
      filter: is('part', 'shield'),
      paint: { 'fill-color': COLORS.shield, 'fill-opacity': 0.9 },
    },
    outline('trace-shield-edges', 'shield', COLORS.ink, 1),
    outline('trace-own', 'own', COLORS.selection, 1.5),
    outline('trace-site-casing', 'site', '#ffffff', 6),
    outline('trace-site', 'site', COLORS.selection, 3),
    outline('trace-path-casing', 'path', '#ffffff', 6),
    outline('trace-path', 'path', COLORS.selection, 2.5),
    {
      id: 'trace-ends',
      source,
      type: 'circle',
      filter: is('part', 'end'),
      paint: {
        'circle-radius': 4,
        'circle-color': COLORS.selection,
        'circle-stroke-color': '#ffffff',
        'circle-stroke-width': 2,
      },
    },
    {
      id: 'trace-rows',
      source,
      type: 'symbol',
      minzoom: 17,
      filter: is('part', 'shield'),
      layout: { ...LABEL_LAYOUT, 'text-field': ['to-string', ['get', 'row']] },
      paint: LABEL_PAINT,
    },
    {
      id: 'trace-distance',
      source,
      type: 'symbol',
      filter: is('part', 'label'),
      layout: {
        ...LABEL_LAYOUT,
        'text-size': 14,
        'text-field': ['get', 'text'],
        'text-allow-overlap': true,
        'text-anchor': ['get', 'anchor'],
        'text-radial-offset': 0.6,
      },
      paint: { ...LABEL_PAINT, 'text-color': COLORS.selection, 'text-halo-width': 2.5 },
    },
  ];
}

/** A taller panel is a broader line. */
function designLayers(): LayerSpecification[] {
  const source = 'design';
  const width: Expression = ['interpolate', ['linear'], ['get', 'heightFt'], 4, 3, 24, 8];
  const line = (id: string, color: string, extraPx: number): LayerSpecification => ({
    id,
    source,
    type: 'line',
    filter: isLine,
    paint: { 'line-color': color, 'line-width': ['+', width, extraPx] },
  });
  return [
    line('design-casing', '#ffffff', 2),
    line('design-walls', COLORS.design, 0),
    {
      id: 'design-missed',
      source,
      type: 'circle',
      filter: isPoint,
      paint: {
        'circle-radius': byZoom(12, 1, 17, 4),
        'circle-color': '#ffffff',
        'circle-stroke-color': COLORS.ink,
        'circle-stroke-width': byZoom(12, 1.5, 17, 3),
      },
    },
    {
      id: 'design-heights',
      source,
      type: 'symbol',
      minzoom: 15,
      filter: isLine,
      layout: { ...LABEL_LAYOUT, 'symbol-placement': 'line-center', 'text-field': ['get', 'text'] },
      paint: { ...LABEL_PAINT, 'text-halo-width': 2 },
    },
  ];
}

const draftColor: Expression = [
  'match',
  ['get', 'role'],
  'barriers',
  COLORS.wall,
  'receivers',
  COLORS.draft,
  'buildings',
  COLORS.building,
  '#9aa3af',
];

/** The map before any study is on it. It names no other host. */
export const baseStyle = (): StyleSpecification => ({
  version: 8,
  sources: Object.fromEntries(
    OVERLAYS.map((id) => [id, { type: 'geojson', data: { type: 'FeatureCollection', features: [] } }]),
  ),
  layers: [
    { id: 'ground', type: 'background', paint: { 'background-color': COLORS.ground } },
    { id: ABOVE_BASEMAP, type: 'background', layout: { visibility: 'none' } },
    ...anyShape('draft', draftColor, 0.15, 3),
    ...designLayers(),
    ...anyShape('preview', COLORS.draft, 0.25, 4),
    ...anyShape('highlight', COLORS.highlight, 0.35, 9),
    ...trackLayers('draft-track', { source: 'draft-track' }, COLORS.draft, 1),
    ...stationLayers('draft-stations', { source: 'draft-track' }),
    ...traceLayers(),
    {
      id: 'cursor',
      source: 'cursor',
      type: 'circle',
      paint: {
        'circle-radius': 8,
        'circle-opacity': 0,
        'circle-stroke-color': COLORS.selection,
        'circle-stroke-width': 3,
      },
    },
  ],
});
