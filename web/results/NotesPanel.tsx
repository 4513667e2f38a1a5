import type { ReactNode } from 'react';
import type { Note } from '../../server/note.ts';
import { NoteList } from '../layers/NoteList.tsx';
import { draftOf } from '../state/draft-types.ts';
import { layerUses } from '../../server/study/layer-uses.ts';
import { sourceOf, type LayerSource } from '../api/uploads.ts';
import { useShown } from '../workbench/shown.ts';

export function useRunNotes(): Note[] {
  const { run, result } = useShown();
  return [...(result?.notes ?? []), ...(run?.summary?.notes ?? [])];
}

export function NotesPanel(): ReactNode {
  const { run } = useShown();
  const notes = useRunNotes();
  const sourceFor = ({ file }: Note): LayerSource | undefined => {
    if (!run) return undefined;
    const uses = layerUses(run.inputs.study).filter((use) => use.spec.file === file);
    // Positions mean nothing unless it is certain which layer of the file they are in.
    const isCertain = new Set(uses.map(({ key }) => key)).size === 1;
    return isCertain ? sourceOf(uses[0], draftOf(run.inputs).uploads) : undefined;
  };
  return (
    <div className="stack">
      <header>
        <h2>Notes</h2>
        <p className="hint">
          {run
            ? `All that run ${run.number} repaired, assumed, skipped or extrapolated.`
            : 'A run lists here all that it assumed.'}
        </p>
      </header>
      <NoteList notes={notes} sourceFor={sourceFor} />
    </div>
  );
}
