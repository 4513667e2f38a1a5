import { useQueries, useQuery } from '@tanstack/react-query';
import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import type { Receiver } from '../../server/assessment/results.ts';
import { count } from '../../server/words.ts';
import { receiversQuery, type ReceiverFilter } from '../api/results.ts';
import { useUnits } from '../format/units.ts';
import { setCursor } from '../state/map-state.ts';
import { setView, useView } from '../state/view.ts';
import { useSettled } from '../ui/debounce.ts';
import { Failure } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { ROW_PX, SortHeading } from './grid.tsx';
import { columnsOf, type Column } from './receiver-columns.tsx';
import { selectSite } from './selection.ts';
import { useTheme } from './themes.ts';

const PAGE_ROWS = 200;

function Heading({ column: { key, title, isFigure } }: { column: Column }): ReactNode {
  const sort = useView((view) => view.sort);
  const isDown = useView((view) => view.order) === 'desc';
  const startsDown = key === 'impact' || key === 'units' || /(Dba|Vdb|nms)$/.test(key);
  return (
    <SortHeading
      {...{ title, isFigure }}
      isDown={sort === key ? isDown : undefined}
      onClick={() => setView({ sort: key, order: (sort === key ? !isDown : startsDown) ? 'desc' : 'asc' })}
    />
  );
}

function Rows({ path, filter }: { path: string; filter: ReceiverFilter }): ReactNode {
  const site = useView((view) => view.site);
  const { length } = useUnits();
  const theme = useTheme();
  const scroller = useRef<HTMLDivElement>(null);
  const pageQuery = (page: number): ReturnType<typeof receiversQuery> =>
    receiversQuery(path, { ...filter, limit: PAGE_ROWS, offset: page * PAGE_ROWS });
  const first = useQuery(pageQuery(0));
  const total = first.data?.total ?? 0;
  const columns = columnsOf(theme, length, first.data?.receivers ?? []);
  const gridTemplateColumns = columns.map(({ width }) => width).join(' ');

  // eslint-disable-next-line react-hooks/incompatible-library -- nothing here is memoized
  const list = useVirtualizer({
    count: total,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_PX,
    overscan: 10,
    scrollPaddingEnd: ROW_PX,
  });
  const items = list.getVirtualItems();
  const pagesOf = (rows: number[]): number[] => [
    ...new Set(rows.filter((row) => row >= 0 && row < total).map((row) => Math.floor(row / PAGE_ROWS))),
  ];
  const wanted = pagesOf(items.map(({ index }) => index));
  const pages = useQueries({ queries: wanted.map(pageQuery) });
  // Fetched ahead, so that scrolling into the next page shows no gap.
  const nearby = pagesOf(items.flatMap(({ index }) => [index - PAGE_ROWS / 2, index + PAGE_ROWS / 2]));
  useQueries({ queries: nearby.map(pageQuery) });
  const rowAt = (index: number): Receiver | undefined =>
    pages[wanted.indexOf(Math.floor(index / PAGE_ROWS))]?.data?.receivers[index % PAGE_ROWS];
  const selectedIndex = wanted
    .map((page, i) => [page, pages[i].data?.receivers.findIndex(({ id }) => id === site) ?? -1])
    .flatMap(([page, row]) => (row < 0 ? [] : page * PAGE_ROWS + row))
    .at(0);

  const scrolledTo = useRef('');
  useEffect(() => {
    if (selectedIndex === undefined || scrolledTo.current === site) return;
    scrolledTo.current = site;
    list.scrollToIndex(selectedIndex);
  }, [list, site, selectedIndex]);
  useEffect(() => () => setCursor(null), []);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const next = step && rowAt(selectedIndex === undefined ? (list.range?.startIndex ?? 0) : selectedIndex + step);
    if (!next) return;
    event.preventDefault();
    selectSite(next.id, { reveal: true });
  };

  return (
    <>
      <div
        ref={scroller}
        className="receivers"
        role="grid"
        aria-label="Receivers"
        aria-rowcount={total + 1}
        aria-busy={first.isPending}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div role="row" className="headings" style={{ gridTemplateColumns }}>
          {columns.map((column) => (
            <Heading key={column.key} column={column} />
          ))}
        </div>
        <div role="rowgroup" style={{ height: list.getTotalSize() }} onMouseLeave={() => setCursor(null)}>
          {items.map(({ index, start }) => {
            const receiver = rowAt(index);
            return (
              receiver && (
                <div
                  key={index}
                  role="row"
                  aria-rowindex={index + 2}
                  aria-selected={receiver.id === site}
                  title={
                    theme === 'noise' ? receiver.note : theme === 'construction' ? undefined : receiver.vibrationNote
                  }
                  style={{ gridTemplateColumns, top: start, height: ROW_PX }}
                  onClick={() => selectSite(receiver.id, { reveal: true })}
                  onMouseEnter={() =>
                    setCursor(receiver.lon === null || receiver.lat === null ? null : [receiver.lon, receiver.lat])
                  }
                >
                  {columns.map(({ key, isFigure, cell }) => (
                    <div key={key} role="gridcell" className={isFigure ? 'figure' : undefined}>
                      {cell(receiver)}
                    </div>
                  ))}
                </div>
              )
            );
          })}
        </div>
      </div>
      <Failure error={first.error ?? pages.find(({ error }) => error)?.error} />
      <p className="table-count hint">{first.data ? count(total, 'receiver') : 'Loading…'}</p>
    </>
  );
}

export function ReceiverTable(): ReactNode {
  const { resultPath = '' } = useShown();
  const { impact, landUse, startle, search, sort, order } = useView();
  const theme = useTheme();
  const filter = { theme, verdict: impact, landUse, startle, search: useSettled(search), sort, order };
  return <Rows key={[theme, impact, landUse, startle, filter.search].join()} path={resultPath} filter={filter} />;
}
