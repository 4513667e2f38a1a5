import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Analysis, PassbyRecord, Settings, Sheets } from '../../server/passby/schemas.ts';
import { query, send, sendFiles } from '../api/client.ts';
import { useSettled } from '../ui/debounce.ts';
import { usePassby } from './state.ts';

/** A long record is megabytes, and is soon read again. */
const gcTime = 30_000;

export function useRecord(): UseQueryResult<PassbyRecord> {
  const { file, fileNumber, reading } = usePassby();
  const search = query(reading);
  const isSettled = useSettled(search) === search;
  return useQuery({
    queryKey: ['passby-record', fileNumber, search],
    queryFn:
      file && isSettled
        ? ({ signal }) => sendFiles<PassbyRecord>(`/passby/record${search}`, [['file', file]], { signal })
        : skipToken,
    gcTime,
  });
}

export function useSheets(isWanted: boolean): Sheets {
  const { file, fileNumber, reading } = usePassby();
  const search = query({ encoding: reading.encoding });
  const { data } = useQuery({
    queryKey: ['passby-sheets', fileNumber, search],
    queryFn: file && isWanted ? () => sendFiles<Sheets>(`/passby/sheets${search}`, [['file', file]]) : skipToken,
  });
  return data ?? [];
}

/** While settings are typed, the same record's last analysis stays, as placeholder data. */
export function useAnalysis(
  record: PassbyRecord | undefined,
  settings: Settings | undefined,
): UseQueryResult<Analysis> {
  const { fileNumber, reading } = usePassby();
  const recordKey = `${fileNumber}${query(reading)}`;
  const asked = JSON.stringify(settings);
  const isSettled = useSettled(asked) === asked;
  return useQuery<Analysis>({
    queryKey: ['passby-analysis', recordKey, asked],
    queryFn:
      record && settings && isSettled
        ? () => send<Analysis>('POST', '/passby/analysis', { record, settings })
        : skipToken,
    placeholderData: (earlier, earlierQuery) =>
      settings && earlierQuery?.queryKey[1] === recordKey ? earlier : undefined,
    gcTime,
  });
}
