import { THEMES } from '../assessment/themes.ts';
import { MAX_ZOOM, SHAPES_FROM_ZOOM } from './tile-grid.ts';

const typed = (type: string, ...names: string[]): Record<string, string> =>
  Object.fromEntries(names.map((name) => [name, type]));
const SITE = typed('String', 'id', 'source', 'impact', 'landUse', ...THEMES);

/** What db/map-features.ts puts in a tile. */
const VECTOR_LAYERS = [
  { id: 'dots', description: 'Sites as points. One may stand for several', fields: { ...SITE, sites: 'Number' } },
  { id: 'sites', description: 'Sites in their own shapes', fields: SITE, minzoom: SHAPES_FROM_ZOOM },
  { id: 'buildings', description: 'Footprints', fields: {}, minzoom: SHAPES_FROM_ZOOM },
  {
    id: 'contours',
    description: 'Each means "at least"',
    fields: { ...typed('String', 'kind', 'label'), ...typed('Number', 'category', 'levelDba'), shielded: 'Boolean' },
  },
  { id: 'features', description: 'Crossings, yards and so on', fields: typed('String', 'kind', 'label', 'detail') },
  {
    id: 'track',
    description: 'Sections of one speed and profile',
    fields: { ...typed('String', 'track', 'profile'), ...typed('Number', 'speedMph', 'fromFt', 'toFt') },
  },
  {
    id: 'stations',
    description: 'Marks along the track',
    fields: { station: 'String', ...typed('Number', 'stationFt', 'bearingDeg') },
  },
  { id: 'walls', description: 'Noise walls', fields: { ...typed('String', 'id', 'status'), heightFt: 'Number' } },
].map((layer) => ({ minzoom: 0, maxzoom: MAX_ZOOM, ...layer }));

/** TileJSON 3.0.0. `bounds` is west, south, east and north. */
export function tileJson(name: string, tileUrl: string, bounds: number[] | undefined): object {
  const center = bounds && [(bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2, SHAPES_FROM_ZOOM];
  const zooms = { minzoom: 0, maxzoom: MAX_ZOOM };
  return {
    tilejson: '3.0.0',
    name,
    scheme: 'xyz',
    tiles: [tileUrl],
    ...zooms,
    bounds,
    center,
    vector_layers: VECTOR_LAYERS,
  };
}
