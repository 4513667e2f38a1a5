import { outward, reversed, type Vertex } from './chain.ts';
import { groundDistanceFt } from './ground.ts';
import { LineIndex, type Approach, type StationedXy } from './line-index.ts';
import { dot, heading, spanFt, type Plane, type Xy } from './plane.ts';

export type TrackVertex = Vertex & StationedXy;

/** How a stretch that touches no other end to end got its stations. */
export interface Link {
  kind: 'gap' | 'branch';
  at: TrackVertex;
  gapFt: number;
}

export interface Stationed {
  /** Stations rise along each. */
  stretches: TrackVertex[][];
  links: Link[];
}

/** A stretch that starts this near and doubles back is a parallel track, not the far side of a gap. */
const ALONGSIDE_FT = 200;

/** Stations a line from its first vertex, upward or downward, and returns it in rising order. */
function stationFrom(line: readonly Vertex[], firstFt: number, sign: 1 | -1): TrackVertex[] {
  let stationFt = firstFt;
  const stationed = line.map((vertex, i) => {
    if (i > 0) stationFt += sign * groundDistanceFt(line[i - 1].lonLat, vertex.lonLat);
    return Object.assign({}, vertex, { stationFt });
  });
  return sign > 0 ? stationed : reversed(stationed);
}

interface Waiting {
  line: Vertex[];
  nearest?: { approach: Approach; byLastEnd: boolean; host: TrackVertex[] };
}

function attach({ line, nearest }: Required<Waiting>, plane: Plane): { stretch: TrackVertex[]; link: Link } {
  const { approach, byLastEnd, host } = nearest;
  const away = byLastEnd ? reversed(line) : line;
  const gapFt = groundDistanceFt(away[0].lonLat, plane.toLonLat(approach.to));
  const runsUpStation = dot(outward(away, false), heading(approach.segment.a, approach.segment.b)) <= 0;
  const offTail = spanFt(approach.to, host[host.length - 1]) < 0.1;
  const offHead = spanFt(approach.to, host[0]) < 0.1;
  const continues = (offTail || offHead) && (runsUpStation === offTail || gapFt > ALONGSIDE_FT);

  const sign = (continues ? offTail : runsUpStation) ? 1 : -1;
  const stretch = stationFrom(away, approach.stationFt + (continues ? sign * gapFt : 0), sign);
  const at = stretch[sign > 0 ? 0 : stretch.length - 1];
  return { stretch, link: { kind: continues ? 'gap' : 'branch', at, gapFt } };
}

/** Stations the first stretch from 0, then each other from the nearest point of those already done. */
export function stationStretches(lines: readonly Vertex[][], plane: Plane): Stationed {
  const stretches = [stationFrom(lines[0], 0, 1)];
  const links: Link[] = [];
  const waiting = new Set(lines.slice(1).map((line): Waiting => ({ line })));
  while (waiting.size > 0) {
    const host = stretches[stretches.length - 1];
    const index = new LineIndex([host]);
    let next: Waiting | undefined;
    const gapOf = (entry?: Waiting): number => entry?.nearest?.approach.spanFt ?? Infinity;
    for (const entry of waiting) {
      for (const byLastEnd of [false, true]) {
        const approach = index.fromPoint(entry.line[byLastEnd ? entry.line.length - 1 : 0]);
        if (approach.spanFt < gapOf(entry)) entry.nearest = { approach, byLastEnd, host };
      }
      if (gapOf(entry) < gapOf(next)) next = entry;
    }
    const { stretch, link } = attach(next as Required<Waiting>, plane);
    waiting.delete(next as Waiting);
    stretches.push(stretch);
    links.push(link);
  }
  return { stretches, links };
}

/** The vertices with the lowest and the highest station. */
export function endsOf(stretches: readonly TrackVertex[][]): { first: TrackVertex; last: TrackVertex } {
  const tips = stretches.flatMap((line) => [line[0], line[line.length - 1]]).sort((a, b) => a.stationFt - b.stationFt);
  return { first: tips[0], last: tips[tips.length - 1] };
}

/** The station of a point beside the track, or on its straight extension past an end. */
export function stationOf(point: Xy, stretches: readonly TrackVertex[][]): { stationFt: number; offsetFt: number } {
  const approach = new LineIndex(stretches).fromPoint(point);
  const along = heading(approach.segment.a, approach.segment.b);
  const beyondFt = dot(along, { x: point.x - approach.to.x, y: point.y - approach.to.y });
  return { stationFt: approach.stationFt + beyondFt, offsetFt: approach.spanFt };
}

/** The same track with every station `s` changed to `sign * s + shiftFt`. */
export function restation({ stretches, links }: Stationed, sign: 1 | -1, shiftFt: number): Stationed {
  const moved = (vertex: TrackVertex): TrackVertex => ({ ...vertex, stationFt: sign * vertex.stationFt + shiftFt });
  return {
    stretches: stretches.map((line) => (sign > 0 ? line : reversed(line)).map(moved)),
    links: links.map((link) => ({ ...link, at: moved(link.at) })),
  };
}
