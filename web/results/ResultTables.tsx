import { useVirtualizer } from '@tanstack/react-virtual';
import { Download } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import type { ResultTable } from '../../server/assessment/findings.ts';
import { count } from '../../server/words.ts';
import { download, problemsOf } from '../api/client.ts';
import { useResultTable } from '../api/results.ts';
import { number } from '../format/units.ts';
import { toast } from '../state/toasts.ts';
import { setView, useView } from '../state/view.ts';
import { IconButton } from '../ui/Button.tsx';
import { Select } from '../ui/inputs.tsx';
import { Failure, Loading } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { ROW_PX, SortHeading } from './grid.tsx';
import { selectSite } from './selection.ts';

type Column = ResultTable['columns'][number];
type Row = ResultTable['rows'][number];

const CHARACTER_PX = 7;
const WIDEST_COLUMN_PX = 420;
/** An assessor's address goes on past the street, and would push the figures out of sight. */
const WIDEST_ADDRESS_PX = 190;

function useTableId(): string {
  const tables = useShown().result?.tables ?? [];
  const wanted = useView((view) => view.table);
  return (tables.find(({ id }) => id === wanted) ?? tables[0]).id;
}

export function TableTools(): ReactNode {
  const { result, resultPath } = useShown();
  const id = useTableId();
  const save = (): void =>
    void download(`${resultPath}/tables/${id}/csv`).catch((error) => toast(problemsOf(error).join(' ')));
  return (
    <>
      <Select
        label="Table"
        hideLabel
        options={(result?.tables ?? []).map((table) => [table.id, table.title])}
        value={id}
        onChange={(table) => setView({ table })}
      />
      <IconButton icon={Download} label="Download this table as CSV" onClick={save} />
    </>
  );
}

const isFigure = ({ type }: Column): boolean => type !== 'text' && type !== 'boolean';

function cellText(row: Row, { name, type }: Column): string {
  const cell = row[name] ?? '–';
  if (typeof cell === 'boolean') return cell ? 'Yes' : 'No';
  return typeof cell === 'number' ? number(cell, typeof type === 'number' ? type : 0) : cell;
}

function sortedBy(rows: Row[], name: string, isDown: boolean): Row[] {
  const compare = (a: Row[string], b: Row[string]): number =>
    typeof a === 'string' ? a.localeCompare(String(b), 'en', { numeric: true }) : Number(a) - Number(b);
  const filled = rows.filter((row) => (row[name] ?? null) !== null);
  filled.sort((a, b) => (isDown ? -1 : 1) * compare(a[name], b[name]));
  return [...filled, ...rows.filter((row) => (row[name] ?? null) === null)];
}

export interface GridProps {
  table: ResultTable;
  /** By default, a click on a site's row selects the site. */
  onRow?: (row: Row) => void;
}

export function Grid({ table: { title, about, columns, rows: given }, onRow }: GridProps): ReactNode {
  const site = useView((view) => view.site);
  const [{ rows, sort, isDown }, setOrder] = useState({ rows: given, sort: '', isDown: false });
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing here is memoized
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 10,
  });
  const widthsPx = columns.map((column) => {
    const longest = Math.max(
      column.title.length + 2,
      ...given.slice(0, 200).map((row) => cellText(row, column).length),
    );
    return Math.min(column.name === 'address' ? WIDEST_ADDRESS_PX : WIDEST_COLUMN_PX, longest * CHARACTER_PX + 14);
  });
  const layout = {
    gridTemplateColumns: widthsPx.map((px) => `minmax(${px}px, ${px}fr)`).join(' '),
    minWidth: widthsPx.reduce((sum, px) => sum + px, 12),
  };
  const sortBy = (name: string, down: boolean): void =>
    setOrder({ rows: sortedBy(given, name, down), sort: name, isDown: down });
  return (
    <>
      <div
        ref={scroller}
        className="receivers"
        role="grid"
        aria-label={title}
        aria-rowcount={rows.length + 1}
        tabIndex={0}
      >
        <div role="row" className="headings" style={layout}>
          {columns.map((column) => (
            <SortHeading
              key={column.name}
              title={column.title}
              isFigure={isFigure(column)}
              isDown={sort === column.name ? isDown : undefined}
              onClick={() => sortBy(column.name, sort === column.name && !isDown)}
            />
          ))}
        </div>
        <div role="rowgroup" style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index, start }) => {
            const { id } = rows[index];
            return (
              <div
                key={index}
                role="row"
                aria-rowindex={index + 2}
                aria-selected={id === site}
                style={{
                  ...layout,
                  top: start,
                  height: ROW_PX,
                  ...(typeof id !== 'string' && !onRow && { cursor: 'default' }),
                }}
                onClick={() =>
                  onRow ? onRow(rows[index]) : typeof id === 'string' && selectSite(id, { reveal: true })
                }
              >
                {columns.map((column) => {
                  const text = cellText(rows[index], column);
                  return (
                    <div
                      key={column.name}
                      role="gridcell"
                      title={text}
                      className={isFigure(column) ? 'figure' : undefined}
                    >
                      {text}
                    </div>
                  );
                })}
              </div>
            );
          })}
        </div>
      </div>
      <p className="table-count hint">
        {count(rows.length, 'row')}. {about}
      </p>
    </>
  );
}

/** The tables that a run's methods made. */
export function ResultTables(): ReactNode {
  const { resultPath } = useShown();
  const { data, error } = useResultTable(useTableId());
  if (data) return <Grid key={`${resultPath}/${data.id}`} table={data} />;
  return error ? <Failure error={error} /> : <Loading>Reading the table</Loading>;
}
