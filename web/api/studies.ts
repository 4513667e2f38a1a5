import { keepPreviousData, queryOptions, skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Run, RunHead, StoredStudy, StudyHead } from '../../server/http/schemas.ts';
import { get } from './client.ts';

/** How soon a colleague's save shows. */
const WATCH_MS = 10_000;
const PROGRESS_MS = 400;

export const isActive = (run?: RunHead): boolean => run?.status === 'queued' || run?.status === 'running';
export const studyPath = (id: string): string => `/studies/${encodeURIComponent(id)}`;
export const studyKey = (id: string): string[] => ['study', id];

export const useStudies = (): UseQueryResult<StudyHead[]> =>
  useQuery({ queryKey: ['studies'], queryFn: () => get<StudyHead[]>('/studies'), staleTime: 0 });

export const useStoredStudy = (id: string | undefined): UseQueryResult<StoredStudy> =>
  useQuery(
    queryOptions({
      queryKey: studyKey(id ?? ''),
      queryFn: id ? () => get<StoredStudy>(studyPath(id)) : skipToken,
      staleTime: 0,
      gcTime: 0,
      refetchInterval: ({ state }) => (state.data?.runs.some(isActive) ? PROGRESS_MS : WATCH_MS),
    }),
  );

/** A finished run. The one before it stays until it arrives, so that the map does not blink. */
export const useRun = (studyId: string, runId: string | undefined): UseQueryResult<Run> =>
  useQuery({
    queryKey: ['run', studyId, runId],
    queryFn: runId ? () => get<Run>(`${studyPath(studyId)}/runs/${runId}`) : skipToken,
    placeholderData: runId ? keepPreviousData : undefined,
  });
