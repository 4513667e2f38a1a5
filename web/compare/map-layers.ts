import type {
  ExpressionSpecification as Expression,
  LayerSpecification,
  Map as MapLibre,
  MapMouseEvent,
} from 'maplibre-gl';
import { CHANGES, type Change } from '../../server/compare/change.ts';
import type { ComparedTheme } from '../../server/compare/side.ts';
import { SHAPES_FROM_ZOOM } from '../../server/export/tile-grid.ts';
import { COLORS } from '../../server/display/colors.ts';
import { byZoom, is, isPoint, isPolygon, trackLayers } from '../map/style-parts.ts';
import { CHANGE_LOOKS } from './looks.ts';

export const COMPARISON_SOURCE = 'comparison';

const MARK_PX = 16;
const PIXEL_RATIO = 3;
/** From the bottom up. */
const STACKING: Change[] = ['same', 'only-before', 'only-after', 'lower', 'higher', 'better', 'worse'];

export function addMarkImages(map: MapLibre): void {
  for (const change of CHANGES) {
    for (const hasImpact of [false, true]) {
      const id = `change-${change}-${hasImpact}`;
      if (map.hasImage(id)) continue;
      const { path, ink, isSolid } = CHANGE_LOOKS[change];
      const sizePx = MARK_PX * PIXEL_RATIO;
      const canvas = Object.assign(document.createElement('canvas'), { width: sizePx, height: sizePx });
      const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
      const isFilled = isSolid || hasImpact;
      pen.scale(PIXEL_RATIO, PIXEL_RATIO);
      Object.assign(pen, { fillStyle: isFilled ? ink : '#fff', strokeStyle: isFilled ? '#fff' : ink });
      Object.assign(pen, { lineWidth: isFilled ? 1 : 1.6, lineJoin: 'round' });
      pen.fill(new Path2D(path));
      pen.stroke(new Path2D(path));
      map.addImage(id, pen.getImageData(0, 0, sizePx, sizePx), { pixelRatio: PIXEL_RATIO });
    }
  }
}

/** The ids of the sites under the pointer, the topmost first. */
export function comparedSitesAt(map: MapLibre, { point }: MapMouseEvent): string[] {
  if (!map.getSource(COMPARISON_SOURCE)) return [];
  const found = map.queryRenderedFeatures(point, {
    layers: ['compared-marks', 'compared-faint-marks', 'compared-fills'],
  });
  return [...new Set(found.map(({ properties }) => String(properties.id)))];
}

export interface ComparisonLook {
  theme: ComparedTheme;
  /** The changes that the list is filtered to. The rest are faded. */
  changes: string[];
  site: string;
}

export function comparisonLayers({ theme, changes, site }: ComparisonLook): LayerSpecification[] {
  const from = (name: string): { source: string; 'source-layer': string } => ({
    source: COMPARISON_SOURCE,
    'source-layer': name,
  });
  const among = (list: string[]): Expression => ['in', ['get', theme], ['literal', list]];
  const isAssessed: Expression = ['has', theme];
  const hasImpact: Expression = ['has', `${theme}Impact`];
  const isStrong: Expression = ['any', among(['better', 'worse']), hasImpact];
  const opacity = (full: number): Expression => ['case', changes.length > 0 ? among(changes) : true, full, 0.15];
  const order: Expression = ['index-of', ['coalesce', ['get', theme], ''], ['literal', STACKING]];
  const colors = Object.fromEntries(CHANGES.map((change) => [change, CHANGE_LOOKS[change].color]));

  const marks = (id: string, filter: Expression, size: Expression): LayerSpecification => ({
    ...from('marks'),
    id,
    type: 'symbol',
    filter,
    layout: {
      'icon-image': ['concat', 'change-', ['get', theme], '-', ['to-string', hasImpact]],
      'icon-size': size,
      'icon-allow-overlap': true,
      'icon-ignore-placement': true,
      'symbol-sort-key': order,
    },
    paint: { 'icon-opacity': opacity(1) },
  });
  const line = (id: string, name: string, color: string, widthPx: number, dashes?: number[]): LayerSpecification => ({
    ...from(name),
    id,
    type: 'line',
    paint: {
      'line-color': color,
      'line-width': byZoom(12, widthPx / 2, 17, widthPx),
      ...(dashes && { 'line-dasharray': dashes }),
    },
  });

  return [
    {
      ...from('sites'),
      id: 'compared-fills',
      type: 'fill',
      filter: isPolygon,
      layout: { 'fill-sort-key': order },
      paint: {
        'fill-color': ['case', isAssessed, ['to-color', ['get', ['get', theme], ['literal', colors]]], '#f1f0ea'],
        'fill-opacity': opacity(0.88),
      },
    },
    {
      ...from('sites'),
      id: 'compared-edges',
      type: 'line',
      filter: isPolygon,
      paint: {
        'line-color': ['case', is('source', 'buildings'), COLORS.building, '#ffffff'],
        'line-width': byZoom(14, 0.2, 18, 1.2),
        'line-opacity': ['case', is('source', 'buildings'), 0.4, 1],
      },
    },
    {
      ...from('buildings'),
      id: 'compared-buildings',
      type: 'fill',
      paint: { 'fill-color': COLORS.building, 'fill-opacity': byZoom(SHAPES_FROM_ZOOM, 0.08, 17, 0.2) },
    },
    marks('compared-faint-marks', ['all', isAssessed, ['!', isStrong]], byZoom(11, 0.2, 14, 0.36, 17, 0.8)),
    line('compared-track-before', 'trackBefore', COLORS.level, 3, [1, 1]),
    ...trackLayers('compared-track', from('track'), COLORS.ink, 1),
    line('compared-walls-before', 'wallsBefore', COLORS.wall, 4, [1, 1]),
    line('compared-walls', 'walls', COLORS.wall, 5),
    marks('compared-marks', isStrong, byZoom(11, 0.45, 14, 0.6, 17, 1)),
    {
      ...from('sites'),
      id: 'compared-selection',
      type: 'line',
      filter: ['all', isPolygon, is('id', site)],
      paint: { 'line-color': COLORS.ink, 'line-width': 3 },
    },
    {
      ...from('marks'),
      id: 'compared-selected-mark',
      type: 'circle',
      filter: ['all', isPoint, is('id', site)],
      paint: { 'circle-radius': 12, 'circle-opacity': 0, 'circle-stroke-color': COLORS.ink, 'circle-stroke-width': 2 },
    },
  ];
}
