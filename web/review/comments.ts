import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReviewComment } from '../../server/review/schemas.ts';
import { get } from '../api/client.ts';
import { studyPath } from '../api/studies.ts';
import { bringIntoView } from '../map/camera.ts';
import { isUnsaved } from '../state/draft-types.ts';
import { useDraft } from '../state/draft.ts';
import { setView, useView, viewIn } from '../state/view.ts';

const WATCH_MS = 15_000;

export const useCommentsPath = (): string => `${studyPath(useDraft((state) => state.id))}/comments`;

export function useComments(): UseQueryResult<ReviewComment[]> {
  const path = useCommentsPath();
  const isStored = useDraft(({ id }) => !isUnsaved(id));
  return useQuery({
    queryKey: ['resource', path],
    queryFn: isStored ? () => get<ReviewComment[]>(path) : skipToken,
    staleTime: WATCH_MS / 3,
    refetchInterval: WATCH_MS,
  });
}

export const isOpen = ({ resolvedAt }: ReviewComment): boolean => resolvedAt === null;

export const subjectOf = ({ address, receiverId, lon, lat }: ReviewComment): string =>
  address ?? receiverId ?? `The place at ${lat?.toFixed(5)}, ${lon?.toFixed(5)}`;

/** Shows what the author saw. `newestRunId` is left out of the address, so that the view goes on following new runs. */
export function showComment(comment: ReviewComment, newestRunId: string | undefined): void {
  const { view, runId, alternativeId, receiverId, lon, lat } = comment;
  const { study, units } = useView.getState();
  const place = lon === null || lat === null ? [] : [[lon, lat]];
  setView({
    ...viewIn(view),
    ...{ study, units, tool: '', panel: 'review', alt: alternativeId, run: runId === newestRunId ? '' : runId },
    ...{ site: receiverId ?? '', at: receiverId === null ? place.join() : '' },
  });
  bringIntoView(place);
}
