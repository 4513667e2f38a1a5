import type { ExpressionSpecification as Expression, LayerSpecification } from 'maplibre-gl';
import { SHAPES_FROM_ZOOM } from '../../server/export/tile-grid.ts';
import { COLORS, IMPACT_COLORS } from '../format/colors.ts';
import { listOf, type View } from '../state/view.ts';
import {
  byZoom,
  is,
  isPoint,
  isPolygon,
  LABEL_LAYOUT,
  LABEL_PAINT,
  stationLayers,
  trackLayers,
} from './style-parts.ts';

export const RUN_SOURCE = 'run';
/** The layers that a click selects from. */
export const SITE_LAYERS = ['site-points', 'site-fills', 'dots'];

export interface RunLook extends Pick<View, 'category' | 'hide' | 'impact' | 'landUse'> {
  /** Whether the draft's own track is drawn, so that the run's stands back. */
  redrawn: boolean;
}

const impactColor: Expression = ['to-color', ['get', ['get', 'impact'], ['literal', IMPACT_COLORS]]];
const severity: Expression = ['index-of', ['get', 'impact'], ['literal', ['none', 'moderate', 'severe']]];

/** Sites that the table's filters leave out are faded. */
function siteOpacity({ impact, landUse }: RunLook, full: number | Expression): Expression {
  const among = (property: string, joined: string): Expression | true =>
    joined ? ['in', ['get', property], ['literal', listOf(joined)]] : true;
  return ['case', ['all', among('impact', impact), among('landUse', landUse)], full, 0.15];
}

/** A run's layers from the bottom up, grouped here by the switch of the legend that hides them. */
export function runLayers(look: RunLook): LayerSpecification[] {
  const from = (name: string): { source: string; 'source-layer': string } => ({
    source: RUN_SOURCE,
    'source-layer': name,
  });
  const ofCategory = (kind: string): Expression => ['all', is('kind', kind), is('category', Number(look.category))];
  const zone = (id: string, filter: Expression, color: string, opacity: number): LayerSpecification => ({
    ...from('contours'),
    id: `${id}-fill`,
    type: 'fill',
    filter,
    paint: { 'fill-color': color, 'fill-opacity': opacity },
  });
  const edge = (
    id: string,
    filter: Expression,
    color: string,
    width: number,
    dashes?: number[],
  ): LayerSpecification => ({
    ...from('contours'),
    id: `${id}-line`,
    type: 'line',
    filter,
    paint: {
      'line-color': color,
      'line-width': byZoom(11, width / 2.5, 16, width),
      ...(dashes && { 'line-dasharray': dashes }),
    },
  });
  const dot = (id: string, name: string, radius: Expression): LayerSpecification => ({
    ...from(name),
    id,
    type: 'circle',
    filter: isPoint,
    layout: { 'circle-sort-key': severity },
    paint: {
      'circle-color': impactColor,
      'circle-radius': radius,
      'circle-opacity': siteOpacity(look, 1),
      'circle-stroke-color': COLORS.ink,
      'circle-stroke-width': name === 'dots' ? 0 : 1.5,
      'circle-stroke-opacity': siteOpacity(look, 1),
    },
  });

  // Close in, a parcel is paler, so that its buildings and the contours show.
  const parcelOpacity = (full: number): Expression =>
    siteOpacity(look, ['case', is('impact', 'not-assessed'), 0.6, full]);

  const groups: [string, ...LayerSpecification[]][] = [
    // Under the sites, so that a parcel keeps the colour of its legend.
    [
      'contours',
      zone('moderate', ofCategory('moderate'), IMPACT_COLORS.moderate, 0.12),
      zone('severe', ofCategory('severe'), IMPACT_COLORS.severe, 0.07),
    ],
    [
      'sites',
      {
        ...from('sites'),
        id: 'site-fills',
        type: 'fill',
        filter: isPolygon,
        layout: { 'fill-sort-key': severity },
        paint: {
          'fill-color': impactColor,
          'fill-opacity': ['interpolate', ['linear'], ['zoom'], 15, parcelOpacity(0.88), 18, parcelOpacity(0.66)],
        },
      },
      {
        ...from('sites'),
        id: 'site-edges',
        type: 'line',
        filter: isPolygon,
        paint: {
          'line-color': ['case', is('source', 'buildings'), COLORS.building, '#ffffff'],
          'line-width': byZoom(14, 0.2, 18, 1.2),
          'line-opacity': ['case', is('source', 'buildings'), 0.5, 1],
        },
      },
    ],
    [
      'buildings',
      {
        ...from('buildings'),
        id: 'buildings',
        type: 'fill',
        paint: { 'fill-color': COLORS.building, 'fill-opacity': byZoom(SHAPES_FROM_ZOOM, 0.15, 17, 0.33) },
      },
      {
        ...from('buildings'),
        id: 'building-edges',
        type: 'line',
        paint: { 'line-color': COLORS.ink, 'line-width': 0.7, 'line-opacity': byZoom(15.5, 0, 17.5, 0.55) },
      },
    ],
    ['sites', dot('dots', 'dots', byZoom(9, 1.2, SHAPES_FROM_ZOOM, 2.4))],
    [
      'level',
      edge('level', is('kind', 'level'), COLORS.level, 1),
      {
        ...from('contours'),
        id: 'level-labels',
        type: 'symbol',
        filter: is('kind', 'level'),
        layout: { ...LABEL_LAYOUT, 'symbol-placement': 'line', 'text-field': ['concat', ['get', 'levelDba'], ' dBA'] },
        paint: LABEL_PAINT,
      },
    ],
    [
      'contours',
      edge('moderate', ofCategory('moderate'), COLORS.moderateLine, 2, [3, 1.5]),
      edge('severe', ofCategory('severe'), COLORS.severeLine, 2),
    ],
    [
      'wildlife',
      zone('wildlife', is('kind', 'wildlife'), COLORS.wildlife, 0.1),
      edge('wildlife', is('kind', 'wildlife'), COLORS.wildlife, 1.5, [4, 1, 1, 1]),
    ],
    [
      'startle',
      zone('startle', is('kind', 'startle'), COLORS.startle, 0.3),
      edge('startle', is('kind', 'startle'), COLORS.startle, 1.5, [1, 1]),
    ],
    ['track', ...trackLayers('track', from('track'), COLORS.ink, look.redrawn ? 0.25 : 1)],
    [
      'walls',
      {
        ...from('walls'),
        id: 'walls',
        type: 'line',
        layout: { 'line-cap': 'round' },
        paint: { 'line-color': COLORS.wall, 'line-width': byZoom(12, 2, 17, 5) },
      },
    ],
    ['sites', dot('site-points', 'sites', byZoom(SHAPES_FROM_ZOOM, 4, 17, 7))],
    ['stations', ...stationLayers('stations', from('stations'))],
  ];
  const hidden = [...listOf(look.hide), ...(look.redrawn ? ['stations'] : [])];
  return groups.flatMap(([group, ...layers]) => {
    const visibility = hidden.includes(group) ? 'none' : 'visible';
    return layers.map((layer) => ({ ...layer, layout: { ...layer.layout, visibility } }));
  });
}
