import type { ExpressionSpecification as Expression, LayerSpecification } from 'maplibre-gl';
import type { Look } from '../../server/display/kinds.ts';
import { byZoom, isPoint, isPolygon, LABEL_LAYOUT, LABEL_PAINT } from './style-parts.ts';

/** Some of the shapes of a run's tiles, and how to draw them. */
export interface Drawn extends Pick<Look, 'color' | 'fill' | 'width' | 'dashes'> {
  id: string;
  from: { source: string; 'source-layer': string };
  filter: Expression;
}

export const fillLayer = ({ id, from, filter, color, fill = 0 }: Drawn): LayerSpecification => ({
  ...from,
  id: `${id}-fill`,
  type: 'fill',
  filter: ['all', isPolygon, filter],
  paint: { 'fill-color': color, 'fill-opacity': fill },
});

export const lineLayer = ({ id, from, filter, color, width = 1.5, dashes }: Drawn): LayerSpecification => ({
  ...from,
  id: `${id}-line`,
  type: 'line',
  filter,
  paint: {
    'line-color': color,
    'line-width': byZoom(11, width / 2.5, 16, width),
    ...(dashes && { 'line-dasharray': dashes }),
  },
});

export const pointLayer = ({ id, from, filter, color }: Drawn): LayerSpecification => ({
  ...from,
  id: `${id}-point`,
  type: 'circle',
  filter: ['all', isPoint, filter],
  paint: {
    'circle-color': '#ffffff',
    'circle-radius': byZoom(11, 1.5, 16, 3),
    'circle-stroke-color': color,
    'circle-stroke-width': byZoom(11, 2, 16, 4.5),
  },
});

/** Writes each contour's label along it. */
export const edgeLabelLayer = ({ id, from, filter, color }: Drawn, text: Expression): LayerSpecification => ({
  ...from,
  id: `${id}-labels`,
  type: 'symbol',
  minzoom: 13,
  filter,
  layout: {
    ...LABEL_LAYOUT,
    'symbol-placement': 'line',
    'symbol-spacing': 450,
    'text-max-angle': 30,
    'text-field': text,
  },
  paint: { ...LABEL_PAINT, 'text-color': color },
});

export const nameLayer = ({ id, from, filter, color }: Drawn): LayerSpecification => ({
  ...from,
  id: `${id}-names`,
  type: 'symbol',
  minzoom: 14,
  filter,
  layout: {
    ...LABEL_LAYOUT,
    'text-size': 12,
    'text-field': ['get', 'label'],
    'text-variable-anchor': ['bottom', 'top', 'left', 'right'],
    'text-radial-offset': 0.9,
  },
  paint: { ...LABEL_PAINT, 'text-color': color, 'text-halo-width': 2 },
});
