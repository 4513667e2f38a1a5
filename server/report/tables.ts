import type { ResultTable } from '../assessment/findings.ts';
import type { Receiver, Tally } from '../assessment/results.ts';
import { landUseLabel } from '../display/labels.ts';
import type { Cell } from '../export/table.ts';
import { count } from '../words.ts';
import type { Block, ReportColumn, TableBlock } from './blocks.ts';
import type { ReportAlternative } from './source.ts';

/** Word slows badly on longer tables. */
export const MOST_ROWS = 1000;

export interface Field<Row> {
  title: string;
  group?: string;
  /** Of a number. By default it is written as it is, to two places at most. */
  decimals?: number;
  /** A year or a serial number, which takes no comma. */
  isLabel?: boolean;
  of: (row: Row) => Cell | undefined;
}

const formats = new Map<number | undefined, Intl.NumberFormat>();
export function figure(value: number, decimals?: number): string {
  const options = { minimumFractionDigits: decimals ?? 0, maximumFractionDigits: decimals ?? 2 };
  if (!formats.has(decimals)) formats.set(decimals, new Intl.NumberFormat('en-US', options));
  // Rounded as the exports round, so that the two never differ in the last place.
  const rounded = Number(value.toFixed(options.maximumFractionDigits)) + 0;
  return (formats.get(decimals) as Intl.NumberFormat).format(rounded).replace('-', '−');
}

function cellText<Row>(value: Cell | undefined, { decimals, isLabel }: Field<Row>): string {
  if (typeof value === 'number') return isLabel ? String(value) : figure(value, decimals);
  return typeof value === 'boolean' ? (value ? 'Yes' : 'No') : (value ?? '');
}

/** A table, or nothing if it has no rows. A column that is empty throughout is left out. */
export function table<Row>(
  caption: string,
  rows: readonly Row[],
  fields: readonly (Field<Row> | false)[],
  more: Pick<TableBlock, 'note' | 'hasTotal'> = {},
): Block[] {
  if (rows.length === 0) return [];
  const filled = fields
    .flatMap((field) => (field ? { field, values: rows.map(field.of) } : []))
    .filter(({ values }) => values.some((value) => (value ?? '') !== ''));
  const columns = filled.map(({ field: { title, group }, values }): ReportColumn => {
    return { title, group, isNumber: values.some((value) => typeof value === 'number') };
  });
  const texts = rows.map((_, r) => filled.map(({ field, values }) => cellText(values[r], field)));
  return [{ kind: 'table', caption, columns, rows: texts, ...more }];
}

export function tallyOf(sites: readonly Pick<Receiver, 'units'>[]): Tally {
  return { sites: sites.length, units: sites.reduce((sum, { units }) => sum + units, 0) };
}

export const TALLY_NOTE = 'Each cell gives sites and, in parentheses, their dwelling units.';
export const tallyText = ({ sites, units }: Tally): string =>
  units > 0 ? `${figure(sites)} (${figure(units)})` : figure(sites);

/** Right-aligned though it is text. */
export function tallied<Row>(
  caption: string,
  rows: readonly Row[],
  labels: readonly (Field<Row> | false)[],
  tallies: readonly { title: string; group?: string; of: (row: Row) => Tally | null }[],
  { note = '', hasTotal = false } = {},
): Block[] {
  const fields = tallies.map(({ of, ...head }) => ({
    ...head,
    of(row: Row): string | null {
      const tally = of(row);
      return tally && tallyText(tally);
    },
  }));
  const blocks = table(caption, rows, [...labels, ...fields], { hasTotal, note: `${TALLY_NOTE} ${note}`.trim() });
  for (const column of (blocks.at(0) as TableBlock | undefined)?.columns ?? [])
    column.isNumber ||= tallies.some(({ title, group }) => title === column.title && group === column.group);
  return blocks;
}

type ResultRow = ResultTable['rows'][number];

interface Excerpt {
  /** The columns to show. By default all. */
  only?: string;
  without?: string;
  keep?: (row: ResultRow) => boolean;
  title?: string;
}

/** One of the tables that the run made, cut to the width of a page. */
export function resultTable({ summary, tables }: ReportAlternative, id: string, excerpt: Excerpt = {}): Block[] {
  const found = tables.find((each) => each.id === id);
  if (!found) return [];
  const { only, without = '', keep = () => true, title = found.title } = excerpt;
  const columns = (only?.split(' ') ?? found.columns.map(({ name }) => name))
    .filter((name) => !without.split(' ').includes(name))
    .flatMap((name) => found.columns.find((column) => column.name === name) ?? []);
  const rows = found.rows.filter(keep);
  const cut =
    rows.length > MOST_ROWS
      ? ` These are the first ${figure(MOST_ROWS)} of ${count(rows.length, 'row')}. The run's workbook has them all.`
      : '';
  return table(
    `${title}: ${summary.name}`,
    rows.slice(0, MOST_ROWS),
    columns.map(({ name, title: heading, type }) => ({
      title: heading,
      decimals: typeof type === 'number' ? type : undefined,
      isLabel: name.endsWith('Year'),
      of: (row) => (name === 'landUse' ? landUseLabel(row[name] as string | null) : row[name]),
    })),
    { note: found.about + cut },
  );
}
