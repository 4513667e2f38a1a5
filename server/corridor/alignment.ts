import { chain, lengthFt, type Vertex } from './chain.ts';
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
  /** Pieces that were left out as drawn twice, each with a piece that was kept in its place. */
  overdrawn: [dropped: number, kept: number][];
}

export interface Alignment extends Stationed {
  /** This drawing's own ends. */
  pin: Pin;
  /** How far the pinned origin lies from this drawing, or null if the ends have not moved. */
  pinOffsetFt: number | null;
}

export const MOST_STRETCHES = 1000;
/** A line that stays this near another is the same track drawn again. */
const OVERDRAWN_FT = 2;

/** Leaves out any stretch that lies wholly on an earlier one. */
function withoutOverdrawn(stretches: Vertex[][], overdrawn: Chained['overdrawn']): Vertex[][] {
  const kept: { stretch: Vertex[]; index: LineIndex }[] = [];
  for (const stretch of stretches) {
    const host = kept.find(({ index }) =>
      stretch.every((vertex, i) =>
        [0, 0.25, 0.5, 0.75].every((share) =>
          index.isWithin(between(vertex, stretch[i + 1] ?? vertex, share), OVERDRAWN_FT),
        ),
      ),
    );
    // Here a station is the number of the vertex, which leads back to its piece.
    if (!host)
      kept.push({ stretch, index: new LineIndex([stretch.map(({ x, y }, stationFt) => ({ x, y, stationFt }))]) });
    else {
      for (let i = 1; i < stretch.length; i++) {
        const { stationFt } = host.index.fromPoint(between(stretch[i - 1], stretch[i], 0.5));
        overdrawn.push([stretch[i].piece, host.stretch[Math.ceil(stationFt)].piece]);
      }
    }
  }
  return kept.map(({ stretch }) => stretch);
}

/** Chains pieces that come unordered, reversed, slightly apart or drawn twice. Pieces of no length vanish. */
export function chainPieces(pieces: readonly Piece[], plane: Plane): Chained {
  const overdrawn: Chained['overdrawn'] = [];
  const seen = new Map<string, number>();
  const distinct = pieces.filter(({ line, piece }) => {
    const first = seen.get(line.join()) ?? seen.get(line.toReversed().join());
    if (first === undefined) seen.set(line.join(), piece);
    else overdrawn.push([piece, first]);
    return first === undefined;
  });
  const lines = distinct
    .map(({ line, piece }) => densify(line).map((lonLat) => ({ lonLat, piece, ...plane.toXy(lonLat) })))
    .map((line) => ({ line, lengthFt: lengthFt(line) }))
    .filter((entry) => entry.lengthFt > 0.01)
    .sort((a, b) => b.lengthFt - a.lengthFt)
    .map(({ line }) => line);
  const { stretches, bridged } = chain(lines);
  // So many are refused by the caller, and comparing them all would be slow.
  const kept = stretches.length > 2 * MOST_STRETCHES ? stretches : withoutOverdrawn(stretches, overdrawn);
  const duplicates = pieces.length - distinct.length + stretches.length - kept.length;
  return { stretches: kept, bridged, duplicates, overdrawn };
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
