import { chain, type Vertex } from './chain.ts';
import { densify } from './ground.ts';
import { LineIndex } from './line-index.ts';
import { between, spanFt, type LonLat, type Plane } from './plane.ts';
import { endsOf, restation, stationOf, stationStretches, type Stationed } from './stationing.ts';

/** A drawn line, and the number by which the caller knows the feature that it came from. */
export interface Piece {
  line: LonLat[];
  piece: number;
}

/** The two ends of an alignment as first drawn. They hold its stations in place when it is redrawn. */
export interface Pin {
  start: LonLat;
  end: LonLat;
}

export interface Stationing {
  startFt?: number;
  reversed?: boolean;
  pin?: Pin | null;
}

export interface Chained {
  stretches: Vertex[][];
  bridged: number;
  duplicates: number;
}

export interface Alignment extends Stationed {
  /** This drawing's own ends. */
  pin: Pin;
  /** How far the pinned origin lies from this drawing, or null if the ends have not moved. */
  pinOffsetFt: number | null;
}

/** A line that stays this near another is the same track drawn again. */
const OVERDRAWN_FT = 2;

const lengthFt = (line: readonly Vertex[]): number =>
  line.reduce((sum, vertex, i) => (i > 0 ? sum + spanFt(line[i - 1], vertex) : 0), 0);

/** Leaves out any stretch that lies wholly on the first, which is the main one. */
function withoutOverdrawn([main, ...others]: Vertex[][]): Vertex[][] {
  if (!main) return [];
  const index = new LineIndex([main.map(({ x, y }) => ({ x, y, stationFt: 0 }))]);
  const isOnMain = (vertex: Vertex, i: number, line: Vertex[]): boolean =>
    [0, 0.25, 0.5, 0.75].every(
      (share) => index.fromPoint(between(vertex, line[i + 1] ?? vertex, share)).spanFt <= OVERDRAWN_FT,
    );
  return [main, ...others.filter((stretch) => !stretch.every(isOnMain))];
}

/** Chains pieces that come unordered, reversed, slightly apart or drawn twice. Pieces of no length vanish. */
export function chainPieces(pieces: readonly Piece[], plane: Plane): Chained {
  const seen = new Set<string>();
  const distinct = pieces.filter(({ line }) => {
    const isNew = !seen.has(line.join()) && !seen.has(line.toReversed().join());
    seen.add(line.join());
    return isNew;
  });
  const lines = distinct
    .map(({ line, piece }) => densify(line).map((lonLat) => ({ ...plane.toXy(lonLat), lonLat, piece })))
    .map((line) => ({ line, lengthFt: lengthFt(line) }))
    .filter((entry) => entry.lengthFt > 0.01)
    .sort((a, b) => b.lengthFt - a.lengthFt)
    .map(({ line }) => line);
  const { stretches, bridged } = chain(lines);
  const kept = withoutOverdrawn(stretches);
  return { stretches: kept, bridged, duplicates: pieces.length - distinct.length + stretches.length - kept.length };
}

/** Stations run from `startFt` in the direction of the longest piece, unless a pin or `reversed` says otherwise. */
export function stationAlignment(stretches: readonly Vertex[][], stationing: Stationing, plane: Plane): Alignment {
  const drawn = stationStretches(stretches, plane);
  const { first, last } = endsOf(drawn.stretches);
  const pin = { start: first.lonLat, end: last.lonLat };

  const pinned = [stationing.pin?.start ?? pin.start, stationing.pin?.end ?? pin.end].map((at) => plane.toXy(at));
  const unmoved = spanFt(pinned[0], first) < 0.1 && spanFt(pinned[1], last) < 0.1;
  const anchors = unmoved
    ? [first, last].map(({ stationFt }) => ({ stationFt, offsetFt: null }))
    : pinned.map((point) => stationOf(point, drawn.stretches));
  const [origin, toward] = stationing.reversed ? anchors.toReversed() : anchors;

  const sign = toward.stationFt >= origin.stationFt ? 1 : -1;
  const shiftFt = (stationing.startFt ?? 0) - sign * origin.stationFt;
  return { ...restation(drawn, sign, shiftFt), pin, pinOffsetFt: origin.offsetFt };
}
