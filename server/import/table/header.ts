import type { ReadOptions } from '../types.ts';
import { namesCoordinates } from './columns.ts';

/** How far down the header may be. */
export const MAX_TITLE_LINES = 50;

export const widthOf = (cells: readonly string[]): number => cells.filter(Boolean).length;

const holdsFigure = (cells: string[]): boolean => cells.some((cell) => /^[-+]?\d[\d.,+: -]*$/.test(cell));

/**
 * Which of a table's first rows is its header: the first to name coordinate columns or, in a table without any, the
 * widest row of words above the first row of figures. A title is narrower than that.
 */
export function findHeaderRow(top: string[][], options: ReadOptions): number {
  const named = top.findIndex((cells) => namesCoordinates(cells, options));
  if (named >= 0) return named;
  const widths = top.map(widthOf);
  const isWide = (row: number): boolean => widths[row] * 2 > Math.max(...widths);
  const firstData = top.findIndex((cells, row) => isWide(row) && holdsFigure(cells));
  const above = firstData < 0 ? widths : widths.slice(0, firstData);
  const widest = above.indexOf(Math.max(...above));
  return widest >= 0 && isWide(widest) ? widest : Math.max(firstData, 0);
}
