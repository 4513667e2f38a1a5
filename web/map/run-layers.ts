import type { ExpressionSpecification as Expression, LayerSpecification } from 'maplibre-gl';
import { VERDICTS } from '../../server/assessment/themes.ts';
import { SHAPES_FROM_ZOOM } from '../../server/export/tile-grid.ts';
import { COLORS, IMPACT_COLORS } from '../../server/display/colors.ts';
import { listOf } from '../state/view.ts';
import { edgeLabelLayer, fillLayer, lineLayer, nameLayer, pointLayer, type Drawn } from './kind-layers.ts';
import { entriesOf, FEATURE_LOOKS, ZONE_LOOKS, type Look } from '../../server/display/kinds.ts';
import type { MapLook } from './look.ts';
import { byZoom, is, isPoint, isPolygon, stationLayers, trackLayers } from './style-parts.ts';

export const RUN_SOURCE = 'run';
/** The layers that a click selects from. */
export const SITE_LAYERS = ['site-points', 'site-fills', 'dots'];
/** The layers that say what they are when pointed at. */
export const FEATURE_LAYERS = Object.keys(FEATURE_LOOKS).flatMap((kind) =>
  ['point', 'line'].map((part) => `${kind}-${part}`),
);

const from = (name: string): Drawn['from'] => ({ source: RUN_SOURCE, 'source-layer': name });

/** Sites that the table's filters leave out are faded. */
function siteOpacity({ theme, impact, landUse }: MapLook, full: number | Expression): Expression {
  const among = (property: string, joined: string): Expression | true =>
    joined ? ['in', ['get', property], ['literal', listOf(joined)]] : true;
  return ['case', ['all', among(theme, impact), among('landUse', landUse)], full, 0.15];
}

/** Whether to show some layers, and the layers. */
type Group = [boolean, ...LayerSpecification[]];

/** A run's layers from the bottom up. `redrawn` says that the draft's own track is drawn, so the run's stands back. */
export function runLayers(look: MapLook, redrawn: boolean): LayerSpecification[] {
  const { theme, isOn } = look;
  const impactColor: Expression = ['to-color', ['get', ['get', theme], ['literal', IMPACT_COLORS]]];
  const severity: Expression = ['index-of', ['get', theme], ['literal', VERDICTS.toReversed()]];
  const shows = (kind: string, { themes }: Look): boolean => isOn(kind) && themes.includes(theme);

  const impact = (kind: 'moderate' | 'severe', style: Omit<Drawn, 'id' | 'from' | 'filter'>): Drawn => ({
    id: kind,
    from: from('contours'),
    filter: ['all', is('kind', kind), is('category', look.category), is('shielded', look.shielded)],
    ...style,
  });
  const showsImpact = isOn('contours') && theme === 'noise';
  const zones = (layersOf: (drawn: Drawn) => LayerSpecification[]): Group[] =>
    entriesOf(ZONE_LOOKS).map(([kind, style]) => {
      const picked = look.pickedOf(kind);
      const filter: Expression = [
        'all',
        is('kind', kind),
        is('shielded', look.isShielded(kind)),
        picked ? is('label', picked) : true,
      ];
      return [shows(kind, style), ...layersOf({ id: `zone-${kind}`, from: from('contours'), filter, ...style })];
    });
  const features = (layersOf: (drawn: Drawn) => LayerSpecification[]): Group[] =>
    entriesOf(FEATURE_LOOKS).map(([kind, style]) => [
      shows(kind, style),
      ...layersOf({ id: kind, from: from('features'), filter: is('kind', kind), ...style }),
    ]);
  const zoneText: Expression = ['case', is('kind', 'level'), ['concat', ['get', 'levelDba'], ' dBA'], ['get', 'label']];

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
  const parcelOpacity = (full: number): Expression => siteOpacity(look, ['case', is(theme, 'not-assessed'), 0.6, full]);

  const groups: Group[] = [
    // Under the sites, so that a parcel keeps the colour of its legend.
    [
      showsImpact,
      fillLayer(impact('moderate', { color: IMPACT_COLORS.moderate, fill: 0.12 })),
      fillLayer(impact('severe', { color: IMPACT_COLORS.severe, fill: 0.07 })),
    ],
    [
      isOn('sites'),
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
      isOn('buildings'),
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
    [isOn('sites'), dot('dots', 'dots', byZoom(9, 1.2, SHAPES_FROM_ZOOM, 2.4))],
    ...zones((drawn) => [...(drawn.fill ? [fillLayer(drawn)] : []), lineLayer(drawn)]),
    [
      showsImpact,
      lineLayer(impact('moderate', { color: COLORS.moderateLine, width: 2, dashes: [3, 1.5] })),
      lineLayer(impact('severe', { color: COLORS.severeLine, width: 2 })),
    ],
    ...features((drawn) => (drawn.fill ? [fillLayer(drawn)] : [])),
    [isOn('track'), ...trackLayers('track', from('track'), COLORS.ink, redrawn ? 0.25 : 1)],
    ...features((drawn) => [lineLayer(drawn)]),
    [
      isOn('walls'),
      {
        ...from('walls'),
        id: 'walls',
        type: 'line',
        layout: { 'line-cap': 'round' },
        paint: { 'line-color': COLORS.wall, 'line-width': byZoom(12, 2, 17, 5) },
      },
    ],
    [isOn('sites'), dot('site-points', 'sites', byZoom(SHAPES_FROM_ZOOM, 4, 17, 7))],
    [isOn('stations') && !redrawn, ...stationLayers('stations', from('stations'))],
    ...zones((drawn) => [edgeLabelLayer(drawn, zoneText)]),
    ...features((drawn) => [pointLayer(drawn), nameLayer(drawn)]),
  ];
  return groups.flatMap(([isShown, ...layers]) =>
    layers.map((layer) => ({ ...layer, layout: { ...layer.layout, visibility: isShown ? 'visible' : 'none' } })),
  );
}
