import type { ExpressionSpecification as Expression, LayerSpecification, StyleSpecification } from 'maplibre-gl';
import { COLORS } from '../../../server/display/colors.ts';
import { ZONE_LOOKS } from './looks.ts';

export const HATCH = 'hatch';
export const [PLACE_AREAS, PLACE_DOTS] = ['place-areas', 'place-dots'];

const is = (property: string, value: Expression | string | boolean): Expression => ['==', ['get', property], value];
const byZoom = (...stops: number[]): Expression => ['interpolate', ['linear'], ['zoom'], ...stops] as Expression;
const isPoint: Expression = ['==', ['geometry-type'], 'Point'];
const isShown = is('alternative', ['global-state', 'alternative']);
const isChosen = is('place', ['global-state', 'place']);

const layer = (id: string, from: string, type: LayerSpecification['type'], rest: object): LayerSpecification => ({
  id,
  type,
  source: 'map',
  'source-layer': from,
  ...rest,
});

function line(
  id: string,
  from: string,
  filter: Expression | true,
  color: string,
  width: Expression | number,
  dashes?: number[],
): LayerSpecification {
  const paint = { 'line-color': color, 'line-width': width, ...(dashes && { 'line-dasharray': dashes }) };
  return layer(id, from, 'line', { filter, layout: { 'line-join': 'round' }, paint });
}

/** The style names no glyph server, so labels are drawn in the page's own font. */
const label = (id: string, from: string, minzoom: number, layout: object): LayerSpecification =>
  layer(id, from, 'symbol', {
    minzoom,
    layout: { 'text-font': ['Inter Variable'], 'text-size': 12, 'text-field': ['get', 'name'], ...layout },
    paint: { 'text-color': COLORS.ink, 'text-halo-color': '#ffffff', 'text-halo-width': 1.5 },
  });

function zoneLayers(): LayerSpecification[] {
  return Object.entries(ZONE_LOOKS).flatMap(([kind, { fill, opacity, line: edge, dashes }]) => {
    const filter: Expression = ['all', isShown, is('kind', kind)];
    return [
      layer(kind, 'zones', 'fill', { filter, paint: { 'fill-color': fill, 'fill-opacity': opacity } }),
      ...(kind === 'severe' ? [layer(HATCH, 'zones', 'fill', { filter, paint: { 'fill-pattern': HATCH } })] : []),
      line(`${kind}-edge`, 'zones', filter, edge, byZoom(11, 0.7, 16, 1.8), dashes),
    ];
  });
}

/** Diagonal stripes, as RGBA. */
export function hatchImage(size = 16): { width: number; height: number; data: Uint8Array } {
  const data = new Uint8Array(size * size * 4);
  for (let i = 0; i < size * size; i++) if ((i + Math.floor(i / size)) % size < 3) data.set([125, 13, 29, 110], 4 * i);
  return { width: size, height: size, data };
}

export function mapStyle(url: string, alternative: number, place: number): StyleSpecification {
  const isOpen: Expression = ['all', isShown, is('tunnel', false)];
  const dot = (color: string, radius: Expression): object => ({
    'circle-color': color,
    'circle-radius': radius,
    'circle-stroke-color': '#ffffff',
    'circle-stroke-width': 1.5,
  });
  return {
    version: 8,
    state: { alternative: { default: alternative }, place: { default: place } },
    sources: { map: { type: 'vector', url } },
    layers: [
      { id: 'ground', type: 'background', paint: { 'background-color': '#ffffff' } },
      layer(PLACE_AREAS, 'places', 'fill', { filter: ['!', isPoint], paint: { 'fill-color': '#edeee9' } }),
      line('place-edges', 'places', ['!', isPoint], '#8e969f', byZoom(13, 0, 15, 0.3, 18, 1)),
      line('roads', 'roads', true, '#cfd4db', byZoom(10, 0.8, 15, 3, 18, 14)),
      layer('buildings', 'buildings', 'fill', { paint: { 'fill-color': '#c3c8cf' } }),
      ...zoneLayers(),
      line('track-casing', 'track', isOpen, '#ffffff', byZoom(10, 4, 17, 7)),
      line('track', 'track', isOpen, COLORS.ink, byZoom(10, 2, 17, 3.5)),
      line('tunnel', 'track', ['all', isShown, is('tunnel', true)], COLORS.ink, byZoom(10, 2, 17, 3.5), [2, 2]),
      line('walls', 'walls', isShown, COLORS.wall, byZoom(10, 4, 17, 7)),
      line('wall-middles', 'walls', isShown, '#ffffff', byZoom(10, 1, 17, 2)),
      line('chosen-casing', 'places', ['all', isChosen, ['!', isPoint]], '#ffffff', 7),
      line('chosen', 'places', ['all', isChosen, ['!', isPoint]], COLORS.selection, 3.5),
      layer(PLACE_DOTS, 'places', 'circle', { filter: isPoint, paint: dot(COLORS.building, byZoom(12, 2, 17, 6)) }),
      label('numbers', 'numbers', 17, { 'text-field': ['get', 'house'], 'text-size': 11 }),
      label('streets', 'streets', 15, { 'text-rotate': ['get', 'turn'], 'text-max-width': 30 }),
      label('road-names', 'roads', 13, { 'symbol-placement': 'line' }),
    ],
  };
}
