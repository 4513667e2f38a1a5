import { count } from '../../words.ts';
import { info, type Note } from '../../note.ts';
import { quoted } from '../../import/feature-notes.ts';
import { widthOf } from '../../import/table/header.ts';
import { isFigure } from './cells.ts';
import type { Grid } from './grids.ts';
import { isTimeName, isUnit, levelName } from './names.ts';

/** The table of samples within a sheet, between the meter's settings above and its summary below. */
export interface Block extends Grid {
  /** With their units. Numbered where the file has none. */
  header: string[];
  hasHeader: boolean;
  /** The columns that hold figures. */
  figures: number[];
  /** The rows above the header. */
  preamble: string[][];
}

const SAMPLED_ROWS = 5000;
/** How far above the first run of whole rows the header may be. */
const HEADER_REACH = 10;

function commonestFigures(rows: string[][]): number[] {
  const tally = new Map<string, number>();
  for (const row of rows.slice(0, SAMPLED_ROWS)) {
    const key = row.flatMap((cell, column) => (isFigure(cell) ? column : [])).join();
    if (key) tally.set(key, (tally.get(key) ?? 0) + 1);
  }
  const [commonest] = [...tally].sort((a, b) => b[1] - a[1]);
  return commonest ? commonest[0].split(',').map(Number) : [];
}

/** The first and the last row of the header, which may have a row of units. */
function headerRows(rows: string[][], firstWhole: number, figures: number[]): [number, number] | undefined {
  const isNamed = (row: string[]): boolean =>
    row.some((cell) => !isFigure(cell) && (levelName(cell) || isTimeName(cell)));
  const isWords = (row: string[]): boolean =>
    figures.every((column) => !isFigure(row[column])) &&
    2 * figures.filter((column) => row[column]).length > figures.length;
  for (let i = firstWhole - 1; i >= Math.max(0, firstWhole - HEADER_REACH); i--) {
    const row = rows[i];
    // The columns of frequency bands are named by figures.
    if (!isWords(row) && !(isNamed(row) && row.filter((cell) => cell && !isFigure(cell)).length > 1)) continue;
    const hasNamesAbove = i > 0 && row.every(isUnit) && widthOf(rows[i - 1]) >= widthOf(row);
    return [hasNamesAbove ? i - 1 : i, i];
  }
  return undefined;
}

function skippedNote({ subject, rows, lines }: Grid, from: number, to: number, where: string): Note[] {
  if (to <= from) return [];
  const first = quoted(rows[from].filter(Boolean).join(' '));
  return [
    info(
      'lines-skipped',
      `${subject}: skipped ${count(to - from, 'line')} ${where} the samples, from line ${lines[from]}: ${first}.`,
    ),
  ];
}

/** Nothing where the sheet has no figures. */
export function findBlock(grid: Grid): Block | undefined {
  const { rows, lines } = grid;
  const figures = commonestFigures(rows);
  if (figures.length === 0) return undefined;
  const isWhole = (i: number): boolean =>
    i >= 0 && i < rows.length && figures.every((column) => isFigure(rows[i][column]));
  const startsRun = (i: number): boolean => isWhole(i) && isWhole(i + 1) && isWhole(i + 2);
  const firstRun = rows.findIndex((_, i) => startsRun(i));
  const firstWhole = firstRun < 0 ? rows.findIndex((_, i) => isWhole(i)) : firstRun;
  // A faulty sample at either end belongs to the block, so that it is refused and not passed over.
  const isSample = (i: number): boolean => isFigure(rows[i]?.[figures[0]]) || (isWhole(i + 1) && isWhole(i + 2));
  let end =
    Math.max(
      firstWhole,
      rows.findLastIndex((_, i) => startsRun(i)),
    ) + 1;
  while (isSample(end)) end++;
  const named = headerRows(rows, firstWhole, figures);
  let start = named ? named[1] + 1 : firstWhole;
  while (!named && isFigure(rows[start - 1]?.[figures[0]])) start--;

  const top = named?.[0] ?? start;
  const names = rows.slice(top, start);
  const width = named ? Math.max(...names.map((row) => row.length)) : rows[firstWhole].length;
  const header = Array.from({ length: width }, (_, column) => {
    const name = names.map((row) => row[column] ?? '').join(' ');
    return name.replace(/\s+/g, ' ').trim().slice(0, 200) || `column ${column + 1}`;
  });
  return {
    ...grid,
    header,
    hasHeader: named !== undefined,
    figures,
    preamble: rows.slice(0, top),
    rows: rows.slice(start, end),
    lines: lines.slice(start, end),
    notes: [...grid.notes, ...skippedNote(grid, 0, top, 'above'), ...skippedNote(grid, end, rows.length, 'below')],
  };
}
