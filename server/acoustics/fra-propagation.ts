import { insertionLossDb, insertionLossText, tanhCurve, type BarrierCurve, type BarrierRule } from './barriers.ts';
import { CLOSEST_FT, REFERENCE_FT } from './propagation.ts';
import { buildingsLossDb, buildingsText, treesLossDb, treesText, type Screens } from './screens.ts';
import { aside, groundFactor, groundFactorText, type SoundLine } from './sound-line.ts';
import { adjust, shown, type Term } from './term.ts';

export type FraClass = 'propulsion' | 'wheel-rail' | 'aerodynamic';

// FRA 2012, Table 5-3.
export const FRA_BARRIER_CURVES: Record<FraClass, BarrierCurve> = {
  propulsion: tanhCurve(2.51, 4.46, 15),
  'wheel-rail': tanhCurve(3.54, 6.27, 20),
  aerodynamic: tanhCurve(1.25, 2.22, 15),
};

const barrierRule = (law: FraClass): BarrierRule => ({
  curveFor: () => FRA_BARRIER_CURVES[law],
  // Example 5-1 makes no such correction for the edge of a cut.
  liftsPath: ({ kind }) => kind !== 'terrain' && law !== 'aerodynamic',
  source: 'FRA 2012, Table 5-3',
});

// Table 5-4. The ground takes nothing off aerodynamic noise.
const CLASSES: Record<FraClass, { groundFromFt: number | null; barriers: BarrierRule }> = {
  propulsion: { groundFromFt: 29, barriers: barrierRule('propulsion') },
  'wheel-rail': { groundFromFt: 42, barriers: barrierRule('wheel-rail') },
  aerodynamic: { groundFromFt: null, barriers: barrierRule('aerodynamic') },
};
const EQUATIONS = 'FRA 2012, Table 5-4';
const SCREENS_SOURCE = 'FRA 2012, Table 5-5';

/** Section 5.2.3 takes G as 0 on an open path whose rise is "of the same order" as its length. */
const STEEP_RISE_SHARE = 0.5;

function groundDb(fromFt: number, line: SoundLine, heldFt: number, terms?: Term[]): number {
  const isOpen = !line.terrain && line.walls.length === 0;
  // Inside `fromFt` the term is a gain, which is kept.
  if (isOpen && line.ground === 'soft' && heldFt > fromFt && (line.riseFt ?? 0) >= STEEP_RISE_SHARE * heldFt) {
    const detail = `G = 0, as the path rises or falls ${shown(line.riseFt ?? 0)} ft in ${shown(heldFt)} ft`;
    terms?.push(adjust('Ground', 0, detail, 'FRA 2012, section 5.2.3, step 2'));
    return 0;
  }
  const lossDb = 10 * groundFactor(line.effectiveHeightFt, line.ground) * Math.log10(heldFt / fromFt);
  terms?.push(
    adjust(
      'Ground',
      -lossDb,
      `−10 G log(${shown(heldFt)} / ${fromFt}); ${groundFactorText(line)}`,
      `${EQUATIONS} and Figure 5-3`,
    ),
  );
  return lossDb;
}

// Each function here gives decibels lost. Given `terms`, it also adds its lines of the trace to them.

/** What distance, the ground and barriers take off a subsource's SEL at 50 ft. */
export function fraSubsourceLossDb(law: FraClass, line: SoundLine, terms?: Term[]): number {
  const { groundFromFt, barriers } = CLASSES[law];
  const heldFt = Math.max(CLOSEST_FT, line.distanceFt);
  const spreadingDb = 10 * Math.log10(heldFt / REFERENCE_FT);
  if (terms) {
    const held = line.distanceFt < CLOSEST_FT ? `, held at ${CLOSEST_FT} ft` : '';
    terms.push(adjust('Distance', -spreadingDb, `−10 log(${shown(heldFt)} / ${REFERENCE_FT})${held}`, EQUATIONS));
  }
  const lostToGroundDb = groundFromFt === null ? 0 : groundDb(groundFromFt, line, heldFt, terms);
  const shieldingDb = insertionLossDb(line, barriers, terms);
  terms?.push(adjust('Shielding', -shieldingDb, insertionLossText(line), barriers.source));
  return spreadingDb + lostToGroundDb + shieldingDb;
}

/** The larger of buildings and trees. Unlike FTA's, it adds to what barriers take off. */
export function fraExcessDb(screens: Screens, terms?: Term[]): number {
  const buildingsDb = buildingsLossDb(screens);
  const treesDb = treesLossDb(screens);
  const lossDb = Math.max(buildingsDb, treesDb);
  if (terms && screens.treeDepthsFt.length === 0) {
    terms.push(adjust('Rows of buildings', -lossDb, buildingsText(screens), SCREENS_SOURCE));
  } else if (terms) {
    terms.push(
      aside('Rows of buildings', buildingsDb, buildingsText(screens), SCREENS_SOURCE),
      aside('Trees', treesDb, treesText(screens), SCREENS_SOURCE),
      adjust('Buildings or trees', -lossDb, 'The larger of the two', SCREENS_SOURCE),
    );
  }
  return lossDb;
}
