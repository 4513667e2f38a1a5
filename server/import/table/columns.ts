import { InputError } from '../../input-error.ts';
import { didYouMean, looseName, someOf } from '../../words.ts';
import { quoted } from '../feature-notes.ts';
import type { ReadOptions } from '../types.ts';

/** Column numbers. `degrees` is set where the names say longitude and latitude. */
export type CoordinateColumns = { x: number; y: number; degrees: boolean } | { wkt: number };

const DEGREE_SUFFIX = '(dd|deg|degrees|decimal|wgs84)?';
const LONGITUDE = new RegExp(`^(longitude|long|lon|lng)${DEGREE_SUFFIX}$`);
const LATITUDE = new RegExp(`^(latitude|lat)${DEGREE_SUFFIX}$`);
const WKT = /^(wkt|wktgeom|geometrywkt|geometry|geom|thegeom|shape)$/;

/** In order of preference. */
const PAIRS: [x: RegExp, y: RegExp][] = [
  [/^longitude$/, /^latitude$/],
  [LONGITUDE, LATITUDE],
  [/^x$/, /^y$/],
  [/^(pointx|xcoord(inate)?|easting)(ft|m)?$/, /^(pointy|ycoord(inate)?|northing)(ft|m)?$/],
];

const plain = (name: string): string => looseName(name).replace(/[^\p{L}\p{N}]/gu, '');

function columnsNamed(header: string[], wanted: string): number[] {
  const exact = [...header.keys()].filter((i) => header[i].trim() === wanted);
  return exact.length > 0 ? exact : [...header.keys()].filter((i) => looseName(header[i]) === looseName(wanted));
}

interface Candidates {
  x?: number[];
  y?: number[];
  wkt?: number[];
}

function candidatesIn(header: string[], options: ReadOptions): Candidates | undefined {
  const names = header.map(plain);
  const matching = (pattern: RegExp): number[] => [...names.keys()].filter((i) => pattern.test(names[i]));
  const mapped = (wanted: string | undefined, pattern: RegExp): number[] =>
    wanted === undefined ? matching(pattern) : columnsNamed(header, wanted);
  const pairs = PAIRS.map(([x, y]) => ({ x: mapped(options.x, x), y: mapped(options.y, y) }));
  const shapes = [{ wkt: mapped(options.wkt, /^wkt$/) }, { wkt: mapped(options.wkt, WKT) }];
  const choices: Candidates[] =
    options.wkt !== undefined ? shapes : (options.x ?? options.y) !== undefined ? pairs : [...pairs, ...shapes];
  return choices.find((choice) => Object.values(choice).every((columns: number[]) => columns.length > 0));
}

export const namesCoordinates = (row: string[], options: ReadOptions): boolean =>
  candidatesIn(row, options) !== undefined;

export function missingColumns(subject: string, header: string[], options: ReadOptions): InputError {
  const columns = `Its columns are ${someOf(header.map(quoted), 20)}.`;
  for (const key of ['wkt', 'x', 'y'] as const) {
    const wanted = options[key];
    if (wanted === undefined || columnsNamed(header, wanted).length > 0) continue;
    return new InputError(
      `${subject}: there is no column ${quoted(wanted)} for "${key}". ${columns} Correct it in "fields".${didYouMean(wanted, header)}`,
    );
  }
  return new InputError(
    `${subject}: no coordinate columns were found. ${columns} ` +
      `Name them longitude and latitude in a header row, or map "x" and "y" (or "wkt") in the layer's "fields".`,
  );
}

export function findColumns(subject: string, header: string[], options: ReadOptions): CoordinateColumns {
  if (options.wkt !== undefined && (options.x ?? options.y) !== undefined) {
    throw new InputError(`${subject}: both "wkt" and "x" or "y" are mapped. Keep one way of giving the location.`);
  }
  const found = candidatesIn(header, options);
  if (!found) throw missingColumns(subject, header, options);
  function only(key: keyof Candidates): number {
    const [column, ...others] = found?.[key] ?? [];
    if (others.length === 0) return column;
    const names = [column, ...others].map((i) => quoted(header[i]));
    throw new InputError(
      `${subject}: the columns ${someOf(names)} could each be "${key}". Rename or remove all but one.`,
    );
  }
  if (found.wkt) return { wkt: only('wkt') };
  const [x, y] = [only('x'), only('y')];
  if (x === y)
    throw new InputError(`${subject}: "x" and "y" are both the column ${quoted(header[x])}. Correct one in "fields".`);
  // Mapped crosswise, the names still say degrees; the values show whether the mapping or the header is wrong.
  const names = [plain(header[x]), plain(header[y])];
  const degrees = [names, names.toReversed()].some(([first, second]) => /lon|lng/.test(first) && /lat/.test(second));
  return { x, y, degrees };
}
