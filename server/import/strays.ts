import type { Geometry, Position } from 'geojson';
import type { Note } from '../note.ts';
import { featureNotes } from './feature-notes.ts';
import type { RawLayer } from './format.ts';
import { isDegrees, positionsOf } from './positions.ts';

/** (0, 0) is a real place only for a layer that has other vertices this near to it. */
const NEAR_ZERO_DEGREES = 20;
const NEAR_ZERO_UNITS = 10_000;
/** Esri writes a point that has no place as the lowest number there is; its format takes any under this for none. */
const NO_DATA = -1e38;

const isZero = (at: Position): boolean => at[0] === 0 && at[1] === 0;
const isNoData = (at: Position): boolean => at[0] < NO_DATA && at[1] < NO_DATA;

function without(geometry: Geometry, isStray: (at: Position) => boolean): Geometry | null {
  if (geometry.type === 'Point') return isStray(geometry.coordinates) ? null : geometry;
  if (geometry.type === 'GeometryCollection')
    return { ...geometry, geometries: geometry.geometries.flatMap((part) => without(part, isStray) ?? []) };
  const prune = (list: unknown[][]): unknown[] =>
    typeof list[0]?.[0] === 'number'
      ? list.filter((at) => !isStray(at as Position))
      : list.map((inner) => prune(inner as unknown[][]));
  return { ...geometry, coordinates: prune(geometry.coordinates) } as Geometry;
}

/** Removes, in place, the points and vertices that stand for "no location". Call it before any reprojection. */
export function dropStrays(layer: RawLayer): Note[] {
  const suspects: number[] = [];
  let [nearest, inDegrees] = [Infinity, true];
  layer.geometries.forEach((geometry, position) => {
    for (const at of positionsOf(geometry)) {
      if (isZero(at) || isNoData(at)) {
        if (suspects.at(-1) !== position) suspects.push(position);
      } else {
        nearest = Math.min(nearest, Math.max(Math.abs(at[0]), Math.abs(at[1])));
        inDegrees &&= isDegrees(at);
      }
    }
  });
  const zeroIsStray = nearest > (inDegrees ? NEAR_ZERO_DEGREES : NEAR_ZERO_UNITS);
  const isStray = (at: Position): boolean => isNoData(at) || (zeroIsStray && isZero(at));
  const changed = suspects.filter((position) => positionsOf(layer.geometries[position]).some(isStray));
  for (const position of changed) layer.geometries[position] = without(layer.geometries[position] as Geometry, isStray);
  const finding =
    'had a point or a vertex at 0, 0 or at "no data", far from the rest, as a failed address search or a slip leaves. It was left out.';
  return featureNotes(layer, changed, { severity: 'warning', code: 'zero-coordinates' }, finding);
}
