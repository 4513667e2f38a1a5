import { AudioWaveform, Copy, Trash2 } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { USUAL_VEHICLE_FT } from '../../server/acoustics/passby.ts';
import { TRAIN_MODEL_NAMES, TRAIN_MODELS } from '../../server/acoustics/train-models.ts';
import type { Service, Study, Train } from '../../server/study/schema.ts';
import { count } from '../../server/words.ts';
import { measure, useUnits } from '../format/units.ts';
import { takeCarriedTrain } from '../passby/carried-train.ts';
import { edit, useDraft, useStudy } from '../state/draft.ts';
import { freeName } from '../state/paths.ts';
import { toast } from '../state/toasts.ts';
import { showTool } from '../state/view.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { NumberField, SelectField } from '../ui/fields.tsx';
import { NameInput, Select } from '../ui/inputs.tsx';
import { AutoField } from '../ui/schema-fields.tsx';
import { Measurements } from './Measurements.tsx';
import { PRESET_OPTIONS, resolveTrain } from './TrainSelect.tsx';

const servicesOf = ({ alternatives }: Study, name: string): Pick<Service, 'train'>[] =>
  alternatives.flatMap(({ tracks }) =>
    tracks.flatMap(({ services, vibration }) =>
      [...services, ...(vibration?.existing?.services ?? [])].filter(({ train }) => train === name),
    ),
  );

const rename = (name: string, renamed: string): void =>
  edit((study) => {
    for (const service of servicesOf(study, name)) service.train = renamed;
    for (const fleet of study.alternatives.flatMap(({ measures }) => measures?.trains ?? []))
      if (fleet.train === name) fleet.train = renamed;
    study.trains = Object.fromEntries(
      Object.entries(study.trains).map(([key, train]) => [key === name ? renamed : key, train]),
    );
  });

function TrainCard({ name, train }: { name: string; train: Train }): ReactNode {
  const study = useStudy();
  const { length, speed } = useUnits();
  const { manual, topSpeedMph, needsLengths, needsPowerUnits } = TRAIN_MODELS[train.model];
  const names = Object.keys(study.trains);
  const uses = servicesOf(study, name).length;
  const hasPowerUnits = needsPowerUnits || train.powerUnits !== undefined;
  const { general, detailed } = topSpeedMph;
  const faster = detailed > general ? ` (${measure(detailed, speed)} in the Detailed Analysis)` : '';
  const lengthField = (key: 'powerUnitLengthFt' | 'carLengthFt'): ReactNode => (
    <NumberField
      path={path(key)}
      unit={length}
      placeholder={needsLengths.includes(key) ? undefined : `${measure(USUAL_VEHICLE_FT, length)}, for Lmax`}
    />
  );
  const path = (key: keyof Train): string[] => ['trains', name, key];
  return (
    <li className="card stack" aria-label={name}>
      <div className="row top">
        <NameInput
          label="Train name"
          hideLabel
          value={name}
          refuse={(renamed) => (renamed in study.trains ? 'That name is taken.' : undefined)}
          onRename={(renamed) => rename(name, renamed)}
        />
        <IconButton
          icon={Copy}
          label={`Duplicate ${name}`}
          onClick={() => edit(({ trains }) => (trains[freeName(name, names)] = train))}
        />
        <IconButton
          icon={Trash2}
          label={uses > 0 ? `${name} is used by ${count(uses, 'service')}` : `Delete ${name}`}
          disabled={uses > 0}
          onClick={() => edit(({ trains }) => delete trains[name])}
        />
      </div>
      <SelectField
        label="Noise model"
        path={path('model')}
        options={TRAIN_MODEL_NAMES.map((model) => [model, TRAIN_MODELS[model].title])}
        hint={`${manual}, up to ${measure(general, speed)}${faster}`}
      />
      <div className="columns">
        {hasPowerUnits && <NumberField path={path('powerUnits')} />}
        {hasPowerUnits && lengthField('powerUnitLengthFt')}
        <NumberField path={path('cars')} />
        {lengthField('carLengthFt')}
      </div>
      <AutoField path={path('horn')} blank="As its model usually has" hint="Sounded only at crossings." />
      <Measurements name={name} train={train} />
    </li>
  );
}

/** Takes in a train from the pass-by page. It goes first, where it is seen. */
function addCarriedTrain(): void {
  const { id, draft } = useDraft.getState();
  const carried = takeCarriedTrain(id);
  if (!carried) return;
  const name = freeName(carried.name, Object.keys(draft.study.trains));
  edit((study) => (study.trains = { [name]: carried.train, ...study.trains }));
  toast(`Added "${name}". Check its consist, then choose it in a service under Tracks.`);
}

export function TrainsPanel(): ReactNode {
  const { trains } = useStudy();
  useEffect(addCarriedTrain, []);
  return (
    <div className="stack">
      <h2>Trains</h2>
      <Select
        label="Add a train"
        blank="Choose a preset…"
        options={PRESET_OPTIONS}
        acts
        value={undefined}
        hint="A preset is a starting point. Enter the project's own consist."
        onChange={(choice) => choice && edit((study) => resolveTrain(study, choice))}
      />
      <Button icon={AudioWaveform} onClick={() => showTool('passby')}>
        Add from a recorded pass-by
      </Button>
      <ul className="stack">
        {Object.entries(trains).map(([name, train], i) => (
          <TrainCard key={i} name={name} train={train} />
        ))}
      </ul>
      <details>
        <summary>Startle distance</summary>
        <NumberField
          path={['constants', 'startleFtPerMph']}
          placeholder="0.21"
          hint="Reconstructed from the text of FRA 2012, and not checked against its Figure 4-2."
        />
      </details>
      <details>
        <summary>FTA's distance law</summary>
        <NumberField
          label="Decibels for each tenfold distance"
          path={['constants', 'ftaDistanceSlopeDb']}
          placeholder="15"
          hint="For the General Assessment. Reconstructed from the examples of FTA 2006, and not checked against its Figure 5-2."
        />
      </details>
    </div>
  );
}
