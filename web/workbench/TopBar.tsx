import { Download, Play, Redo2, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { AccountButton } from '../account/AccountButton.tsx';
import { isActive } from '../api/studies.ts';
import { useDrawing } from '../draw/drawing.ts';
import { discardEdits, edit, isDirty, redo, undo, useDraft } from '../state/draft.ts';
import { useIsReviewer } from '../state/role.ts';
import { save, saveAndRun, useSave } from '../state/save.ts';
import { setView, useView } from '../state/view.ts';
import { Button, IconButton, Segments } from '../ui/Button.tsx';
import { NameInput, Select } from '../ui/inputs.tsx';
import { Inputs } from '../ui/locked.tsx';
import { StudyLink } from '../ui/StudyLink.tsx';
import { ExportDialog } from './ExportDialog.tsx';
import { useShown } from './shown.ts';

const MOST_SEGMENTS = 3;

function AlternativeSwitch(): ReactNode {
  const { choices, alternativeId } = useShown();
  const props = { label: 'Alternative', options: choices, value: alternativeId };
  const onChange = (alt = ''): void => setView({ alt });
  if (choices.length <= MOST_SEGMENTS) return <Segments {...props} onChange={onChange} />;
  return <Select {...props} hideLabel onChange={onChange} />;
}

function SaveState(): ReactNode {
  const dirty = useDraft(isDirty);
  const isStored = useDraft(({ base }) => base !== null);
  const busy = useSave((state) => state.busy);
  if (useIsReviewer()) return <span className="save-state">Read-only, for review</span>;
  if (!dirty) return <span className="save-state">Saved</span>;
  return (
    <>
      <span className="save-state unsaved">{busy ? 'Saving…' : isStored ? 'Unsaved changes' : 'Draft'}</span>
      {isStored && (
        <Button look="quiet" disabled={busy} onClick={discardEdits}>
          Discard
        </Button>
      )}
      <Button look="quiet" disabled={busy} title="Ctrl+S" onClick={() => void save()}>
        Save
      </Button>
    </>
  );
}

export function TopBar(): ReactNode {
  const { runs } = useShown();
  const name = useDraft(({ draft }) => draft.study.name);
  const canUndo = useDraft(({ past }) => past.length > 0);
  const canRedo = useDraft(({ future }) => future.length > 0);
  const isStored = useDraft(({ base }) => base !== null);
  const busy = useSave((state) => state.busy);
  const units = useView((view) => view.units);
  const isDrawing = useDrawing(({ target }) => target !== null);
  const [exporting, setExporting] = useState(false);
  const active = runs.find(isActive);

  return (
    <>
      <header className="top-bar" inert={isDrawing}>
        <StudyLink id="" className="brand" title="All studies">
          <img src="/icon.svg" alt="" /> Wayside
        </StudyLink>
        <h1 className="unseen">{name}</h1>
        <Inputs>
          <NameInput
            label="Study name"
            hideLabel
            value={name}
            refuse={() => undefined}
            onRename={(renamed) => edit((study) => (study.name = renamed))}
          />
        </Inputs>
        <AlternativeSwitch />
        <span className="spacer" />
        <SaveState />
        <Inputs>
          <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
          <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={redo} />
        </Inputs>
        <Segments
          label="Units"
          options={[
            ['feet', 'Feet'],
            ['metric', 'Metric'],
          ]}
          value={units}
          onChange={(value) => setView({ units: value })}
        />
        <Button icon={Download} look="quiet" disabled={!isStored} onClick={() => setExporting(true)}>
          Export
        </Button>
        <Inputs>
          <Button
            icon={Play}
            look="primary"
            title="Save and run (Ctrl+Enter)"
            disabled={busy || active !== undefined}
            onClick={() => void saveAndRun()}
          >
            Run
          </Button>
        </Inputs>
        <AccountButton />
      </header>
      {exporting && <ExportDialog onClose={() => setExporting(false)} />}
    </>
  );
}
