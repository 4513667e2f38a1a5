/** How far down the header may be. */
export const MAX_TITLE_LINES = 50;

export const widthOf = (cells: readonly string[]): number => cells.filter(Boolean).length;

export const holdsFigure = (cells: string[]): boolean => cells.some((cell) => /^[-+]?\d[\d.,+: -]*$/.test(cell));

/**
 * Which of a table's first rows is its header: the first that `isHeader` knows by its names or, failing that, the
 * widest row of words above the first row of figures. A title is narrower than that.
 */
export function findHeaderRow(top: string[][], isHeader: (cells: string[]) => boolean): number {
  const named = top.findIndex(isHeader);
  if (named >= 0) return named;
  const widths = top.map(widthOf);
  const isWide = (row: number): boolean => widths[row] * 2 > Math.max(...widths);
  const firstData = top.findIndex((cells, row) => isWide(row) && holdsFigure(cells));
  const above = firstData < 0 ? widths : widths.slice(0, firstData);
  const widest = above.indexOf(Math.max(...above));
  return widest >= 0 && isWide(widest) ? widest : Math.max(firstData, 0);
}
