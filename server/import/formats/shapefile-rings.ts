import type { Geometry, Position } from 'geojson';
import type { Note } from '../../note.ts';
import { featureNotes } from '../feature-notes.ts';
import type { RawLayer } from '../format.ts';
import { signedArea } from '../positions.ts';

function encloses(ring: Position[], [x, y]: Position): boolean {
  let inside = false;
  for (let i = 1; i < ring.length; i++) {
    const [a, b] = [ring[i - 1], ring[i]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

/** The rings grouped anew, if the largest is wound as a hole and there are some wound the other way. */
function regrouped(rings: Position[][]): Geometry | undefined {
  const bySize = rings
    .map((ring) => ({ ring, area: signedArea(ring) }))
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  if (!(bySize[0].area > 0)) return undefined;
  const polygons: Position[][][] = [];
  for (const { ring, area } of bySize) {
    // A hole may touch its outline at one vertex, so two are tried.
    const isAround = ([outline]: Position[][]): boolean => ring.slice(0, 2).some((at) => encloses(outline, at));
    const owner = area < 0 ? polygons.findLast(isAround) : undefined;
    if (owner) owner.push(ring);
    else polygons.push([ring]);
  }
  return polygons.length === 1
    ? { type: 'Polygon', coordinates: polygons[0] }
    : { type: 'MultiPolygon', coordinates: polygons };
}

/** A shapefile tells an outline from a hole only by winding it clockwise. Some programs wind both the other way. */
export function regroupReversedRings(layer: RawLayer): Note[] {
  const changed: number[] = [];
  layer.geometries.forEach((geometry, position) => {
    if (geometry?.type !== 'Polygon' && geometry?.type !== 'MultiPolygon') return;
    const rings = geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat();
    const corrected = rings.length > 1 ? regrouped(rings) : undefined;
    if (!corrected) return;
    layer.geometries[position] = corrected;
    changed.push(position);
  });
  const finding = 'had rings wound the wrong way, so holes were told from outlines by where they lie.';
  return featureNotes(layer, changed, { severity: 'info', code: 'rings-reversed' }, finding);
}
