import writeXlsxFile, { type Cell as SheetCell, type Row, type Sheet } from 'write-excel-file/node';
import { InputError } from '../../input-error.ts';
import { count } from '../../words.ts';
import { aboutTable, fieldsTable, type Fact } from '../about.ts';
import { COUNTS, IMPACT_LEVELS } from '../inventory.ts';
import type { Cell, Table } from '../table.ts';

/** The library builds a sheet as one string in memory, so the limit is well under Excel's million rows. */
export const MOST_WORKBOOK_RECEIVERS = 250_000;
const WIDEST_COLUMN = 60;
export const HEADING = { fontWeight: 'bold', backgroundColor: '#e5e7eb' } as const;

/** A string is stored as text, never as a formula, whatever it begins with. */
export function sheetCell(cell: Cell): string | number | boolean | null {
  if (typeof cell !== 'string') return cell;
  if (cell === '') return null;
  // The library looks text up in a plain object, where "constructor" is taken. It drops a NUL when it writes.
  if (cell in Object.prototype) return `\0${cell}`;
  // Excel would read "_x0041_" as "A".
  return cell.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
}

export function sheetOf(title: string, { columns, rows }: Table): Sheet<never> {
  const widthOf = (name: string, i: number): number =>
    rows.slice(0, 1000).reduce((most, { cells }) => Math.max(most, String(cells[i] ?? '').length), name.length);
  return {
    sheet: title,
    stickyRowsCount: 1,
    columns: columns.map(({ name }, i) => ({ width: Math.min(WIDEST_COLUMN, widthOf(name, i) + 2) })),
    data: [columns.map(({ name }) => ({ value: name, ...HEADING })), ...rows.map(({ cells }) => cells.map(sheetCell))],
  };
}

/** Laid out as FRA 2012, Table 4-7, with a row of totals. */
function inventorySheet(inventory: Table): Sheet<never> {
  const kinds = ['SF', 'MF', 'Inst', 'Other', 'Units'];
  const groups: [string, string[]][] = [
    ['Corridor segment', ['Track', 'Profile']],
    ['Station', ['From', 'To']],
    ['Milepost', ['From', 'To']],
    ['Existing', ['Ldn (dBA)']],
    ['Speed', ['(mph)']],
    ['Distance to contour (ft)', ['Moderate', 'Severe']],
    ['Moderate impact', kinds],
    ['Severe impact', kinds],
  ];
  const heading = (value: string, columnSpan = 1): SheetCell => ({ value, columnSpan, align: 'center', ...HEADING });
  const firstCount = inventory.columns.length - IMPACT_LEVELS.length * kinds.length;
  const totals: Row = inventory.columns.map((_, i) => {
    if (i < firstCount) return i === 0 ? { value: 'Total', ...HEADING } : HEADING;
    return { value: inventory.rows.reduce((sum, { cells }) => sum + Number(cells[i]), 0), ...HEADING };
  });
  return {
    sheet: 'Inventory',
    orientation: 'landscape',
    stickyRowsCount: 2,
    columns: inventory.columns.map((_, i) => ({ width: i < 2 ? 18 : i < firstCount ? 12 : 7 })),
    data: [
      groups.flatMap(([title, parts]) => parts.map((_, i) => (i === 0 ? heading(title, parts.length) : null))),
      groups.flatMap(([, parts]) => parts.map((part) => heading(part))),
      ...inventory.rows.map(({ cells }) => cells.map(sheetCell)),
      totals,
      [],
      [
        'After FRA 2012, Table 4-7. A site counts once, under the segment that is loudest there. Moderate excludes severe.',
      ],
      ["Contour distances are for homes on open ground, from this track alone, at the study's existing level."],
      ...Object.values(COUNTS).map((what, i) => [`${kinds[i]}: ${what}`]),
    ],
  };
}

export async function writeWorkbook(
  filePath: string,
  { totals, inventory, receivers }: Record<'totals' | 'inventory' | 'receivers', Table>,
  facts: readonly Fact[],
  others: readonly Table[],
): Promise<void> {
  if (receivers.rows.length > MOST_WORKBOOK_RECEIVERS) {
    throw new InputError(
      `A workbook holds up to ${count(MOST_WORKBOOK_RECEIVERS, 'receiver')}, and this run has ${receivers.rows.length.toLocaleString('en-US')}. Export a CSV, or a GeoPackage, which has the inventory too.`,
    );
  }
  await writeXlsxFile([
    sheetOf('Totals', totals),
    inventorySheet(inventory),
    sheetOf('Receivers', receivers),
    ...others.map((table) => sheetOf(table.name[0].toUpperCase() + table.name.slice(1).replaceAll('_', ' '), table)),
    sheetOf('About', aboutTable(facts)),
    sheetOf('Fields', fieldsTable([totals, receivers, ...others])),
  ]).toFile(filePath);
}
