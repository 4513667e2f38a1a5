import { CLOSEST_FT, REFERENCE_FT } from './propagation.ts';
import { aside, groundFactor, type Edge, type SoundLine } from './sound-line.ts';
import { shown, type Term } from './term.ts';

/** A barrier's attenuation against the path difference P. */
export interface BarrierCurve {
  attenuationDb: (pathDifferenceFt: number) => number;
  equation: string;
}

/** The form of FRA 2012, Table 5-3, and of the last equation of FTA 2006, Table 6-9. */
export const tanhCurve = (a: number, b: number, mostDb: number): BarrierCurve => ({
  attenuationDb: (pathDifferenceFt) => {
    if (pathDifferenceFt <= 0) return 0;
    const root = Math.sqrt(pathDifferenceFt);
    return Math.max(0, Math.min(mostDb, 20 * Math.log10((a * root) / Math.tanh(b * root)) + 5));
  },
  equation: `min(${mostDb}, 20 log(${a} √P / tanh(${b} √P)) + 5)`,
});

/** One manual's treatment of edges, for one kind of source. */
export interface BarrierRule {
  curveFor: (edge: Edge) => BarrierCurve;
  /** Whether an edge, in lifting the path, forfeits some of the ground's attenuation. */
  liftsPath: (edge: Edge) => boolean;
  source: string;
}

function edgeLossDb(edge: Edge, share: number, line: SoundLine, rule: BarrierRule, terms?: Term[]): number {
  const curve = rule.curveFor(edge);
  const attenuationDb = curve.attenuationDb(edge.pathDifferenceFt);
  const lifts = rule.liftsPath(edge);
  const without = lifts ? groundFactor(line.effectiveHeightFt, line.ground) : 0;
  const behind = lifts ? groundFactor(line.effectiveHeightFt + edge.heightFt, line.ground) : 0;
  const distanceFt = Math.max(CLOSEST_FT, line.distanceFt);
  const lossDb = Math.max(0, attenuationDb - 10 * (without - behind) * Math.log10(distanceFt / REFERENCE_FT));
  if (terms) {
    const what = edge.kind === 'terrain' ? 'the ground’s edge' : `a wall in ${shown(100 * share)}% of the view`;
    const lost =
      without === behind
        ? ''
        : `, less 10 × (${shown(without)} − ${shown(behind)}) × log(${shown(distanceFt)} / ${REFERENCE_FT}) of ` +
          `ground attenuation lost, as Heff rises by ${shown(edge.heightFt)} ft`;
    const path = `P = ${Number(edge.pathDifferenceFt.toPrecision(3))} ft`;
    const detail = `${path}, so ${curve.equation} = ${shown(attenuationDb)}${lost}`;
    terms.push(aside(`Insertion loss of ${what}`, lossDb, detail, rule.source));
  }
  return lossDb;
}

/** A trace gives no more shares of the view than this a line each. */
const MOST_WALL_LINES = 3;

function listedWalls(line: SoundLine, rule: BarrierRule): Term {
  const parts = line.walls.map((wall) => ({ ...wall, lossDb: edgeLossDb(wall, wall.share, line, rule) }));
  const hidden = parts.reduce((sum, { share }) => sum + share, 0);
  const passing = parts.reduce((sum, { share, lossDb }) => sum + share * 10 ** (-lossDb / 10), 0);
  const list = parts.map(
    (part) => `${shown(100 * part.share)}%, ${shown(part.pathDifferenceFt)}, ${shown(part.lossDb)}`,
  );
  const detail = `The mean by energy. Each part's share, P in feet and loss: ${list.join('; ')}`;
  const label = `Insertion loss of walls in ${shown(100 * hidden)}% of the view`;
  return aside(label, -10 * Math.log10(passing / hidden), detail, rule.source);
}

/**
 * What the terrain and the walls take off together. Shares of the view add by energy. Two edges never add: behind a
 * wall the greater of its loss and the terrain's holds, so that no wall makes a place louder.
 */
export function insertionLossDb(line: SoundLine, rule: BarrierRule, terms?: Term[]): number {
  const terrainDb = line.terrain ? edgeLossDb(line.terrain, 1, line, rule, terms) : 0;
  if (line.walls.length === 0) return terrainDb;
  let passing = 0;
  let open = 1;
  const isListed = line.walls.length > MOST_WALL_LINES;
  for (const wall of line.walls) {
    const lossDb = edgeLossDb(wall, wall.share, line, rule, isListed ? undefined : terms);
    passing += wall.share * 10 ** (-Math.max(terrainDb, lossDb) / 10);
    open -= wall.share;
  }
  if (isListed) terms?.push(listedWalls(line, rule));
  return Math.max(terrainDb, -10 * Math.log10(passing + Math.max(0, open) * 10 ** (-terrainDb / 10)));
}

/** How the figures that `insertionLossDb` lists make its result. */
export function insertionLossText({ terrain, walls }: SoundLine): string {
  if (walls.length === 0) return terrain ? 'The insertion loss above' : 'Nothing breaks the line of sight';
  const open = 1 - walls.reduce((sum, { share }) => sum + share, 0);
  if (walls.length === 1 && open < 1e-6) return terrain ? 'The greater loss above' : 'The insertion loss above';
  const rest = open < 1e-6 ? '' : `, with no wall in ${shown(100 * open)}%`;
  return `The losses above, added by energy over their shares of the view${rest}`;
}
