import { area } from '@turf/turf';
import type { Position } from 'geojson';
import type { ImportedFeature, Shape } from '../import/types.ts';
import { shareOf } from './columns.ts';

const SQ_FT_PER_SQ_M = 1 / 0.3048 ** 2;
const MOST_COMPARED = 20_000;

export type ShapeKind = 'point' | 'line' | 'polygon';

const kindOf = ({ type }: Shape): ShapeKind =>
  type.endsWith('Point') ? 'point' : type.endsWith('Polygon') ? 'polygon' : 'line';

export function commonestKind(features: readonly ImportedFeature[]): ShapeKind {
  const share = (kind: ShapeKind): number =>
    shareOf(features, ({ geometry }) => !!geometry && kindOf(geometry) === kind);
  return (['point', 'line', 'polygon'] as const).reduce((best, kind) => (share(kind) > share(best) ? kind : best));
}

export const areaSqFt = (shape: Shape | null): number => (shape ? area(shape) * SQ_FT_PER_SQ_M : 0);

function outline(shape: Shape | null): Position[] {
  if (shape?.type === 'Polygon') return shape.coordinates[0];
  return shape?.type === 'MultiPolygon' ? shape.coordinates[0][0] : [];
}

/** The share of polygons that have a corner in common with another. Parcels tile the land; most buildings stand apart. */
export function touchingShare(features: readonly ImportedFeature[]): number {
  const cornersOf = ({ geometry }: ImportedFeature): Set<string> =>
    new Set(outline(geometry).map(([lon, lat]) => `${Math.round(lon * 1e6)} ${Math.round(lat * 1e6)}`));
  // Neighbours in the file are mostly neighbours on the ground, which an even sample would part.
  const polygons = features.slice(0, MOST_COMPARED).map(cornersOf);
  const owners = new Map<string, number>();
  for (const corners of polygons) for (const corner of corners) owners.set(corner, (owners.get(corner) ?? 0) + 1);
  return shareOf(polygons, (corners) => [...corners].some((corner) => (owners.get(corner) ?? 0) > 1));
}
