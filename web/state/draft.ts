import { produce } from 'immer';
import { create } from 'zustand';
import type { Study } from '../../server/study/schema.ts';
import { isSame, type Base, type Draft } from './draft-types.ts';
import { blankDraft, keepDraft, type KeptDraft } from './kept-drafts.ts';
import { guardLeaving } from './leaving.ts';
import { setAt, type Path } from './paths.ts';
import { isReviewer } from './role.ts';
import { toast } from './toasts.ts';

const MOST_UNDO_STEPS = 200;

interface DraftState extends KeptDraft {
  /** The study that is open. */
  id: string;
  past: Draft[];
  future: Draft[];
  /** The field being typed in. Its keystrokes undo together. */
  typingIn: string | null;
}

export const useDraft = create<DraftState>(() => ({ id: '', ...blankDraft(), past: [], future: [], typingIn: null }));
export const useStudy = (): Study => useDraft(({ draft }) => draft.study);

export const isDirty = ({ draft, base }: KeptDraft): boolean => !base || !isSame(draft, base);

export const openDraft = (id: string, kept: KeptDraft): void =>
  useDraft.setState({ id, ...kept, past: [], future: [], typingIn: null });

export const closeDraft = (): void => openDraft('', blankDraft());

/** One step of undo. */
export function edit(change: (study: Study, uploads: Draft['uploads']) => void, typingIn: string | null = null): void {
  if (isReviewer()) return toast('A reviewer cannot change the study. You can comment on it.');
  const { draft, past, typingIn: before } = useDraft.getState();
  const next = produce(draft, ({ study, uploads }) => void change(study, uploads));
  if (next === draft) return;
  const continues = typingIn !== null && typingIn === before;
  useDraft.setState({
    draft: next,
    past: continues ? past : [...past, draft].slice(-MOST_UNDO_STEPS),
    future: [],
    typingIn,
  });
}

export const setValue = (path: Path, value: unknown): void => edit((study) => setAt(study, path, value));
export const typeValue = (path: Path, value: unknown): void =>
  edit((study) => setAt(study, path, value), JSON.stringify(path));
export const stopTyping = (): void => useDraft.setState({ typingIn: null });

export function undo(): void {
  const { draft, past, future } = useDraft.getState();
  const earlier = past.at(-1);
  if (earlier)
    useDraft.setState({ draft: earlier, past: past.slice(0, -1), future: [...future, draft], typingIn: null });
}

export function redo(): void {
  const { draft, past, future } = useDraft.getState();
  const later = future.at(-1);
  if (later) useDraft.setState({ draft: later, past: [...past, draft], future: future.slice(0, -1), typingIn: null });
}

export function discardEdits(): void {
  const { base, draft, past } = useDraft.getState();
  if (base)
    useDraft.setState({ draft: { study: base.study, uploads: base.uploads }, past: [...past, draft], future: [] });
}

/** Takes in a colleague's save. Undo starts afresh, since going back would drop their work unseen. */
export const rebase = (base: Base, { study, uploads }: Draft): void =>
  useDraft.setState({ base, draft: { study, uploads }, past: [], future: [], typingIn: null });

/** Whether all that is unsaved is now safe in the browser. */
function keep({ id, draft, base, past, future }: DraftState): boolean {
  if (!base && past.length + future.length === 0) return true;
  const dirty = isDirty({ draft, base });
  return keepDraft(id, dirty ? { draft, base } : undefined) || !dirty;
}

useDraft.subscribe((state, before) => {
  if (state.draft !== before.draft || state.base !== before.base) keep(state);
});
guardLeaving(() => !keep(useDraft.getState()));
