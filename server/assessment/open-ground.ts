// Levels where nothing stands in the way, and bounds on the level anywhere.
import { toEnergy, toLevel, type Level } from '../acoustics/decibels.ts';
import type { Metric } from '../acoustics/exposure.ts';
import { selToLmaxDb } from '../acoustics/lmax.ts';
import type { Subsource, SubsourceLaw } from '../acoustics/passby.ts';
import { WILDLIFE_SEL_DBA, wildlifeDistanceFt } from '../acoustics/passby-zones.ts';
import { CLOSEST_FT, distanceLossDb, distanceToLevelFt, REFERENCE_FT } from '../acoustics/propagation.ts';
import { groundFactor, levelGroundHeightFt } from '../acoustics/sound-line.ts';
import { cutEdgeFt } from '../corridor/cross-section.ts';
import { Hearing } from './hearing.ts';
import type { Conditions, Emission, Operation, Way } from './recorded-paths.ts';

const STANDING_FT = 5;
/** Far past any study area. */
const FARTHEST_FT = 1e7;

export const openWay = (distanceFt: number): Way => ({
  distanceFt,
  earFt: STANDING_FT,
  isUpstairs: false,
  rows: [],
  rowCount: 0,
});

export const openLevelDba = ({ conditions, emissions }: Operation, metric: Metric, distanceFt: number): Level =>
  new Hearing(openWay(distanceFt), conditions).totalDba(emissions, metric);

export const isMonotone = ({ conditions: { profile, railHeightFt }, emissions }: Operation): boolean =>
  railHeightFt === 0 ||
  profile === 'aerial' ||
  emissions.every(({ propagation }) => propagation.analysis === 'general');

/** The least that is lost on the way to a standing ear on level ground, or else to any ear on any ground. */
export type Hearer = 'standing' | 'any';
export type Quantity = Metric | 'Lmax';

/** The distance within which the ground term is a gain. */
const GROUND_FROM_FT: Record<SubsourceLaw, number | null> = {
  propulsion: 29,
  'wheel-rail': 42,
  aerodynamic: null,
  locomotive: 29,
  'rail-car': 42,
  'rubber-tire': 29,
};

function leastLossDb(emission: Emission, subsource: Subsource, bed: Conditions, ft: number, hearer: Hearer): number {
  const { propagation, edgeCreditDb } = emission;
  if (propagation.analysis === 'general')
    return distanceLossDb(ft, propagation.slopeDb) + (hearer === 'any' ? edgeCreditDb : 0);
  const spreadingDb = 10 * Math.log10(ft / REFERENCE_FT);
  const fromFt = GROUND_FROM_FT[subsource.law];
  if (fromFt === null) return spreadingDb;
  if (ft < fromFt) return spreadingDb + 10 * groundFactor(0, propagation.ground) * Math.log10(ft / fromFt);
  // Near in, a steep path or a wide cut may take the ground's attenuation away.
  const { railHeightFt, edgeOffsetFt } = bed;
  const cutFt = railHeightFt < 0 ? cutEdgeFt(-railHeightFt, edgeOffsetFt) : 0;
  const sourceFt = Math.max(0, railHeightFt) + Math.max(0, subsource.heightFt);
  if (hearer === 'any' || ft <= 2 * Math.max(cutFt, Math.abs(railHeightFt) + sourceFt + STANDING_FT))
    return spreadingDb;
  const heightFt = levelGroundHeightFt(sourceFt, STANDING_FT);
  return spreadingDb + 10 * groundFactor(heightFt, propagation.ground) * Math.log10(ft / fromFt);
}

/** What the trains of a section never exceed at a distance, or beyond it. */
export function atMostDba(operation: Operation, quantity: Quantity, distanceFt: number, hearer: Hearer): number {
  const ft = Math.max(CLOSEST_FT, distanceFt);
  let energy = 0;
  for (const emission of operation.emissions) {
    const at50FtDba = quantity === 'Lmax' ? emission.selDba : emission.exposure[quantity].levelDba;
    if (at50FtDba === null) continue;
    for (const subsource of emission.subsources) {
      const lossDb = leastLossDb(emission, subsource, operation.conditions, ft, hearer);
      if (quantity !== 'Lmax') energy += toEnergy(subsource.selDba - lossDb + at50FtDba - emission.selDba);
      else {
        const peakLossDb = emission.manual === 'FTA 2006' ? 10 * Math.log10(ft / REFERENCE_FT) : lossDb;
        const lmaxDba = subsource.selDba - peakLossDb + selToLmaxDb(subsource, emission.speedMph, ft, '');
        energy = Math.max(energy, toEnergy(lmaxDba));
      }
    }
  }
  return toLevel(energy) ?? -Infinity;
}

/** The distance at which a test that holds near the track, and fails far from it, begins to fail. */
export function lastHoldingFt(
  holds: (distanceFt: number) => boolean,
  nearFt = CLOSEST_FT,
  farFt = FARTHEST_FT,
): number {
  if (!holds(nearFt)) return 0;
  while (farFt > nearFt * (1 + 1e-7)) {
    const middleFt = Math.sqrt(nearFt * farFt);
    if (holds(middleFt)) nearFt = middleFt;
    else farFt = middleFt;
  }
  return nearFt;
}

const SCAN_RATIO = 1.02;

/** The farthest distance at which a test holds, where it may fail nearer in too. It fails beyond `outerFt`. */
function outermostFt(holds: (distanceFt: number) => boolean, outerFt: number): number {
  for (let farFt = outerFt * SCAN_RATIO; farFt > CLOSEST_FT; farFt /= SCAN_RATIO) {
    const nearFt = Math.max(CLOSEST_FT, farFt / SCAN_RATIO);
    if (holds(nearFt)) return lastHoldingFt(holds, nearFt, farFt);
  }
  return 0;
}

export function openReachFt(operation: Operation, metric: Metric, levelDba: number): number {
  const holds = (ft: number): boolean => (openLevelDba(operation, metric, ft) ?? -Infinity) >= levelDba;
  if (isMonotone(operation)) return lastHoldingFt(holds);
  return outermostFt(
    holds,
    lastHoldingFt((ft) => atMostDba(operation, metric, ft, 'standing') >= levelDba),
  );
}

/** The spans of distance, farthest first, over which a section is at least so loud. A cut or a fill may part them. */
export function openSpansFt(operation: Operation, metric: Metric, levelDba: number): [from: number, to: number][] {
  const holds = (ft: number): boolean => (openLevelDba(operation, metric, ft) ?? -Infinity) >= levelDba;
  const spansFt: [number, number][] = [];
  for (let toFt = openReachFt(operation, metric, levelDba); toFt > 0;) {
    const fromFt = isMonotone(operation) ? 0 : outermostFt((ft) => ft < toFt && !holds(ft), toFt);
    spansFt.push([fromFt, toFt]);
    toFt = outermostFt((ft) => ft < fromFt && holds(ft), fromFt);
  }
  return spansFt;
}

/** How far out one passby exceeds the criterion for animals. */
export function openWildlifeFt(emission: Emission, conditions: Conditions): number {
  if (emission.propagation.analysis === 'general') return wildlifeDistanceFt(emission.selDba);
  // Inside 42 ft soft ground is a gain, of 4.2 dB at most.
  const outerFt = distanceToLevelFt(emission.selDba + 4.2, WILDLIFE_SEL_DBA, 10);
  return outermostFt((ft) => new Hearing(openWay(ft), conditions).selDba(emission) >= WILDLIFE_SEL_DBA, outerFt);
}

const STEP_RATIO = 2 ** (1 / 8);
const STEPS = Math.ceil(Math.log(FARTHEST_FT / CLOSEST_FT) / Math.log(STEP_RATIO));

/** The bound on all the sections of a track, tabulated by distance, since every search for the loudest asks it. */
export class Ceiling {
  readonly #operations: readonly Operation[];
  readonly #tables: Record<Hearer, Partial<Record<Quantity, number[]>>> = { standing: {}, any: {} };

  constructor(operations: readonly Operation[]) {
    this.#operations = operations;
  }

  atMostDba(quantity: Quantity, distanceFt: number, hearer: Hearer): number {
    return this.#operations.reduce(
      (most, each) => Math.max(most, atMostDba(each, quantity, distanceFt, hearer)),
      -Infinity,
    );
  }

  /** A distance beyond which no section is so loud. It errs long, by 9% at most. */
  reachFt(quantity: Quantity, levelDba: number, hearer: Hearer): number {
    const table = (this.#tables[hearer][quantity] ??= []);
    for (let step = 0; step < STEPS; step++) {
      if (step === table.length) table.push(this.atMostDba(quantity, CLOSEST_FT * STEP_RATIO ** step, hearer));
      if (table[step] < levelDba) return CLOSEST_FT * STEP_RATIO ** step;
    }
    return FARTHEST_FT;
  }
}
