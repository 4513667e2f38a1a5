import { emptyDraft, UNSAVED_PREFIX, type Base, type Draft } from './draft-types.ts';
import { keysStarting, recall, remember } from './storage.ts';

/** Edits that are not saved yet outlive a reload or a crash. */
export interface KeptDraft {
  draft: Draft;
  base: Base | null;
}

const KEY = 'draft:';

/** Each study's copy, as this tab last read or wrote it. */
const seen = new Map<string, string | undefined>();

export function keptDraft(id: string): KeptDraft | undefined {
  const kept = recall<KeptDraft>(KEY + id);
  seen.set(id, JSON.stringify(kept));
  return kept;
}

/** Says whether it worked. A copy that another tab has written since is left alone. */
export function keepDraft(id: string, kept: KeptDraft | undefined): boolean {
  const there = recall(KEY + id);
  if ((there && JSON.stringify(there) !== seen.get(id)) || !remember(KEY + id, kept)) return false;
  seen.set(id, JSON.stringify(kept));
  return true;
}

export const unsavedStudies = (): { id: string; name: string }[] =>
  keysStarting(KEY + UNSAVED_PREFIX).map((key) => {
    const id = key.slice(KEY.length);
    return { id, name: keptDraft(id)?.draft.study.name ?? '' };
  });

export const newUnsavedId = (): string => UNSAVED_PREFIX + Date.now().toString(36);
export const blankDraft = (): KeptDraft => ({ draft: emptyDraft('Untitled study'), base: null });
