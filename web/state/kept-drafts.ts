import { emptyDraft, UNSAVED_PREFIX, type Base, type Draft } from './draft-types.ts';
import { keysStarting, recall, remember } from './storage.ts';

/** Edits that are not saved yet outlive a reload or a crash. */
export interface KeptDraft {
  draft: Draft;
  base: Base | null;
}

const KEY = 'draft:';

export const keptDraft = (id: string): KeptDraft | undefined => recall(KEY + id);
export const keepDraft = (id: string, kept: KeptDraft | undefined): boolean => remember(KEY + id, kept);

export const unsavedStudies = (): { id: string; name: string }[] =>
  keysStarting(KEY + UNSAVED_PREFIX).map((key) => {
    const id = key.slice(KEY.length);
    return { id, name: keptDraft(id)?.draft.study.name ?? '' };
  });

export const newUnsavedId = (): string => UNSAVED_PREFIX + Date.now().toString(36);
export const blankDraft = (): KeptDraft => ({ draft: emptyDraft('Untitled study'), base: null });
