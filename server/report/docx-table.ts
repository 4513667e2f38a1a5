import { Paragraph, Table, TableCell, TableRow, TextRun, type ITableCellOptions } from 'docx';
import type { ReportColumn, TableBlock } from './blocks.ts';
import { CELL_MARGIN_TWIPS, TABLE_STYLE } from './docx-styles.ts';

/** Of the tables' type: a digit, which is wider than the mean letter. */
const CHARACTER_TWIPS = 94;
const LONGEST_UNBROKEN = 24;
/** A short table stays on one page. */
const MOST_ROWS_KEPT_TOGETHER = 14;

/** XML cannot hold most control characters, and a file's text may. */
export const xmlSafe = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');

/** Each column gets its longest word, and the rest goes by how much each would wrap. */
function columnWidths({ columns, rows }: TableBlock, totalTwips: number): number[] {
  const twips = (characters: number): number => characters * CHARACTER_TWIPS + 2 * CELL_MARGIN_TWIPS;
  const longest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 1);
  const spans = columns.map(({ title, isNumber }, c) => {
    const cells = rows.map((row) => row[c]);
    const words = isNumber ? cells : cells.flatMap((text) => text.split(' '));
    // A heading is bold.
    const least = twips(Math.max(longest(title.split(' ')) + 0.8, Math.min(longest(words), LONGEST_UNBROKEN)));
    return { least, most: Math.max(least, twips(Math.min(longest(cells), 120)), twips(title.length / 2)) };
  });
  const sum = (key: 'least' | 'most'): number => spans.reduce((all, span) => all + span[key], 0);
  const [least, most] = [sum('least'), sum('most')];
  return spans.map((span) => {
    if (most <= totalTwips) return Math.floor((span.most * totalTwips) / most);
    if (least >= totalTwips) return Math.floor((span.least * totalTwips) / least);
    return Math.floor(span.least + ((span.most - span.least) * (totalTwips - least)) / (most - least));
  });
}

function headRows(columns: readonly ReportColumn[]): TableRow[] {
  const cell = (text: string, align: 'left' | 'right' | 'center', more: Partial<ITableCellOptions> = {}): TableCell =>
    new TableCell({
      verticalAlign: 'bottom',
      children: [new Paragraph({ style: 'TableHeading', alignment: align, text: xmlSafe(text) })],
      ...more,
    });
  const own = ({ title, isNumber }: ReportColumn, more?: Partial<ITableCellOptions>): TableCell =>
    cell(title, isNumber ? 'right' : 'left', more);
  const row = (children: TableCell[]): TableRow => new TableRow({ tableHeader: true, cantSplit: true, children });
  if (!columns.some(({ group }) => group)) return [row(columns.map((column) => own(column)))];

  const top = columns.flatMap((column, c) => {
    const { group } = column;
    if (!group) return own(column, { rowSpan: 2 });
    if (group === columns[c - 1]?.group) return [];
    const after = columns.findIndex((other, i) => i > c && other.group !== group);
    return cell(group, 'center', { columnSpan: (after < 0 ? columns.length : after) - c });
  });
  // A table style shades only the first row.
  const shading = { type: 'clear', fill: 'E8ECF2' } as const;
  return [row(top), row(columns.flatMap((column) => (column.group ? own(column, { shading }) : [])))];
}

export function docxTable(block: TableBlock, widthTwips: number): Table {
  const { columns, rows, hasTotal = false, note } = block;
  const body = rows.map((cells, r) => {
    const isLast = r === rows.length - 1;
    const keepNext = (isLast ? note !== undefined : rows.length <= MOST_ROWS_KEPT_TOGETHER) || undefined;
    const children = cells.map((text, c) => {
      const style = columns[c].isNumber ? 'TableNumber' : 'TableText';
      // Only Word heeds a table style's last row.
      const run = new TextRun({ text: xmlSafe(text), bold: (isLast && hasTotal) || undefined });
      return new TableCell({ children: [new Paragraph({ style, keepNext, children: [run] })] });
    });
    return new TableRow({ cantSplit: true, children });
  });
  return new Table({
    style: TABLE_STYLE,
    layout: 'fixed',
    width: { size: widthTwips, type: 'dxa' },
    columnWidths: columnWidths(block, widthTwips),
    tableLook: { firstRow: true, lastRow: hasTotal, noHBand: true, noVBand: true },
    rows: [...headRows(columns), ...body],
  });
}
