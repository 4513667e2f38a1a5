import { start, type Term } from '../term.ts';
import { periodEvent, periodTerm, type EventLevels, type Mode } from './metrics.ts';
import { positionTerms, positionText, type Position } from './positions.ts';
import { durationTerm, euSpeedTerm, speedTerm, type EuSpeed } from './speed.ts';

/** How a pass-by was measured. */
export interface Test {
  position: Position;
  speedKmh: number;
  trainLengthM: number;
  mode: Mode;
}

export interface Target {
  position: Position;
  speedKmh: number;
}

/** A level as it was measured, with how it came from the record. */
export interface Measured {
  label: string;
  levelDba: number;
  detail: string;
  isSel?: boolean;
}

function atPosition({ label, levelDba, detail }: Measured, test: Test, position: Position): Term[] {
  return [
    start(label, levelDba, `${detail}, ${positionText(test.position)}`, 'The record'),
    ...positionTerms(levelDba, test.position, position, test.speedKmh, test.mode),
  ];
}

/** Position first, at the speed of the test, and then speed. The report shifts an SEL as it does any level. */
export function correctedTerms(measured: Measured, test: Test, { position, speedKmh }: Target): Term[] {
  const terms = atPosition(measured, test, position);
  if (speedKmh === test.speedKmh) return terms;
  terms.push(speedTerm(test.speedKmh, speedKmh));
  if (measured.isSel && test.mode === 'recommended') terms.push(durationTerm(test.speedKmh, speedKmh));
  return terms;
}

/** LpAeq,Tp at one of the EU's reference speeds. The report judges by its own speed law. */
export function normalizedTerms(leqTp: Measured, test: Test, position: Position, speedKmh: EuSpeed): Term[] {
  if (test.mode === 'report' || speedKmh === test.speedKmh) return correctedTerms(leqTp, test, { position, speedKmh });
  return [...atPosition(leqTp, test, position), euSpeedTerm(test.speedKmh, speedKmh)];
}

/** The Leq of a period in which `trains` like this one pass, and nothing else is heard. */
export function periodTerms(
  measured: (key: keyof EventLevels) => Measured,
  test: Test,
  target: Target,
  trains: number,
  periodS: number,
): Term[] {
  const [key, eventS] = periodEvent(test.mode, test.trainLengthM, target.speedKmh);
  return [...correctedTerms(measured(key), test, target), periodTerm(trains, eventS, periodS)];
}
