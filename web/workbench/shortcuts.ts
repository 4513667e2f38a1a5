import { useEffect } from 'react';
import { useDrawing } from '../draw/drawing.ts';
import { redo, undo } from '../state/draft.ts';
import { isReviewer } from '../state/role.ts';
import { save, saveAndRun } from '../state/save.ts';
import { NO_SELECTION, setView } from '../state/view.ts';

function onKeyDown(event: KeyboardEvent): void {
  if (document.querySelector('dialog[open]') || useDrawing.getState().target) return;
  const target = event.target as HTMLElement;
  const isTyping = target.matches('input:not([type=checkbox]), textarea');
  const key = event.key.toLowerCase();
  if (key === 'escape' && !isTyping) setView(NO_SELECTION);
  if (!event.ctrlKey && !event.metaKey) return;

  const form = target.closest('form');
  // What a form holds is not part of the study until it is applied.
  if (form && (key === 'enter' || key === 's')) form.querySelector<HTMLElement>('[type=submit]')?.click();
  else if (key === 'enter' || key === 's') {
    // A name is committed when its field is left.
    if (isTyping) target.blur();
    if (!isReviewer()) void (key === 's' ? save() : saveAndRun());
  } else if (!isTyping && (key === 'z' || key === 'y')) (key === 'y' || event.shiftKey ? redo : undo)();
  else return;
  event.preventDefault();
}

export function useShortcuts(): void {
  useEffect(() => {
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
}
