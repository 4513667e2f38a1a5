import { adjust, shown, type Term } from '../term.ts';

export const SLOWEST_KMH = 80;
export const FASTEST_KMH = 400;

export const speedLawHolds = (speedKmh: number): boolean => speedKmh >= SLOWEST_KMH && speedKmh <= FASTEST_KMH;

/** FRA 2022, section 2.7. */
export const speedFactor = (speedKmh: number): number => 0.0625 * speedKmh + 25;

const label = (testKmh: number, toKmh: number): string => `${shown(testKmh)} to ${shown(toKmh)} km/h`;

function logTerm(factor: number, testKmh: number, toKmh: number, source: string): Term {
  const detail = `${shown(factor)} log(${shown(toKmh)} / ${shown(testKmh)})`;
  return adjust(label(testKmh, toKmh), factor * Math.log10(toKmh / testKmh), detail, source);
}

/** The factor is that of the speed to be reached, so two steps do not equal one: always start from the test's. */
export const speedTerm = (testKmh: number, toKmh: number): Term =>
  logTerm(speedFactor(toKmh), testKmh, toKmh, 'FRA 2022, section 2.7, as reconstructed from its Tables 15 and 17');

/** For an SEL: a slower train takes longer to pass. */
export const durationTerm = (testKmh: number, toKmh: number): Term =>
  adjust(
    'Time to pass',
    10 * Math.log10(testKmh / toKmh),
    `10 log(${shown(testKmh)} / ${shown(toKmh)})`,
    'The definition of SEL',
  );

export type EuSpeed = 80 | 250;

/** The regulation's own way to its two reference speeds. */
export const euSpeedTerm = (testKmh: number, toKmh: EuSpeed): Term =>
  logTerm(toKmh === 80 ? 30 : 50, testKmh, toKmh, 'Regulation (EU) 1304/2014, as FRA 2022 gives it for Table 16');

/** Where a level that rises with speed reaches a limit. Null if it is over at 80 km/h; 400 if it never is. */
export function fastestWithinKmh(levelAt: (speedKmh: number) => number, limitDba: number): number | null {
  let [within, over] = [SLOWEST_KMH, FASTEST_KMH];
  if (levelAt(within) > limitDba) return null;
  if (levelAt(over) <= limitDba) return over;
  while (over - within > 1e-4) {
    const middle = (within + over) / 2;
    if (levelAt(middle) <= limitDba) within = middle;
    else over = middle;
  }
  return within;
}
