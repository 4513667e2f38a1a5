import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Measurement } from '../../server/acoustics/measured-train.ts';
import { TRAIN_MODELS } from '../../server/acoustics/train-models.ts';
import type { Train } from '../../server/study/schema.ts';
import { count } from '../../server/words.ts';
import { edit, setValue } from '../state/draft.ts';
import { GROUND_OPTIONS, TRACK_TYPE_OPTIONS } from '../tracks/options.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { JointedField, ProblemAt, SelectField } from '../ui/fields.tsx';
import { Select } from '../ui/inputs.tsx';
import { AutoField } from '../ui/schema-fields.tsx';

const LEVELS = { lmaxDba: 'Lmax', selDba: 'SEL', passbyDba: 'Pass-by level (LpAeq,Tp)' } as const;
type LevelKey = keyof typeof LEVELS;
const LEVEL_KEYS = Object.keys(LEVELS) as LevelKey[];

interface Props {
  name: string;
  train: Train;
}

function MeasurementCard({ name, train, i }: Props & { i: number }): ReactNode {
  const measured = train.measured ?? [];
  const measurement = measured[i];
  const { manual, hasThrottle } = TRAIN_MODELS[train.model];
  // The choice outlasts its field being emptied.
  const [chosen, setChosen] = useState<LevelKey>('lmaxDba');
  const key = LEVEL_KEYS.find((each) => measurement[each] !== undefined) ?? chosen;
  if (key !== chosen) setChosen(key);
  const path = (field: keyof Measurement): (string | number)[] => ['trains', name, 'measured', i, field];
  const choose = (next: LevelKey): void => {
    setChosen(next);
    edit(({ trains }) => {
      const edited = (trains[name].measured ?? [])[i];
      const levelDba = edited[key];
      delete edited[key];
      if (levelDba !== undefined) edited[next] = levelDba;
    });
  };
  return (
    <li className="stack tight" aria-label={`Measurement ${i + 1}`}>
      <div className="row bottom">
        <Select
          label={`Measurement ${i + 1}`}
          options={Object.entries(LEVELS)}
          value={key}
          onChange={(next) => choose(next as LevelKey)}
        />
        <IconButton
          icon={Trash2}
          label={`Remove measurement ${i + 1}`}
          onClick={() =>
            setValue(['trains', name, 'measured'], measured.length > 1 ? measured.toSpliced(i, 1) : undefined)
          }
        />
      </div>
      <div className="columns">
        <AutoField path={path(key)} label="Level" />
        <AutoField path={path('distanceFt')} label="From the centerline" />
        <AutoField path={path('speedMph')} />
        {(hasThrottle || measurement.throttle !== undefined) && <AutoField path={path('throttle')} />}
      </div>
      {key !== 'lmaxDba' && <ProblemAt path={path('lmaxDba')} />}
      <details>
        <summary>The train and track that were measured</summary>
        <div className="columns">
          <AutoField path={path('powerUnits')} placeholder="As this train" />
          <AutoField path={path('cars')} placeholder="As this train" />
          <SelectField path={path('trackType')} options={TRACK_TYPE_OPTIONS} blank="Ballast by default" />
          <JointedField path={path('jointed')} blank="Welded by default" />
          {(manual === 'FRA 2012' || measurement.ground) && (
            <SelectField path={path('ground')} options={GROUND_OPTIONS} blank="Soft by default" />
          )}
        </div>
      </details>
    </li>
  );
}

/** A train's own levels, in place of the manual's. */
export function Measurements({ name, train }: Props): ReactNode {
  const measured = train.measured ?? [];
  return (
    <details>
      <summary>Measured or specified level{measured.length > 0 && ` (${count(measured.length, 'passby')})`}</summary>
      <div className="stack tight">
        <p className="hint">
          A passby at grade, in clear view. The model is moved to give this level back, and keeps its own laws for other
          speeds and lengths.
        </p>
        <ul className="stack">
          {measured.map((_, i) => (
            <MeasurementCard key={i} {...{ name, train, i }} />
          ))}
        </ul>
        <Button icon={Plus} onClick={() => setValue(['trains', name, 'measured'], [...measured, { distanceFt: 50 }])}>
          Add a measurement
        </Button>
      </div>
    </details>
  );
}
