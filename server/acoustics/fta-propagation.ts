import { insertionLossDb, insertionLossText, tanhCurve, type BarrierCurve, type BarrierRule } from './barriers.ts';
import { CLOSEST_FT, REFERENCE_FT } from './propagation.ts';
import { buildingsLossDb, buildingsText, treesLossDb, treesText, type Screens } from './screens.ts';
import { aside, groundFactor, groundFactorText, type EdgeKind, type SoundLine } from './sound-line.ts';
import { adjust, shown, type Term } from './term.ts';

/** `locomotive` is also the law of horns, rubber tires and highways. */
export type FtaLaw = 'stationary' | 'rail-car' | 'locomotive';

// FTA 2006, section 6.3.1.
const LAWS: Record<FtaLaw, { slopeDb: number; groundFromFt: number }> = {
  stationary: { slopeDb: 20, groundFromFt: 50 },
  'rail-car': { slopeDb: 10, groundFromFt: 42 },
  locomotive: { slopeDb: 10, groundFromFt: 29 },
};
const LAW_SOURCE = 'FTA 2006, section 6.3.1';
const SCREENS_SOURCE = 'FTA 2006, Table 6-10';

const nearTrackCurve = (baseDb: number, mostDb: number): BarrierCurve => ({
  attenuationDb: (pathDifferenceFt) => Math.max(0, Math.min(mostDb, 5.3 * Math.log10(pathDifferenceFt) + baseDb)),
  equation: `min(${mostDb}, 5.3 log P + ${baseDb})`,
});
const ANY_OTHER = tanhCurve(2.51, 4.46, 15);

// FTA 2006, Table 6-9.
export const FTA_BARRIER_CURVES: Record<EdgeKind, BarrierCurve> = {
  'near-wall': nearTrackCurve(6.7, 12),
  'near-absorptive-wall': nearTrackCurve(9.7, 15),
  wall: ANY_OTHER,
  terrain: ANY_OTHER,
};

const BARRIERS: BarrierRule = {
  curveFor: ({ kind }) => FTA_BARRIER_CURVES[kind],
  liftsPath: () => true,
  source: 'FTA 2006, Table 6-9',
};

// Each function here gives decibels lost. Given `terms`, it also adds its lines of the trace to them.

export function ftaSpreadingDb(law: FtaLaw, distanceFt: number, terms?: Term[]): number {
  const { slopeDb } = LAWS[law];
  const heldFt = Math.max(CLOSEST_FT, distanceFt);
  const lossDb = slopeDb * Math.log10(heldFt / REFERENCE_FT);
  if (terms) {
    const held = distanceFt < CLOSEST_FT ? `, held at ${CLOSEST_FT} ft` : '';
    terms.push(adjust('Distance', -lossDb, `−${slopeDb} log(${shown(heldFt)} / ${REFERENCE_FT})${held}`, LAW_SOURCE));
  }
  return lossDb;
}

/** G is that without any barrier, since the insertion loss allows for what a barrier forfeits. */
export function ftaGroundDb(law: FtaLaw, line: SoundLine, terms?: Term[]): number {
  const { groundFromFt } = LAWS[law];
  const heldFt = Math.max(CLOSEST_FT, line.distanceFt);
  const lossDb = 10 * groundFactor(line.effectiveHeightFt, line.ground) * Math.log10(heldFt / groundFromFt);
  terms?.push(
    adjust(
      'Ground',
      -lossDb,
      `−10 G log(${shown(heldFt)} / ${groundFromFt}); ${groundFactorText(line)}`,
      `${LAW_SOURCE} and Figure 6-5`,
    ),
  );
  return lossDb;
}

/** The largest of barriers, buildings and trees, never their sum. */
export function ftaShieldingDb(line: SoundLine, screens: Screens, terms?: Term[]): number {
  const barrierDb = insertionLossDb(line, BARRIERS, terms);
  const buildingsDb = buildingsLossDb(screens);
  const treesDb = treesLossDb(screens);
  const lossDb = Math.max(barrierDb, buildingsDb, treesDb);
  if (terms) {
    if (line.walls.length > 0)
      terms.push(aside('Barriers together', barrierDb, insertionLossText(line), BARRIERS.source));
    if (screens.rows > 0) terms.push(aside('Rows of buildings', buildingsDb, buildingsText(screens), SCREENS_SOURCE));
    if (screens.treeDepthsFt.length > 0) terms.push(aside('Trees', treesDb, treesText(screens), SCREENS_SOURCE));
    const largest = `The largest of barriers (${shown(barrierDb)}), buildings (${shown(buildingsDb)}) and trees (${shown(treesDb)})`;
    terms.push(adjust('Shielding', -lossDb, lossDb > 0 ? largest : 'Nothing shields it', SCREENS_SOURCE));
  }
  return lossDb;
}

/** All that the Detailed Analysis takes off a level at 50 ft. */
export const ftaPropagationDb = (law: FtaLaw, line: SoundLine, screens: Screens, terms?: Term[]): number =>
  ftaSpreadingDb(law, line.distanceFt, terms) + ftaGroundDb(law, line, terms) + ftaShieldingDb(line, screens, terms);
