// Draws the regions of a field. An edge is smoothed and thinned only by sliding along its gates, so no sample changes
// sides, no ring crosses another, and a region stays inside the one that holds it.
import { BoxIndex } from './box-index.ts';
import { FieldMesh, placeOf, type Field, type Gate, type Precision, type Sample } from './field-mesh.ts';
import { contains, outlineOfRings } from './outline.ts';
import { between, boxAt, boxOf, leftOf, spanFt, type Xy } from './plane.ts';

export interface Region extends Precision {
  /** An earlier region, whose margin is nowhere less than this one's. */
  within?: number;
}

export interface Tracing {
  field: Field;
  regions: readonly Region[];
  /** Where to look first. A region that runs on far past them is cut off. */
  seeds: readonly Xy[];
  /** Samples that must end up on their own side of every edge. */
  pins?: readonly Sample[];
  /** How many times `cellFt` and `jumpFt` will do at a place. */
  coarsenessAt?: (at: Xy) => number;
  /** An island or a hole smaller than this is left out, unless it holds a pin. */
  speckSqFt?: number;
}

/** An edge keeps this clear of samples and of the edge around it, so that rounding cannot carry it over them. */
const SMOOTH_GAP_FT = 0.05;
/** The same at a jump, as a share of `jumpFt`. */
const JUMP_GAP = 0.25;
const SMOOTHING_PASSES = 3;
/** Once smoothed, an edge may stray by this share of `jumpFt` to save vertices. */
const THINNING = 0.1;

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

function limit(gate: Gate, least: number, most: number): void {
  gate.least = clamp(gate.least, least, most);
  gate.most = clamp(gate.most, least, most);
  gate.share = clamp(gate.share, gate.least, gate.most);
}

/** The share at which the line through two points meets a gate. Not finite if they run side by side. */
function meeting({ inner, outer }: Gate, a: Xy, b: Xy): number {
  const innerSide = leftOf(a, b, inner);
  return innerSide / (innerSide - leftOf(a, b, outer));
}

/** A jump lies somewhere in its gate. This puts it in line with its neighbours, or the edge would be a saw. */
function smooth(loop: readonly Gate[], jumpFt: number): void {
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    for (const [i, gate] of loop.entries()) {
      if (!gate.isJump) continue;
      const { inner, outer } = gate;
      const aim = between(placeOf(loop.at(i - 1) as Gate), placeOf(loop[(i + 1) % loop.length]), 0.5);
      const along = (aim.x - inner.x) * (outer.x - inner.x) + (aim.y - inner.y) * (outer.y - inner.y);
      gate.share = clamp((gate.share + along / spanFt(inner, outer) ** 2) / 2, gate.least, gate.most);
    }
  }
  for (const gate of loop) {
    const slack = (THINNING * jumpFt) / spanFt(gate.inner, gate.outer);
    if (gate.isJump) limit(gate, gate.share - slack, gate.share + slack);
  }
}

/** Douglas and Peucker's method, but a chord stands only if it passes through every gate on its way, in order. */
function thin(loop: readonly Gate[]): Xy[] {
  const at = (i: number): Gate => loop[i % loop.length];
  const ring: Xy[] = [];
  const third = Math.floor(loop.length / 3);
  const ends = [loop.length, 2 * third, third];
  for (let from = 0; ends.length > 0;) {
    const to = ends[ends.length - 1];
    const [a, b] = [placeOf(at(from)), placeOf(at(to))];
    let [passes, reached, farthest, farthestSide] = [true, 0, from + 1, 0];
    for (let i = from + 1; i < to; i++) {
      const gate = loop[i];
      const side = Math.abs(leftOf(a, b, placeOf(gate)));
      if (side > farthestSide) [farthest, farthestSide] = [i, side];
      if (!passes) continue;
      const share = meeting(gate, a, b);
      const { x, y } = between(gate.inner, gate.outer, share);
      const along = ((x - a.x) * (b.x - a.x) + (y - a.y) * (b.y - a.y)) / spanFt(a, b) ** 2;
      passes = share >= gate.least && share <= gate.most && along > reached && along < 1;
      reached = along;
    }
    if (!passes) {
      ends.push(farthest);
      continue;
    }
    for (let i = from + 1; i < to; i++) loop[i].share = meeting(loop[i], a, b);
    ring.push(a);
    from = ends.pop() as number;
  }
  return [...ring, ring[0]];
}

/** A frame well outside some points, and the field cut off at it, so that every edge closes. */
function framed(field: Field, points: readonly Xy[], regions: number): { corners: Xy[]; field: Field } {
  const { minX, minY, maxX, maxY } = boxOf(points);
  const clearFt = Math.max(maxX - minX, maxY - minY, 1);
  const [west, south, east, north] = [minX - clearFt, minY - clearFt, maxX + clearFt, maxY + clearFt];
  const outside = Array.from({ length: regions }, () => -1);
  return {
    corners: [west, east].flatMap((x) => [south, north].map((y) => ({ x, y }))),
    field: (at) => (at.x > west && at.x < east && at.y > south && at.y < north ? field(at) : outside),
  };
}

/** For each region, closed rings with the inside on their left. */
export function traceField(tracing: Tracing): Xy[][][] {
  const { field: unbounded, regions, seeds, pins = [], speckSqFt = 0, coarsenessAt } = tracing;
  if (seeds.length + pins.length === 0) return regions.map(() => []);
  const { corners, field } = framed(unbounded, [...seeds, ...pins], regions.length);
  // Of samples at one place only one can stand, so pins come first.
  const places = new Set<string>();
  const isFirst = ({ x, y }: Xy): boolean =>
    places.size < places.add(`${Math.round(10 * x)} ${Math.round(10 * y)}`).size;
  const samples = [
    ...pins.filter(isFirst),
    ...[...seeds, ...corners].filter(isFirst).map(({ x, y }) => ({ x, y, margins: field({ x, y }) })),
  ];
  const mesh = new FieldMesh(field, samples, regions, coarsenessAt);
  const pinned = new BoxIndex(pins, boxAt);
  const isKept = (ring: Xy[]): boolean => {
    const outline = outlineOfRings([ring]);
    return Math.abs(outline.areaSqFt) >= speckSqFt || pinned.within(outline.box).some((pin) => contains(outline, pin));
  };

  const drawn: Map<number, number>[] = [];
  return regions.map(({ within, jumpFt }, region) => {
    const shares = new Map<number, number>();
    drawn.push(shares);
    const rings = mesh.loops(region).map((loop) => {
      for (const gate of loop) {
        const gap = (gate.isJump ? JUMP_GAP * jumpFt : SMOOTH_GAP_FT) / spanFt(gate.inner, gate.outer);
        const end = (within === undefined ? undefined : drawn[within].get(gate.key)) ?? 1;
        const clear = Math.min(gap, end / 4);
        limit(gate, clear, end - clear);
      }
      smooth(loop, jumpFt);
      const ring = thin(loop);
      for (const { key, share } of loop) shares.set(key, share);
      return ring;
    });
    return speckSqFt > 0 ? rings.filter(isKept) : rings;
  });
}
