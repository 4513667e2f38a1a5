import { quoted } from '../../import/feature-notes.ts';
import { InputError } from '../../input-error.ts';
import { info, warning, type Note } from '../../note.ts';
import { didYouMean, looseName, someOf } from '../../words.ts';
import type { Weighting } from '../choices.ts';
import type { Reading } from '../schemas.ts';
import type { Block } from './block.ts';
import { clockOf, numberOf } from './cells.ts';
import { hasOtherWeighting, isOtherQuantity, isTimeName, levelName, showsAWeighting } from './names.ts';

export interface Columns {
  time?: number;
  level: number;
  /** The meter's own weighted levels, beside those that are taken. */
  fast?: number;
  slow?: number;
  weighting?: Weighting;
  notes: Note[];
}

const listed = ({ header }: Block, columns = [...header.keys()]): string =>
  someOf(
    columns.map((column) => quoted(header[column])),
    12,
  );

function chosen(block: Block, key: keyof Reading, wanted: string): number {
  const { subject, header } = block;
  const matches = [...header.keys()].filter((column) => looseName(header[column]) === looseName(wanted));
  if (/^\d+$/.test(wanted) && header[Number(wanted) - 1] !== undefined) return Number(wanted) - 1;
  if (matches.length === 1) return matches[0];
  if (matches.length > 1)
    throw new InputError(
      `${subject}: several columns are named ${quoted(wanted)}. Set "${key}" to its number, from 1.`,
    );
  throw new InputError(
    `${subject}: there is no column ${quoted(wanted)}. Set "${key}" to one of: ${listed(block)}.${didYouMean(wanted, header)}`,
  );
}

const LOOKED_AT = 200;
const cellsOf = ({ rows }: Block, column: number): string[] => rows.slice(0, LOOKED_AT).map((row) => row[column] ?? '');
const mostly = (cells: string[], holds: (cell: string) => unknown): boolean =>
  2 * cells.filter(holds).length > cells.length;
const holdsNumbers = (block: Block, column: number): boolean =>
  mostly(cellsOf(block, column), (cell) => Number.isFinite(numberOf(cell)));

function rises(block: Block, column: number): boolean {
  const values = block.rows.map((row) => numberOf(row[column]));
  return values.filter((value, i) => value > values[i - 1]).length >= 0.95 * (values.length - 1);
}

/** Of a date, a clock and a count of seconds, the one that changes most often. */
function timeColumn(block: Block): number | undefined {
  const { header, figures } = block;
  const variety = (column: number): number => new Set(cellsOf(block, column)).size;
  const known = figures.filter(
    (column) =>
      mostly(cellsOf(block, column), clockOf) ||
      (isTimeName(header[column]) && !levelName(header[column]) && holdsNumbers(block, column)),
  );
  if (known.length > 0) return known.toSorted((a, b) => variety(b) - variety(a))[0];
  // Whole numbers that rise only count the rows.
  const hasFractions = (column: number): boolean => cellsOf(block, column).some((cell) => numberOf(cell) % 1 > 0);
  return figures.find(
    (column) => figures.length > 1 && !levelName(header[column]) && hasFractions(column) && rises(block, column),
  );
}

function levelColumn(block: Block, time: number | undefined): number {
  const { subject, header, figures } = block;
  // A named column counts though its cells are no numbers, so that they are refused and no other is taken instead.
  const filled = [...header.keys()].filter(
    (column) => column !== time && mostly(cellsOf(block, column), (cell) => /\d/.test(cell)),
  );
  const rankOf = (column: number): number => levelName(header[column])?.rank ?? Infinity;
  const best = Math.min(...filled.map(rankOf));
  const candidates = Number.isFinite(best)
    ? filled.filter((column) => rankOf(column) === best)
    : figures.filter(
        (column) =>
          filled.includes(column) &&
          holdsNumbers(block, column) &&
          !isOtherQuantity(header[column]) &&
          !rises(block, column),
      );
  if (candidates.length === 1) return candidates[0];
  throw new InputError(
    candidates.length > 1
      ? `${subject}: several columns may hold the levels. Set "levelColumn" to one of: ${listed(block, candidates)}.`
      : `${subject}: no column holds A-weighted levels in decibels. Export LAeq or LAF, or set "levelColumn" to one of: ${listed(block)}.`,
  );
}

/** A setting that the meter wrote above the table, such as "Time Weighting, Fast". */
function settingOf({ preamble }: Block, pattern: RegExp): string | undefined {
  const found = preamble.map((row) => pattern.exec(row.join(' ').slice(0, 200))?.[1]).find(Boolean);
  return found?.toUpperCase();
}

export function findColumns(block: Block, reading: Reading): Columns {
  const { subject, header, figures } = block;
  const time = reading.timeColumn === undefined ? timeColumn(block) : chosen(block, 'timeColumn', reading.timeColumn);
  const level =
    reading.levelColumn === undefined ? levelColumn(block, time) : chosen(block, 'levelColumn', reading.levelColumn);
  const name = header[level];
  if (level === time)
    throw new InputError(
      `${subject}: ${quoted(name)} cannot hold both the times and the levels. Set "levelColumn" to another.`,
    );
  const frequency = showsAWeighting(name) ? 'A' : settingOf(block, /freq\w*\.? ?weight\w*\W+([acz])\b/i);
  if (hasOtherWeighting(name) || (frequency ?? 'A') !== 'A')
    throw new InputError(
      `${subject}: the levels in ${quoted(name)} are not A-weighted, and every limit is. Export LAeq or LAF.`,
    );

  const notes: Note[] = [];
  const meaning = levelName(name);
  if (isOtherQuantity(name))
    notes.push(
      warning(
        'level-column',
        `${subject}: by its name, ${quoted(name)} is no broadband sound level. It was read as one.`,
      ),
    );
  else if (!frequency)
    notes.push(info('a-weighting-assumed', `${subject}: the levels in ${quoted(name)} were taken to be A-weighted.`));
  if (meaning?.isMaximum)
    notes.push(
      warning(
        'maxima-as-levels',
        `${subject}: ${quoted(name)} holds each step's highest level, so every average reads high. Export LAeq or LAF if the meter has them.`,
      ),
    );

  // With several microphones in one file, nothing says which maximum goes with which level.
  const isSame = (a: number, b: number): boolean => levelName(header[a])?.rank === levelName(header[b])?.rank;
  const levels = figures.filter((column) => column < header.length && levelName(header[column]));
  const hasChannels = levels.some((a) => levels.some((b) => a !== b && isSame(a, b)));
  const beside = (weighting: Weighting): number | undefined => {
    const all = hasChannels ? [] : levels.filter((column) => levelName(header[column])?.weighting === weighting);
    const maxima = all.filter((column) => levelName(header[column])?.isMaximum);
    const [best] = (maxima.length > 0 ? maxima : all).toSorted(
      (a, b) => Number(levelName(header[a])?.rank) - Number(levelName(header[b])?.rank),
    );
    return best === level ? undefined : best;
  };
  const stated = settingOf(block, /time ?weight\w*\W+([fs])(?:ast|low)?\b/i);
  const weighting = meaning?.weighting ?? (stated === undefined ? undefined : stated === 'F' ? 'fast' : 'slow');
  return { time, level, fast: beside('fast'), slow: beside('slow'), weighting, notes };
}
