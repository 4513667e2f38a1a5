// The public map's features. Each is a shape with properties written here, and never those of the user's layer.
import { bbox } from '@turf/turf';
import type { Feature, Geometry, Position } from 'geojson';
import { roadFields } from '../study/parts/existing.ts';
import { readRecords } from '../study/records.ts';
import { zonesOf } from './alternatives.ts';
import type { Numbered } from './places.ts';
import type { PublicField } from './public-data.ts';
import { shapeOf, type PublishSource } from './source.ts';
import { streetLabels } from './street-labels.ts';

export interface MapLayer {
  fromZoom: number;
  features: Feature[];
}

const feature = (geometry: Geometry, properties: Feature['properties']): Feature => ({
  type: 'Feature',
  geometry,
  properties,
});
const line = (coordinates: Position[]): Geometry => ({ type: 'LineString', coordinates });

function roadsOf({ study, layers }: PublishSource): Feature[] {
  if (!study.layers.roads || !layers.roads) return [];
  return readRecords(layers.roads, study.layers.roads, roadFields).records.flatMap(({ geometry, values }) =>
    geometry ? [feature(geometry, { name: values.name ?? '' })] : [],
  );
}

export function mapLayers(
  source: PublishSource,
  places: readonly Numbered[],
  fields: readonly PublicField[],
): Record<string, MapLayer> {
  const { alternatives, layers } = source;
  const shaped = places.flatMap(({ row, parts }, place) => {
    const shape = shapeOf(source, row);
    if (!shape) return [];
    const [west, south, east, north] = bbox(shape, { recompute: true });
    return [{ place, shape, parts, at: [(west + east) / 2, (south + north) / 2] }];
  });
  const houses = shaped.flatMap(({ parts, at }) =>
    parts?.house ? [{ street: parts.street, house: parts.house, number: parseInt(parts.house), at }] : [],
  );
  const roads = fields.includes('roads') ? roadsOf(source) : [];
  const buildings = (fields.includes('buildings') && layers.buildings?.features) || [];
  return {
    places: { fromZoom: 12, features: shaped.map(({ shape, place }) => feature(shape, { place })) },
    buildings: { fromZoom: 14, features: buildings.flatMap(({ geometry }) => (geometry ? feature(geometry, {}) : [])) },
    roads: { fromZoom: 10, features: roads },
    streets: { fromZoom: 14, features: roads.some(({ properties }) => properties?.name) ? [] : streetLabels(houses) },
    numbers: {
      fromZoom: 15,
      features: houses.map(({ house, at }) => feature({ type: 'Point', coordinates: at }, { house })),
    },
    zones: {
      fromZoom: 0,
      features: alternatives.flatMap((each, alternative) =>
        zonesOf(each).map(({ kind, geometry }) => feature(geometry, { alternative, kind })),
      ),
    },
    track: {
      fromZoom: 0,
      features: alternatives.flatMap(({ drawing }, alternative) =>
        drawing.sections.map((each) => feature(line(each.line), { alternative, tunnel: each.profile === 'tunnel' })),
      ),
    },
    walls: {
      fromZoom: 0,
      features: alternatives.flatMap(({ drawing }, alternative) =>
        drawing.walls.flatMap((wall) => (wall.status === 'proposed' ? feature(line(wall.line), { alternative }) : [])),
      ),
    },
  };
}
