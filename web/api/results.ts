import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResultTable } from '../../server/assessment/findings.ts';
import type { ReceiverPage, ShapedTrace } from '../../server/http/schemas.ts';
import type { View } from '../state/view.ts';
import { useShown } from '../workbench/shown.ts';
import { get, query } from './client.ts';

export type ReceiverFilter = Record<string, string | number | boolean | undefined>;

/** `path` is that of one alternative of one run. */
export const receiversQuery = (
  path: string,
  filter: ReceiverFilter,
): { queryKey: unknown[]; queryFn: () => Promise<ReceiverPage> } => ({
  queryKey: ['receivers', path, filter],
  queryFn: () => get(`${path}/receivers${query(filter)}`),
});

/** One of the shown results' tables. It never loads if they have none of that id. */
export function useResultTable(id: string): UseQueryResult<ResultTable> {
  const { result, resultPath } = useShown();
  const exists = result?.tables.some((table) => table.id === id);
  return useQuery({
    queryKey: ['table', resultPath, id],
    queryFn: exists ? () => get<ResultTable>(`${resultPath}/tables/${id}`) : skipToken,
  });
}

/** The trace of a receiver, or of a point as `lon,lat`. */
export function useTrace(
  path: string | undefined,
  { site, at, use }: Pick<View, 'site' | 'at' | 'use'>,
): UseQueryResult<ShapedTrace> {
  const [lon, lat] = at.split(',');
  const request = site ? `trace${query({ id: site })}` : at ? `probe${query({ lon, lat, landUse: use })}` : '';
  return useQuery({
    queryKey: ['trace', path, request],
    queryFn: path && request ? () => get<ShapedTrace>(`${path}/${request}`) : skipToken,
  });
}
