import Flatbush from 'flatbush';
import type { MultiPolygon, Polygon, Position } from 'geojson';
import { boxOf, type Box } from './positions.ts';
import type { Shape } from './types.ts';

export type Area = Polygon | MultiPolygon;

export const isArea = (shape: Shape | null): shape is Area =>
  shape?.type === 'Polygon' || shape?.type === 'MultiPolygon';

export const polygonsOf = (area: Area): Position[][][] =>
  area.type === 'Polygon' ? [area.coordinates] : area.coordinates;

/** Past this, comparing every pair of edges is slower than the library's index. */
const MAX_QUICK_VERTICES = 400;

/** Which side of a-b the point c is on, or 0 when rounding error could hide the answer. */
function side(a: Position, b: Position, c: Position): number {
  const left = (b[0] - a[0]) * (c[1] - a[1]);
  const right = (b[1] - a[1]) * (c[0] - a[0]);
  return Math.abs(left - right) <= 1e-9 * (Math.abs(left) + Math.abs(right)) ? 0 : Math.sign(left - right);
}

const apartOn = (axis: number, a: Position, b: Position, c: Position, d: Position): boolean =>
  Math.max(a[axis], b[axis]) < Math.min(c[axis], d[axis]) || Math.max(c[axis], d[axis]) < Math.min(a[axis], b[axis]);

/** True only for a ring that certainly never meets itself. Nearly every footprint passes, and skips the full test. */
function isPlainlySimple(ring: Position[]): boolean {
  const edges = ring.length - 1;
  if (edges > MAX_QUICK_VERTICES) return false;
  // With more edges, a ring that doubles back always touches an edge that is not its neighbour.
  if (edges === 3) return side(ring[0], ring[1], ring[2]) !== 0;
  for (let i = 0; i < edges; i++) {
    const a = ring[i];
    const b = ring[i + 1];
    for (let j = i + 2; j < (i === 0 ? edges - 1 : edges); j++) {
      const c = ring[j];
      const d = ring[j + 1];
      if (apartOn(0, a, b, c, d) || apartOn(1, a, b, c, d)) continue;
      if (side(a, b, c) * side(a, b, d) <= 0 && side(c, d, a) * side(c, d, b) <= 0) return false;
    }
  }
  return true;
}

function isPlainlyValid(area: Area): boolean {
  const polygons = polygonsOf(area);
  return polygons.length === 1 && polygons[0].length === 1 && isPlainlySimple(polygons[0][0]);
}

/** Positions of the tidied polygons that are invalid by the OGC rules, which PostGIS applies. */
export async function findInvalid(shapes: readonly (Shape | null)[]): Promise<number[]> {
  const doubtful = [...shapes.keys()].filter((i) => isArea(shapes[i]) && !isPlainlyValid(shapes[i]));
  if (doubtful.length === 0) return [];
  const { isValid } = await import('./jsts.ts');
  return doubtful.filter((i) => !isValid(shapes[i] as Area));
}

/** Repair takes minutes for a few hundred vertices joined in the wrong order, and gives only confetti. */
const MAX_CROSSINGS = 500;

export function isTangled(area: Area): boolean {
  const edges = polygonsOf(area)
    .flat()
    .flatMap((ring) => ring.slice(1).map((to, i) => [ring[i], to]));
  const boxes = edges.map((edge) => boxOf(edge) as Box);
  const index = new Flatbush(edges.length);
  for (const box of boxes) index.add(...box);
  index.finish();
  let crossings = 0;
  return edges.some(([a, b], i) => {
    for (const j of index.search(...boxes[i], (other) => other > i)) {
      const [c, d] = edges[j];
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) crossings++;
    }
    return crossings > MAX_CROSSINGS;
  });
}
