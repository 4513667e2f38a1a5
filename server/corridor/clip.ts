import { Clipper, ClipType, EndType, FillRule, JoinType, PolyTree64, type Path64, type PolyPath64 } from 'clipper2-ts';
import type { MultiPolygon, Position } from 'geojson';
import { LONGEST_STEP_FT } from './ground.ts';
import { signedAreaSqFt } from './outline.ts';
import { between, spanFt, type Plane, type Xy } from './plane.ts';

// Clipper works in whole numbers.
const STEPS_PER_FT = 100;
const STEPS_PER_DEGREE = 1e8;

/** Arcs and simplified lines stray by this share of a radius at most, which is 0.01 dB. */
export const RADIUS_TOLERANCE = 0.0015;

const toPath = (ring: readonly Xy[]): Path64 =>
  ring.map(({ x, y }) => ({ x: Math.round(x * STEPS_PER_FT), y: Math.round(y * STEPS_PER_FT) }));
const toLine = (path: Path64): Xy[] => path.map(({ x, y }) => ({ x: x / STEPS_PER_FT, y: y / STEPS_PER_FT }));
const toRing = (path: Path64): Xy[] => toLine([...path, path[0]]);

/** Twice the area over the perimeter: the width of a long strip. */
export function meanWidthFt(ring: readonly Xy[]): number {
  const perimeterFt = ring.reduce((sum, vertex, i) => (i > 0 ? sum + spanFt(ring[i - 1], vertex) : 0), 0);
  return (2 * Math.abs(signedAreaSqFt(ring))) / (perimeterFt || 1);
}

export const intersect = (one: readonly Xy[][], other: readonly Xy[][]): Xy[][] =>
  Clipper.intersect(one.map(toPath), other.map(toPath), FillRule.NonZero).map(toRing);

const union = (rings: readonly Xy[][]): Xy[][] => Clipper.union(rings.map(toPath), FillRule.NonZero).map(toRing);

export function simplify(line: readonly Xy[], toleranceFt: number): Xy[] {
  if (line.length < 3) return [...line];
  // Halved first, because the method needs a line's ends to be apart.
  const middle = line.length >> 1;
  const [head, tail] = [line.slice(0, middle + 1), line.slice(middle)].map((half) =>
    toLine(Clipper.ramerDouglasPeucker(toPath(half), toleranceFt * STEPS_PER_FT)),
  );
  return [...head, ...tail.slice(1)];
}

/** The rings around everything within a distance of a line. */
export function buffer(line: readonly Xy[], radiusFt: number): Xy[][] {
  const toleranceFt = radiusFt * RADIUS_TOLERANCE;
  const path = toPath(simplify(line, toleranceFt));
  const [radius, arcTolerance] = [radiusFt * STEPS_PER_FT, toleranceFt * STEPS_PER_FT];
  return Clipper.inflatePaths([path], radius, JoinType.Round, EndType.Round, 2, arcTolerance).map(toRing);
}

/** Clipper may let a ring touch itself, which OGC does not. Parts it into simple loops. */
function simpleLoops(path: Path64): Path64[] {
  const loops: Path64[] = [];
  const open: Path64 = [];
  const placeOf = new Map<string, number>();
  for (const vertex of path) {
    const place = placeOf.get(`${vertex.x},${vertex.y}`);
    if (place !== undefined) {
      const loop = open.splice(place);
      for (const { x, y } of loop) placeOf.delete(`${x},${y}`);
      loops.push(loop);
    }
    placeOf.set(`${vertex.x},${vertex.y}`, open.push(vertex) - 1);
  }
  return [...loops, open].filter((loop) => Clipper.area(loop) !== 0);
}

function polygonsOf(parent: PolyPath64): Path64[][] {
  const childrenOf = (node: PolyPath64): PolyPath64[] => Array.from({ length: node.count }, (_, i) => node.child(i));
  return childrenOf(parent).flatMap((shell) => {
    const loops = [shell, ...childrenOf(shell)].flatMap((node) => simpleLoops(node.poly ?? []));
    const outers = loops.filter((loop) => Clipper.isPositive(loop));
    const holes = loops.filter((loop) => !Clipper.isPositive(loop));
    const OUTSIDE = 2;
    const holesOf = (outer: Path64): Path64[] =>
      holes.filter(
        (hole) => outers.length === 1 || hole.every((p) => Number(Clipper.pointInPolygon(p, outer)) !== OUTSIDE),
      );
    return [...outers.map((outer) => [outer, ...holesOf(outer)]), ...childrenOf(shell).flatMap(polygonsOf)];
  });
}

/** The union of some rings as a valid WGS84 polygon, or null if it is empty. */
export function toMultiPolygon(rings: readonly Xy[][], plane: Plane): MultiPolygon | null {
  const solid = union(rings).filter((ring) => meanWidthFt(ring) > 5 / STEPS_PER_FT);
  if (solid.length === 0) return null;

  const steps = (point: Xy): number[] => plane.toLonLat(point).map((degrees) => Math.round(degrees * STEPS_PER_DEGREE));
  const [originX, originY] = steps(solid[0][0]);
  const paths = solid.map((ring) =>
    ring.slice(1).flatMap((to, i) => {
      const parts = Math.ceil(spanFt(ring[i], to) / LONGEST_STEP_FT);
      return Array.from({ length: parts }, (_, part) => {
        const [x, y] = steps(between(ring[i], to, part / parts));
        return { x: x - originX, y: y - originY };
      });
    }),
  );
  // United again on the grid that is written out, so that rounding cannot make edges cross.
  const tree = new PolyTree64();
  Clipper.booleanOpWithPolyTree(ClipType.Union, paths, null, tree, FillRule.Positive);
  const toPositions = (path: Path64): Position[] =>
    [...path, path[0]].map(({ x, y }) => [(x + originX) / STEPS_PER_DEGREE, (y + originY) / STEPS_PER_DEGREE]);
  return { type: 'MultiPolygon', coordinates: polygonsOf(tree).map((polygon) => polygon.map(toPositions)) };
}
