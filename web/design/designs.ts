// The shown alternative's wall designs, and what can be done with them.
import { skipToken, useQuery } from '@tanstack/react-query';
import { produce } from 'immer';
import { useMemo } from 'react';
import {
  adoptedLayer,
  barriersFileOf,
  hasSameWalls,
  isUnderWay,
  positionOf,
  type DesignHead,
  type DesignJob,
} from '../../server/design/job.ts';
import type { Design } from '../../server/design/result.ts';
import { get, query, queryClient, send } from '../api/client.ts';
import { studyPath } from '../api/studies.ts';
import { uploadOne } from '../api/uploads.ts';
import { stemOf } from '../layers/slots.ts';
import { isSame, isUnsaved, type Draft } from '../state/draft-types.ts';
import { edit, useDraft } from '../state/draft.ts';
import { saveAndRun, saveAndThen } from '../state/save.ts';
import { useView } from '../state/view.ts';
import { useShown } from '../workbench/shown.ts';

const PROGRESS_MS = 400;

const listKey = (studyId: string): string[] => ['wall-designs', studyId];
export const designsPath = (studyId: string): string => `${studyPath(studyId)}/wall-designs`;

export type FinishedJob = DesignJob & { result: Design };

/** `overtaken` is a design whose alternative has been given other walls since. */
export type Standing = 'current' | 'stale' | 'adopted' | 'edited' | 'overtaken';

export interface ShownDesign {
  /** The latest that was started, whatever became of it. */
  newest?: DesignHead;
  /** The latest that finished. */
  job?: FinishedJob;
  standing?: Standing;
  error: unknown;
}

/** Another alternative's walls have no bearing on this one's. */
const withoutOthersWalls = (draft: Draft, id: string): Draft =>
  produce(draft, ({ study }) => {
    for (const other of study.alternatives.filter((_, position) => position !== positionOf(study, id))) {
      delete other.wallDesign;
      delete other.barriers;
    }
  });

function standingOf({ id, alternativeId, inputs }: DesignJob, draft: Draft): Standing | undefined {
  const position = positionOf(draft.study, alternativeId);
  if (position < 0) return undefined;
  const file = draft.study.alternatives[position].barriers?.file;
  if (file === barriersFileOf(id)) return 'adopted';
  if (file?.startsWith(stemOf(barriersFileOf(id)))) return 'edited';
  if (!hasSameWalls(draft, inputs, alternativeId)) return 'overtaken';
  const [now, then] = [draft, inputs].map((each) => withoutOthersWalls(each, alternativeId));
  return isSame(now, then) ? 'current' : 'stale';
}

/** It is empty unless the Mitigate panel is open. */
export function useDesign(): ShownDesign {
  const { alternativeId } = useShown();
  const studyId = useDraft((state) => state.id);
  const draft = useDraft((state) => state.draft);
  const isOpen = useView(({ panel }) => panel === 'mitigate');
  const list = useQuery<DesignHead[]>({
    queryKey: listKey(studyId),
    queryFn: isOpen && !isUnsaved(studyId) ? () => get<DesignHead[]>(designsPath(studyId)) : skipToken,
    staleTime: PROGRESS_MS,
    refetchInterval: ({ state }) => state.data?.some(isUnderWay) && PROGRESS_MS,
  });
  const own = isOpen ? list.data?.filter((each) => each.alternativeId === alternativeId) : undefined;
  const doneId = own?.find(({ status }) => status === 'done')?.id;
  const { data: job, error } = useQuery({
    queryKey: ['wall-design', doneId],
    queryFn: doneId ? () => get<FinishedJob>(`${designsPath(studyId)}/${doneId}`) : skipToken,
  });
  const standing = useMemo(() => job && standingOf(job, draft), [job, draft]);
  return { newest: own?.at(0), job: standing && job, standing, error: list.error ?? error };
}

/** The design that could be adopted, and so is on the map and in the dock. */
export function useProposal(): FinishedJob | undefined {
  const { job, standing } = useDesign();
  return standing === 'current' || standing === 'stale' ? job : undefined;
}

async function refreshAfter(studyId: string, path: string): Promise<void> {
  try {
    await send('POST', designsPath(studyId) + path);
  } finally {
    await queryClient.invalidateQueries({ queryKey: listKey(studyId) });
  }
}

export const startDesign = (alternative: string): Promise<void> =>
  saveAndThen((studyId) => refreshAfter(studyId, query({ alternative })));

export const cancelDesign = (id: string): Promise<void> => refreshAfter(useDraft.getState().id, `/${id}/cancel`);

/** It goes through the draft, as any edit does, so that Undo takes it back. */
export async function adoptDesign({ id, alternativeId, result }: FinishedJob): Promise<void> {
  const studyId = useDraft.getState().id;
  const upload = await uploadOne(new File([adoptedLayer(result)], barriersFileOf(id)));
  const { id: openId, draft } = useDraft.getState();
  const position = positionOf(draft.study, alternativeId);
  if (openId !== studyId || position < 0) return;
  edit((study, uploads) => {
    uploads[upload.name] = upload.id;
    study.alternatives[position].barriers = { file: upload.name };
  });
  await saveAndRun();
}
