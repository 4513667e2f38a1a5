import { TrainFront } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { TRAIN_MODEL_NAMES, TRAIN_MODELS } from '../../server/acoustics/train-models.ts';
import type { Analysis, Settings } from '../../server/passby/schemas.ts';
import { useStudies } from '../api/studies.ts';
import { newUnsavedId } from '../state/kept-drafts.ts';
import { openStudy, showTool, useView } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { Check, NumberInput, Select, type Option } from '../ui/inputs.tsx';
import { carryTrain } from './carried-train.ts';
import { Notes } from './Notes.tsx';
import { setSettings, usePassby, type Checked } from './state.ts';

type Choices = NonNullable<Settings['train']>;

/** In the form, where a fault in it can be mended while there is no analysis. */
export function TrainChoices({ faults }: Pick<Checked, 'faults'>): ReactNode {
  const chosen = usePassby(({ settings }) => settings.train) ?? {};
  const set = (change: Choices): void => setSettings({ train: { ...chosen, ...change } });
  const number = (key: 'powerUnits' | 'cars' | 'throttle', label: string): ReactNode => (
    <NumberInput
      label={label}
      value={chosen[key]}
      error={faults[`train.${key}`]}
      onChange={(value) => set({ [key]: value })}
    />
  );
  const choice = (
    key: 'model' | 'trackType' | 'ground',
    label: string,
    options: Option[],
    blank: string,
  ): ReactNode => (
    <Select value={chosen[key]} onChange={(value) => set({ [key]: value })} {...{ label, options, blank }} />
  );
  return (
    <details>
      <summary>Consist and site, for a study</summary>
      <div className="stack">
        {choice(
          'model',
          'Noise model',
          TRAIN_MODEL_NAMES.map((model) => [model, TRAIN_MODELS[model].title]),
          'One that suits the vehicle',
        )}
        <div className="columns three">
          {number('powerUnits', 'Power units')}
          {number('cars', 'Cars')}
          {number('throttle', 'Throttle notch')}
        </div>
        <div className="columns">
          {choice(
            'trackType',
            'Track',
            [
              ['slab', 'Slab'],
              ['embedded', 'Embedded'],
            ],
            'Ballast',
          )}
          {choice('ground', 'Ground', [['hard', 'Hard']], 'Soft')}
        </div>
        <Check checked={chosen.jointed ?? false} onChange={(jointed) => set({ jointed: jointed || undefined })}>
          Jointed rail
        </Check>
      </div>
    </details>
  );
}

export function ToStudy({ analysis: { train, trainNotes } }: { analysis: Analysis }): ReactNode {
  const from = useView((view) => view.study);
  const fileName = usePassby(({ file }) => file?.name ?? '');
  const { data: studies = [] } = useStudies();
  const [target, setTarget] = useState<string>();
  function add(): void {
    if (!train) return;
    const studyId = from || (target ?? newUnsavedId());
    carryTrain({ studyId, train, name: `Measured ${fileName.replace(/\.\w+$/, '')}`.trim().slice(0, 60) });
    if (from) showTool('', { panel: 'trains' });
    else openStudy(studyId, { panel: 'trains' });
  }
  return (
    <section className="card stack tight" aria-label="Use in a study">
      <div className="row">
        <h2 className="spacer">Use this train in a study</h2>
        {!from && (
          <Select
            label="Study"
            hideLabel
            blank="A new study"
            options={studies.map(({ id, name }) => [id, name])}
            value={target}
            onChange={setTarget}
          />
        )}
        <Button icon={TrainFront} look="primary" disabled={!train} onClick={add}>
          Add to the study
        </Button>
      </div>
      <Notes notes={trainNotes} />
    </section>
  );
}
