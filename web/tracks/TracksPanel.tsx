import { Copy, FileUp, PenLine, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { alternativeId } from '../../server/study/ids.ts';
import type { Alternative, Study } from '../../server/study/schema.ts';
import { startDrawing } from '../draw/drawing.ts';
import { addFiles } from '../layers/imports.ts';
import { edit, setValue, useStudy } from '../state/draft.ts';
import { freeName } from '../state/paths.ts';
import { setView } from '../state/view.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { ProblemAt } from '../ui/fields.tsx';
import { FileButton } from '../ui/files.tsx';
import { NameInput } from '../ui/inputs.tsx';
import { useShown } from '../workbench/shown.ts';
import { TrackForm } from './TrackForm.tsx';
import { TrackSwitch } from './TrackSwitch.tsx';

function addAlternative({ alternatives }: Study, { id, name, ...rest }: Alternative): void {
  const added = {
    ...rest,
    name: freeName(
      name,
      alternatives.map((each) => each.name),
    ),
  };
  edit((study) => study.alternatives.push(added));
  setView({ alt: alternativeId(added, alternatives.length) });
}

function AlternativeForm(): ReactNode {
  const study = useStudy();
  const { alternative, position } = useShown();
  const idWith = (name: string): string => alternativeId({ ...alternative, name }, position);
  const isTaken = (name: string): boolean =>
    study.alternatives.some(
      (each, i) => i !== position && (each.name === name || alternativeId(each, i) === idWith(name)),
    );
  return (
    <div className="row bottom">
      <NameInput
        label="Alternative name"
        value={alternative.name}
        refuse={(name) => (isTaken(name) ? 'Another alternative has that name.' : undefined)}
        onRename={(name) => {
          setValue(['alternatives', position, 'name'], name);
          setView({ alt: idWith(name) });
        }}
      />
      <IconButton icon={Copy} label="Duplicate this alternative" onClick={() => addAlternative(study, alternative)} />
      <IconButton
        icon={Plus}
        label="Add an empty alternative"
        onClick={() => addAlternative(study, { name: 'New alternative', tracks: [] })}
      />
      <IconButton
        icon={Trash2}
        label="Delete this alternative"
        disabled={study.alternatives.length === 1}
        onClick={() => edit(({ alternatives }) => alternatives.splice(position, 1))}
      />
    </div>
  );
}

export function TracksPanel(): ReactNode {
  const { alternative, position } = useShown();
  return (
    <div className="stack">
      <h2>Alternative and tracks</h2>
      <AlternativeForm />
      <ProblemAt path={['alternatives', position, 'name']} />
      <hr />
      <ProblemAt path={['alternatives', position, 'tracks']} />
      {alternative.tracks.length > 0 && (
        <>
          <TrackSwitch />
          <TrackForm />
          <hr />
        </>
      )}
      <div className="row wrapping">
        <FileButton icon={FileUp} onFiles={addFiles}>
          Add a track from a file
        </FileButton>
        <Button icon={PenLine} onClick={() => startDrawing('alignment', position)}>
          Draw a track
        </Button>
      </div>
    </div>
  );
}
