import { shown, type Term } from './term.ts';

export const GROUNDS = ['soft', 'hard'] as const;
export type Ground = (typeof GROUNDS)[number];

/** FTA 2006, Table 6-9, has an equation for each wall by the track, and one for any other wall and for terrain. */
export type EdgeKind = 'terrain' | 'wall' | 'near-wall' | 'near-absorptive-wall';

/** Something that breaks a line of sight. */
export interface Edge {
  kind: EdgeKind;
  pathDifferenceFt: number;
  /** Hb: what it adds to the effective height of the path. */
  heightFt: number;
}

/** The way from one source to one ear, in the numbers that both Detailed Analyses take. */
export interface SoundLine {
  /** Horizontal. */
  distanceFt: number;
  ground: Ground;
  /** Heff without any barrier. */
  effectiveHeightFt: number;
  /** The difference in height between the source and the ear. */
  riseFt?: number;
  /** How Heff came about, for the trace. */
  heightDetail?: string;
  /** The edge of a cut, a fill or a hill. It holds for the whole view. */
  terrain: Edge | null;
  /** The walls that break the line, each for its own share of the view. */
  walls: readonly (Edge & { share: number })[];
}

/** Heff on level ground (FRA 2012, Figure 5-3; FTA 2006, Figure 6-5). */
export const levelGroundHeightFt = (sourceFt: number, receiverFt: number): number => (sourceFt + receiverFt) / 2;

const SOFTEST = 0.66;

/** G. The limits at 5 and 42 ft are reconstructed: they are where the printed formula meets 0.66 and 0. */
export function groundFactor(effectiveHeightFt: number, ground: Ground): number {
  if (ground === 'hard') return 0;
  return effectiveHeightFt <= 5 ? SOFTEST : Math.max(0, Math.min(SOFTEST, 0.75 * (1 - effectiveHeightFt / 42)));
}

export function groundFactorText({ ground, effectiveHeightFt, heightDetail }: SoundLine): string {
  if (ground === 'hard') return 'G = 0 on hard ground';
  const height = `Heff = ${heightDetail ? `${heightDetail} = ` : ''}${shown(effectiveHeightFt)} ft`;
  return `G = ${shown(groundFactor(effectiveHeightFt, ground))} on soft ground, from ${height}`;
}

/** How much longer the way over an edge is than the straight one; 0 if the edge leaves the line of sight unbroken. */
export function pathDifferenceFt(
  distanceFt: number,
  sourceFt: number,
  receiverFt: number,
  edgeAtFt: number,
  edgeFt: number,
): number {
  const beyondFt = distanceFt - edgeAtFt;
  if ((edgeFt - sourceFt) * distanceFt <= (receiverFt - sourceFt) * edgeAtFt + 1e-9) return 0;
  const overFt =
    Math.sqrt(edgeAtFt ** 2 + (edgeFt - sourceFt) ** 2) + Math.sqrt(beyondFt ** 2 + (edgeFt - receiverFt) ** 2);
  return Math.max(0, overFt - Math.sqrt(distanceFt ** 2 + (receiverFt - sourceFt) ** 2));
}

export interface LevelGroundWall {
  /** From the source. */
  atFt: number;
  heightFt: number;
  kind?: EdgeKind;
  /** Of the view. By default all of it. */
  share?: number;
}

/** The line over level ground. Heights are above that ground. */
export function levelGroundLine(
  distanceFt: number,
  sourceFt: number,
  receiverFt: number,
  ground: Ground,
  walls: readonly LevelGroundWall[] = [],
): SoundLine {
  return {
    distanceFt,
    ground,
    effectiveHeightFt: levelGroundHeightFt(sourceFt, receiverFt),
    riseFt: Math.abs(sourceFt - receiverFt),
    terrain: null,
    walls: walls
      .map(({ atFt, heightFt, kind = 'wall', share = 1 }) => ({
        kind,
        heightFt,
        share,
        pathDifferenceFt: pathDifferenceFt(distanceFt, sourceFt, receiverFt, atFt, heightFt),
      }))
      .filter((wall) => wall.pathDifferenceFt > 0),
  };
}

/** A figure that a trace shows on the way, and that is no part of the sum. */
export const aside = (label: string, valueDb: number, detail: string, source: string): Term => ({
  label,
  value: valueDb,
  unit: 'dB',
  role: 'given',
  detail,
  source,
});
