import { create } from 'zustand';
import type { Run, StoredStudy } from '../../server/http/schemas.ts';
import { ApiError, get, problemsOf, query, queryClient, send } from '../api/client.ts';
import { studyKey, studyPath } from '../api/studies.ts';
import { baseOf, draftOf, freshUploads, type Base } from './draft-types.ts';
import { isDirty, rebase, useDraft } from './draft.ts';
import { keepDraft } from './kept-drafts.ts';
import { merge, type Clash, type Side } from './merge.ts';
import { problemsOfDraft } from './problems.ts';
import { toast } from './toasts.ts';
import { setView } from './view.ts';

interface SaveState {
  busy: boolean;
  /** Why the service refused the last save or run. */
  refusal: string[] | null;
  /** Whether a save was asked for while the draft had problems, so that they are listed. */
  blocked: boolean;
  conflict: { theirs: Base; clashes: Clash[] } | null;
}

const IDLE: SaveState = { busy: false, refusal: null, blocked: false, conflict: null };
export const useSave = create<SaveState>(() => IDLE);
export const resetSave = (): void => useSave.setState(IDLE);

/** Joins the draft with what someone else saved. Without a `winner`, a clash stops it and is put to the user. */
export function takeIn(theirs: Base, winner?: Side): boolean {
  const { base, draft } = useDraft.getState();
  if (!base) return false;
  const [before, now] = [base, theirs].map(({ study, uploads }) => ({ study, uploads }));
  const { merged, clashes } = merge(before, draft, now, winner ?? 'theirs');
  const isSettled = winner !== undefined || clashes.length === 0;
  useSave.setState({ conflict: isSettled ? null : { theirs, clashes } });
  if (isSettled) rebase(theirs, merged);
  return isSettled;
}

async function store(): Promise<string> {
  const { id, base, draft } = useDraft.getState();
  const uploads = freshUploads(draft, base);
  const stored = await (base
    ? send<StoredStudy>('PUT', studyPath(id) + query({ revision: base.revision, uploads }), draft.study)
    : send<StoredStudy>('POST', `/studies${query({ uploads })}`, draft.study));
  queryClient.setQueryData(studyKey(stored.id), stored);
  keepDraft(id, undefined);

  const now = useDraft.getState();
  if (now.id !== id) return stored.id;
  // Typing may have gone on meanwhile, and the service adds pins.
  const { merged } = merge(draft, now.draft, draftOf(stored), 'mine');
  useDraft.setState({ id: stored.id, base: baseOf(stored), draft: merged });
  if (!base) setView({ study: stored.id });
  return stored.id;
}

/** The id of the saved study, or nothing if the user has something to settle first. */
async function saveDraft(): Promise<string | undefined> {
  const state = useDraft.getState();
  if (problemsOfDraft(state.draft).length > 0) return void useSave.setState({ blocked: true });
  if (!isDirty(state)) return state.id;
  try {
    return await store();
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 409) throw error;
    const theirs = baseOf(await get<StoredStudy>(studyPath(state.id)));
    if (theirs.revision === state.base?.revision) throw error;
    if (!takeIn(theirs)) return undefined;
    toast('Someone else saved this study meanwhile. Their changes and yours were both kept.');
    return saveDraft();
  }
}

async function busyWith(work: () => Promise<unknown>): Promise<void> {
  if (useSave.getState().busy) return;
  useSave.setState({ ...IDLE, busy: true });
  try {
    await work();
  } catch (error) {
    useSave.setState({ refusal: problemsOf(error) });
  } finally {
    useSave.setState({ busy: false });
  }
}

export const save = (): Promise<void> => busyWith(saveDraft);

/** Does something with the saved study, unless the user has something to settle first. */
export const saveAndThen = (work: (id: string) => Promise<void>): Promise<void> =>
  busyWith(async () => {
    const id = await saveDraft();
    if (id) await work(id);
  });

export const cancelRun = (runId: string): Promise<void> =>
  busyWith(async () => {
    const { id } = useDraft.getState();
    await send('POST', `${studyPath(id)}/runs/${runId}/cancel`).finally(() =>
      queryClient.invalidateQueries({ queryKey: studyKey(id) }),
    );
  });

export const saveAndRun = (): Promise<void> =>
  saveAndThen(async (id) => {
    await send<Run>('POST', `${studyPath(id)}/runs`);
    await queryClient.invalidateQueries({ queryKey: studyKey(id) });
    setView({ run: '' });
  });
