import { adjust, shown, type Term } from '../term.ts';
import type { Mode } from './metrics.ts';

/** The microphone, from the track's centerline and over the rail. */
export const POSITIONS = {
  1: { distanceM: 7.5, heightM: 1.2 },
  2: { distanceM: 7.5, heightM: 3.5 },
  3: { distanceM: 25, heightM: 3.5 },
  4: { distanceM: 30, heightM: 1.2 },
} as const;
export type Position = keyof typeof POSITIONS;
export const POSITION_NUMBERS = [1, 2, 3, 4] as const;

export const positionText = (position: Position): string =>
  `${POSITIONS[position].distanceM} m out, ${POSITIONS[position].heightM} m up`;

/** FRA 2022, Table 10: one type of train at one site, at positions 1, 2 and 3. */
export const POSITION_TABLE = [
  { speedKmh: 271, levelsDba: [93.2, 95.8, 82.0] },
  { speedKmh: 341, levelsDba: [96.5, 98.0, 85.5] },
  { speedKmh: 386, levelsDba: [98.5, 100.1, 88.1] },
] as const;

const SOURCE = 'FRA 2022, Table 10';

function nearestRow(speedKmh: number): readonly number[] {
  const gap = (row: { speedKmh: number }): number => Math.abs(row.speedKmh - speedKmh);
  return POSITION_TABLE.toSorted((a, b) => gap(a) - gap(b))[0].levelsDba;
}

/** Linear in speed between the rows, and held beyond them. */
function interpolatedRow(speedKmh: number): readonly number[] {
  const [below, above] = POSITION_TABLE.slice(speedKmh <= POSITION_TABLE[1].speedKmh ? 0 : 1);
  const share = Math.min(1, Math.max(0, (speedKmh - below.speedKmh) / (above.speedKmh - below.speedKmh)));
  return below.levelsDba.map((dba, i) => dba + share * (above.levelsDba[i] - dba));
}

/** The table has no position 4, which is reached from position 3 by distance alone. */
function spreadingTerm(from: Position, to: Position): Term {
  const [fromM, toM] = [POSITIONS[from].distanceM, POSITIONS[to].distanceM];
  const source = "Reconstructed from FRA 2022's Tables 19 and 25";
  return adjust(`Position ${from} to ${to}`, 10 * Math.log10(fromM / toM), `10 log(${fromM} / ${toM})`, source);
}

/** Takes a level to another microphone, at the speed of the test. */
export function positionTerms(levelDba: number, from: Position, to: Position, testKmh: number, mode: Mode): Term[] {
  if (from === to) return [];
  if (to === 4) return [...positionTerms(levelDba, from, 3, testKmh, mode), spreadingTerm(3, 4)];
  if (from === 4) {
    const nearer = spreadingTerm(4, 3);
    return [nearer, ...positionTerms(levelDba + (nearer.value ?? 0), 3, to, testKmh, mode)];
  }
  const row = mode === 'report' ? nearestRow(testKmh) : interpolatedRow(testKmh);
  const [fromDba, toDba] = [row[from - 1], row[to - 1]];
  const label = `Position ${from} to ${to}`;
  if (mode === 'recommended')
    return [adjust(label, toDba - fromDba, `${shown(toDba)} − ${shown(fromDba)}, for ${shown(testKmh)} km/h`, SOURCE)];
  const detail = `The decibels themselves are multiplied by ${toDba} / ${fromDba}`;
  return [adjust(label, levelDba * (toDba / fromDba - 1), detail, 'FRA 2022, Table 13')];
}
