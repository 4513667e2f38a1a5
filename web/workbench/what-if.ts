import { keepPreviousData, skipToken, useIsFetching, useQuery } from '@tanstack/react-query';
import { createContext, use, useState } from 'react';
import type { Totals } from '../../server/assessment/results.ts';
import type { WhatIfAnswer } from '../../server/http/schemas.ts';
import { query, send } from '../api/client.ts';
import { studyPath } from '../api/studies.ts';
import { COMPARE_PANEL } from '../compare/comparing.ts';
import { freshUploads } from '../state/draft-types.ts';
import { useDraft } from '../state/draft.ts';
import { problemsOfDraft } from '../state/problems.ts';
import { useIsReviewer } from '../state/role.ts';
import { useView } from '../state/view.ts';
import { useSettled } from '../ui/debounce.ts';
import type { Shown } from './shown.ts';

export interface WhatIfState {
  /** Whether the map and the banner are about the draft, in place of the run. */
  isOn: boolean;
  /** Whether `totals` and `path` are missing, or are those of an earlier edit. */
  isBehind: boolean;
  isIncomplete: boolean;
  error: Error | null;
  totals?: Totals;
  /** Of its tiles, in the API. */
  path?: string;
  askAgain: () => void;
}

export const WhatIfContext = createContext<WhatIfState | null>(null);
export const useWhatIf = (): WhatIfState => use(WhatIfContext) as WhatIfState;

/** The totals and the map that the draft would give, while the results are stale and the analyst wants them. */
export function useWhatIfValue({ stale, alternativeId }: Shown): WhatIfState {
  const isWanted = useView((view) => view.whatIf !== '' && view.run === '' && view.panel !== COMPARE_PANEL);
  const isOn = !useIsReviewer() && isWanted && stale;
  const id = useDraft((state) => state.id);
  const base = useDraft((state) => state.base);
  const latest = useDraft((state) => state.draft);
  const settled = useSettled(latest);
  // One question at a time, so that the edits made meanwhile do not queue up.
  const isWaiting = useIsFetching({ queryKey: ['what-if'] }) > 0;
  const [draft, setDraft] = useState(settled);
  if (draft !== settled && !isWaiting) setDraft(settled);
  const isIncomplete = isOn && problemsOfDraft(draft).length > 0;
  const address = `${studyPath(id)}/what-ifs`;
  const question = query({ alternative: alternativeId, uploads: freshUploads(draft, base) });
  const isAsked = isOn && !isIncomplete;
  const { data, error, isPlaceholderData, refetch } = useQuery({
    queryKey: ['what-if', id, alternativeId, isAsked && draft],
    queryFn: isAsked ? () => send<WhatIfAnswer>('POST', address + question, draft.study) : skipToken,
    placeholderData: isAsked ? keepPreviousData : undefined,
    gcTime: 0,
  });
  const answer = isAsked ? data?.alternatives.find((each) => each.id === alternativeId) : undefined;
  return {
    isOn,
    isBehind: !answer || isPlaceholderData || draft !== latest,
    isIncomplete,
    error,
    totals: answer?.totals,
    path: answer && `${address}/${data?.id}/alternatives/${encodeURIComponent(alternativeId)}`,
    askAgain: () => void refetch(),
  };
}
