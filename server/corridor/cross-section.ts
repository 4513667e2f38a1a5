// The vertical section from a track, or any other source, to an ear. Distances run from the source.
import type { GroundPoint } from './terrain.ts';

// The manuals draw their cuts and fills without widths. These give ordinary double-track earthworks.
export const ROADBED_HALF_WIDTH_FT = 15;
const SIDE_SLOPE = 1.5;
/** Ground that rises or falls more gently than 1 in 5 is the lie of the land, and no side of a cut or a fill. */
const GENTLEST_SIDE = 1 / 5;

/** What the track stands on. */
export interface Roadbed {
  /** The top of rail. */
  railFt: number;
  onDeck: boolean;
  /** To the top of a cut, the shoulder of a fill or the edge of a deck, where it is known. */
  edgeOffsetFt?: number;
  /** Whether that offset is the top of a cut. */
  isCut: boolean;
}

export const levelGround = (distanceFt: number): GroundPoint[] => [
  { atFt: 0, elevationFt: 0 },
  { atFt: distanceFt, elevationFt: 0 },
];

/** From the centerline to the top of a cut in level ground. */
export const cutEdgeFt = (depthFt: number, edgeOffsetFt?: number): number =>
  edgeOffsetFt ?? ROADBED_HALF_WIDTH_FT + SIDE_SLOPE * depthFt;

export function elevationAt(ground: readonly GroundPoint[], atFt: number): number {
  let i = 1;
  while (i < ground.length - 1 && ground[i].atFt < atFt) i++;
  const a = ground[i - 1];
  const b = ground[i];
  if (b.atFt <= a.atFt || atFt >= b.atFt) return b.elevationFt;
  return a.elevationFt + ((b.elevationFt - a.elevationFt) * (atFt - a.atFt)) / (b.atFt - a.atFt);
}

/** Where a side slope from the edge of the roadbed meets the natural ground; Infinity if it does not. */
function daylightFt(natural: readonly GroundPoint[], fromFt: number, railFt: number): number {
  const side = Math.sign(elevationAt(natural, fromFt) - railFt);
  let lastFt = fromFt;
  let lastGapFt = side * (elevationAt(natural, fromFt) - railFt);
  if (lastGapFt === 0) return fromFt;
  for (const { atFt, elevationFt } of natural) {
    if (atFt <= fromFt) continue;
    const gapFt = side * (elevationFt - railFt) - (atFt - fromFt) / SIDE_SLOPE;
    if (gapFt <= 0) return lastFt + ((atFt - lastFt) * lastGapFt) / (lastGapFt - gapFt);
    lastFt = atFt;
    lastGapFt = gapFt;
  }
  return Infinity;
}

/** The ground as built. The receiver keeps its own ground: a side that would pass it is steepened to end there. */
export function withEarthworks(
  natural: GroundPoint[],
  { railFt, onDeck, edgeOffsetFt, isCut }: Roadbed,
): GroundPoint[] {
  if (onDeck || (natural.length === 2 && natural[0].elevationFt === railFt && natural[1].elevationFt === railFt))
    return natural;
  const distanceFt = natural[natural.length - 1].atFt;
  const topFt = isCut ? edgeOffsetFt : undefined;
  const halfWidthFt = isCut ? ROADBED_HALF_WIDTH_FT : (edgeOffsetFt ?? ROADBED_HALF_WIDTH_FT);
  const bedFt = Math.min(halfWidthFt, topFt ?? Infinity, distanceFt);
  const meetsFt = Math.min(topFt ?? daylightFt(natural, bedFt, railFt), distanceFt);
  const built = [
    { atFt: 0, elevationFt: railFt },
    { atFt: bedFt, elevationFt: railFt },
    { atFt: meetsFt, elevationFt: elevationAt(natural, meetsFt) },
  ];
  for (const point of natural) if (point.atFt > meetsFt) built.push(point);
  return built;
}

/** The measures of a section that the figures for the effective path height take. */
export interface Lie {
  /** The ground from which the source's height is taken: the foot of a fill, or else the ground under it. */
  sourceGroundFt: number;
  receiverGroundFt: number;
  /** How far the ground lies, on average, under the straight line between those two. Zero if it bulges. */
  hollowFt: number;
  /** The depth of the cut in which the source lies, if the cut takes up half of the way or more. */
  wideCutFt: number;
}

export function lieOf(ground: readonly GroundPoint[]): Lie {
  const underFt = ground[0].elevationFt;
  const { atFt: distanceFt, elevationFt: receiverGroundFt } = ground[ground.length - 1];
  let [foot, top] = [ground[0], ground[0]];
  let [steepestFallFt, steepestRiseFt] = [0, 0];
  let areaSqFt = 0;
  for (let i = 1; i < ground.length; i++) {
    const point = ground[i];
    const gentleFt = GENTLEST_SIDE * Math.max(0, point.atFt - ROADBED_HALF_WIDTH_FT);
    const riseFt = point.elevationFt - underFt;
    if (-riseFt - gentleFt > steepestFallFt) [foot, steepestFallFt] = [point, -riseFt - gentleFt];
    if (riseFt - gentleFt > steepestRiseFt) [top, steepestRiseFt] = [point, riseFt - gentleFt];
    areaSqFt += ((point.atFt - ground[i - 1].atFt) * (point.elevationFt + ground[i - 1].elevationFt)) / 2;
  }
  const sourceGroundFt = foot.elevationFt;
  const hollowFt = distanceFt > 0 ? (sourceGroundFt + receiverGroundFt) / 2 - areaSqFt / distanceFt : 0;
  const cutFt = Math.min(top.elevationFt, receiverGroundFt) - underFt;
  return {
    sourceGroundFt,
    receiverGroundFt,
    hollowFt: Math.max(0, hollowFt),
    wideCutFt: top.atFt >= distanceFt / 2 && sourceGroundFt === underFt ? Math.max(0, cutFt) : 0,
  };
}
