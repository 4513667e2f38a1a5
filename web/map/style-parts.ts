import type { ExpressionSpecification as Expression, LayerSpecification } from 'maplibre-gl';
import { COLORS } from '../../server/display/colors.ts';

interface From {
  source: string;
  'source-layer'?: string;
}

export const is = (property: string, value: string | number | boolean): Expression => ['==', ['get', property], value];
const ofType = (type: string): Expression => ['in', ['geometry-type'], ['literal', [type, `Multi${type}`]]];
export const isPoint = ofType('Point');
export const isLine = ofType('LineString');
export const isPolygon = ofType('Polygon');

/** Pairs of a zoom and the value there. */
export const byZoom = (...stops: number[]): Expression => ['interpolate', ['linear'], ['zoom'], ...stops] as Expression;

// The style names no glyph server, so labels are drawn in the page's own font.
export const LABEL_LAYOUT = { 'text-font': ['Inter Variable'], 'text-size': 11 };
export const LABEL_PAINT = { 'text-color': COLORS.ink, 'text-halo-color': '#ffffff', 'text-halo-width': 1.5 };

/** Solid in the open, broad on a viaduct and dashed in tunnel. */
export function trackLayers(id: string, from: From, color: string, opacity: number): LayerSpecification[] {
  const line = (
    part: string,
    filter: Expression,
    lineColor: string,
    width: number,
    dashes?: number[],
  ): LayerSpecification => ({
    ...from,
    id: `${id}-${part}`,
    type: 'line',
    filter: ['all', isLine, filter],
    layout: { 'line-join': 'round' },
    paint: {
      'line-color': lineColor,
      'line-width': byZoom(10, width / 2, 17, width),
      'line-opacity': opacity,
      ...(dashes && { 'line-dasharray': dashes }),
    },
  });
  const inTunnel = is('profile', 'tunnel');
  return [
    line('casing', ['!', inTunnel], '#ffffff', 6),
    line('open', ['!', inTunnel], color, 3.5),
    line('deck', is('profile', 'aerial'), color, 8),
    line('deck-middle', is('profile', 'aerial'), '#ffffff', 3),
    line('tunnel', inTunnel, color, 3, [2, 2]),
  ];
}

/** The closer the zoom, the closer the stations that are named. */
const STATION_SPACINGS = [
  { minzoom: 9, maxzoom: 12, spacingFt: 10_000 },
  { minzoom: 12, maxzoom: 13.5, spacingFt: 5000 },
  { minzoom: 13.5, maxzoom: 16, spacingFt: 1000 },
  { minzoom: 16, maxzoom: 24, spacingFt: 500 },
];

export function stationLayers(id: string, from: From): LayerSpecification[] {
  return STATION_SPACINGS.flatMap(({ spacingFt, ...zooms }): LayerSpecification[] => {
    const filter: Expression = ['all', isPoint, ['==', ['%', ['get', 'stationFt'], spacingFt], 0]];
    const shared = { ...from, ...zooms, filter };
    return [
      {
        ...shared,
        id: `${id}-marks-${spacingFt}`,
        type: 'circle',
        paint: {
          'circle-radius': 2.5,
          'circle-color': '#ffffff',
          'circle-stroke-color': COLORS.ink,
          'circle-stroke-width': 1.5,
        },
      },
      {
        ...shared,
        id: `${id}-labels-${spacingFt}`,
        type: 'symbol',
        layout: {
          ...LABEL_LAYOUT,
          'text-field': ['get', 'station'],
          'text-anchor': 'top-left',
          'text-offset': [0.5, 0.4],
        },
        paint: LABEL_PAINT,
      },
    ];
  });
}
