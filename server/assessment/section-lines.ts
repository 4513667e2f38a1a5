import { TREES_OVER_SIGHT_FT, type Screens } from '../acoustics/screens.ts';
import {
  levelGroundHeightFt,
  pathDifferenceFt,
  type Edge,
  type EdgeKind,
  type Ground,
  type SoundLine,
} from '../acoustics/sound-line.ts';
import { shown, type Manual } from '../acoustics/term.ts';
import { elevationAt, levelGround, lieOf, withEarthworks, type Lie } from '../corridor/cross-section.ts';
import type { GroundPoint } from '../corridor/terrain.ts';
import type { Stand } from '../corridor/trees.ts';
import type { Conditions, WallShare, Way } from './recorded-paths.ts';

/** What a source stands on, if it is on a track. */
export type Bed = Pick<Conditions, 'profile' | 'railHeightFt' | 'edgeOffsetFt'>;

/** A wall this near the centerline stands on the viaduct's deck or the embankment's shoulder. */
const ON_STRUCTURE_FT = 25;
/** FTA's "within 5 feet of the track", from the side of a car 10 ft wide. A wall drawn there may measure a hair more. */
export const NEAR_TRACK_FT = 10;
const NEAR_MARGIN_FT = 0.1;

export const standsOnStructure = ({ profile, edgeOffsetFt = 0 }: Bed, offsetFt: number): boolean =>
  (profile === 'aerial' || profile === 'embankment') && offsetFt <= Math.max(ON_STRUCTURE_FT, edgeOffsetFt + 1);

export const isNearTrack = (offsetFt: number): boolean => offsetFt <= NEAR_TRACK_FT + NEAR_MARGIN_FT;

/** A wall in the section. */
export interface PlacedWall {
  wall: WallShare;
  kind: EdgeKind;
  atFt: number;
  baseFt: number;
  topFt: number;
  onDeck: boolean;
}

export interface PlacedEdge extends Edge {
  atFt: number;
  topFt: number;
}

export interface PlacedLine extends SoundLine {
  terrain: PlacedEdge | null;
  walls: (PlacedEdge & { share: number })[];
}

/** A way as a vertical section, from which the line of a source at any height follows. Heights are on one datum. */
export class SectionLines {
  /** As built. */
  readonly ground: GroundPoint[];
  /** The top of rail, or the ground under a source that is on no track. */
  readonly railFt: number;
  readonly earFt: number;
  readonly wallParts: { share: number; walls: PlacedWall[] }[];
  readonly #way: Way;
  readonly #natural: GroundPoint[];
  readonly #lie: Lie;

  constructor(way: Way, bed: Bed | null) {
    const { distanceFt, land, walls = [], wallParts = [] } = way;
    const natural = land?.ground.map(([atFt, elevationFt]) => ({ atFt, elevationFt })) ?? levelGround(distanceFt);
    natural[natural.length - 1].atFt = distanceFt;
    const railFt = land?.railFt ?? bed?.railHeightFt ?? 0;
    const onDeck = bed?.profile === 'aerial' && railFt > natural[0].elevationFt;
    const isCut = railFt < natural[0].elevationFt || bed?.profile === 'shallow-cut' || bed?.profile === 'deep-cut';
    this.ground = bed ? withEarthworks(natural, { railFt, onDeck, isCut, edgeOffsetFt: bed.edgeOffsetFt }) : natural;
    this.railFt = railFt;
    this.#way = way;
    this.#natural = natural;
    this.#lie = lieOf(this.ground);
    this.earFt = this.#lie.receiverGroundFt + way.earFt;
    this.wallParts = wallParts.map(({ share, crossings }) => ({
      share,
      walls: crossings.map(([position, along, offsetFt]): PlacedWall => {
        const wall = walls[position];
        const atFt = along * distanceFt;
        const isRaised = bed !== null && standsOnStructure(bed, offsetFt);
        // On the side of a cut it stands on that side, and on the side of a fill it gains nothing from the fill.
        const baseFt = isRaised ? railFt : Math.min(elevationAt(natural, atFt), elevationAt(this.ground, atFt));
        const nearKind = wall.absorptive ? 'near-absorptive-wall' : 'near-wall';
        const kind = bed && isNearTrack(offsetFt) ? nearKind : 'wall';
        return { wall, kind, atFt, baseFt, topFt: baseFt + wall.heightFt, onDeck: isRaised && onDeck };
      }),
    }));
  }

  /** The elevation of a source some height over the rail. A maglev's guideway is under it, but never underground. */
  sourceFt(heightFt: number): number {
    return Math.max(this.railFt + heightFt, this.ground[0].elevationFt);
  }

  naturalAt(atFt: number): number {
    return elevationAt(this.#natural, atFt);
  }

  /** `isWorded` adds the arithmetic of the effective height, for a trace. */
  line(heightFt: number, ground: Ground, manual: Manual, isWorded = false): PlacedLine {
    const { distanceFt, earFt: hr } = this.#way;
    const { sourceGroundFt, hollowFt, wideCutFt } = this.#lie;
    const sourceFt = this.sourceFt(heightFt);
    const hs = sourceFt - sourceGroundFt;
    // Only FRA's text gives the case of a source in a wide cut (Example 5-1).
    const isInCut = manual === 'FRA 2012' && wideCutFt / 2 > hollowFt;
    const line: PlacedLine = {
      distanceFt,
      ground,
      effectiveHeightFt: levelGroundHeightFt(hs, hr) + (isInCut ? wideCutFt / 2 : hollowFt),
      riseFt: Math.abs(sourceFt - this.earFt),
      terrain: this.#terrainEdge(sourceFt),
      walls: [],
    };
    if (isWorded) {
      const hollow = hollowFt < 0.005 ? '' : ` + ${shown(hollowFt)} (the mean hollow of the ground)`;
      line.heightDetail = isInCut
        ? `(${shown(hs)} + ${shown(wideCutFt)} + ${shown(hr)}) / 2 (a source in a wide cut)`
        : `(${shown(hs)} + ${shown(hr)}) / 2${hollow}`;
    }
    for (const { share, walls } of this.wallParts) {
      let best: PlacedWall | undefined;
      let bestFt = 0;
      for (const wall of walls) {
        if (wall.onDeck && sourceFt < wall.baseFt) continue;
        const differenceFt = pathDifferenceFt(distanceFt, sourceFt, this.earFt, wall.atFt, wall.topFt);
        if (differenceFt > bestFt) [best, bestFt] = [wall, differenceFt];
      }
      if (best) line.walls.push({ share, ...this.#edge(best.kind, best.atFt, best.topFt, bestFt) });
    }
    return line;
  }

  /** The rows, and the trees that stand well over the line from a source some height over the rail. */
  screens(heightFt: number): Screens {
    const { rows, rowCount, trees = [] } = this.#way;
    let closure = 0;
    for (const row of rows) closure = Math.max(closure, row.closure);
    return {
      rows: rowCount,
      rowGapShare: rows.length > 0 ? 1 - closure : null,
      treeDepthsFt: trees.map((stands) => this.#treeDepthFt(stands, this.sourceFt(heightFt))),
    };
  }

  #terrainEdge(sourceFt: number): PlacedEdge | null {
    const { distanceFt } = this.#way;
    let best: GroundPoint | undefined;
    let bestFt = 0;
    for (let i = 1; i < this.ground.length - 1; i++) {
      const point = this.ground[i];
      const differenceFt = pathDifferenceFt(distanceFt, sourceFt, this.earFt, point.atFt, point.elevationFt);
      if (differenceFt > bestFt) [best, bestFt] = [point, differenceFt];
    }
    return best ? this.#edge('terrain', best.atFt, best.elevationFt, bestFt) : null;
  }

  /** Hb is over the ground at the edge's foot, but a berm or a fill under it counts toward it, and a hollow does not. */
  #edge(kind: EdgeKind, atFt: number, topFt: number, differenceFt: number): PlacedEdge {
    const { sourceGroundFt, receiverGroundFt } = this.#lie;
    const evenFt = sourceGroundFt + ((receiverGroundFt - sourceGroundFt) * atFt) / this.#way.distanceFt;
    const footFt = Math.min(Math.max(sourceGroundFt, receiverGroundFt), Math.max(evenFt, this.naturalAt(atFt)));
    return { kind, atFt, topFt, pathDifferenceFt: differenceFt, heightFt: Math.max(0, topFt - footFt) };
  }

  /** Stands come in order from the source, and may overlap. */
  #treeDepthFt(stands: readonly Stand[], sourceFt: number): number {
    const { distanceFt } = this.#way;
    const tall: [number, number][] = [];
    for (const [from, to, heightFt] of stands) {
      const spareFt = (along: number): number => {
        const sightFt = sourceFt + (this.earFt - sourceFt) * along;
        return this.naturalAt(along * distanceFt) + heightFt - sightFt - TREES_OVER_SIGHT_FT + 1e-9;
      };
      const bends = this.#natural.map(({ atFt }) => atFt / distanceFt).filter((along) => along > from && along < to);
      let a = from;
      for (const b of [...bends, to]) {
        const [atA, atB] = [spareFt(a), spareFt(b)];
        const level = a + ((b - a) * atA) / (atA - atB);
        if (atA >= 0 || atB >= 0) tall.push([atA >= 0 ? a : level, atB >= 0 ? b : level]);
        a = b;
      }
    }
    let [share, reached] = [0, 0];
    for (const [from, to] of tall.sort((p, q) => p[0] - q[0])) {
      share += Math.max(0, to - Math.max(from, reached));
      reached = Math.max(reached, to);
    }
    return share * distanceFt;
  }
}
