import type { ReactNode } from 'react';
import { CURVE_NAMES, CURVES, type CurveName } from '../../../server/acoustics/vibration/curves.ts';
import { TRAIN_MODELS } from '../../../server/acoustics/train-models.ts';
import { familyOf } from '../../../server/acoustics/vibration/vehicles.ts';
import type { TrainVibration as Settings } from '../../../server/study/parts/vibration.ts';
import type { Train } from '../../../server/study/schema.ts';
import { setValue } from '../../state/draft.ts';
import type { Path } from '../../state/paths.ts';
import { Select, type Option } from '../../ui/inputs.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';
import { useShown } from '../../workbench/shown.ts';
import { ListEditor } from './ListEditor.tsx';

const OWN = 'own';

interface CurveProps {
  path: Path;
  label: string;
  blank: string;
  curve: Settings['curve'];
  names: readonly CurveName[];
}

function CurveField({ path, label, blank, curve, names }: CurveProps): ReactNode {
  const options: Option[] = [...names.map((name): Option => [name, CURVES[name].title]), [OWN, 'Measured…']];
  // The levels are left for the analyst, as a starting value could pass for a measurement.
  const fresh = { points: [{ distanceFt: 50 }, { distanceFt: 200 }] };
  return (
    <>
      <Select
        {...{ label, blank, options }}
        value={typeof curve === 'object' ? OWN : curve}
        onChange={(choice) => setValue(path, choice === OWN ? fresh : choice)}
      />
      {typeof curve === 'object' && (
        <>
          <AutoField path={[...path, 'speedMph']} label="Measured at" />
          <ListEditor path={[...path, 'points']} thing="point" fresh={() => ({})} least={2}>
            {(item) => (
              <div className="columns">
                <AutoField path={[...item, 'distanceFt']} label="Distance" />
                <AutoField path={[...item, 'levelVdb']} label="On the ground" />
              </div>
            )}
          </ListEditor>
        </>
      )}
    </>
  );
}

export function TrainVibration({ name, train: { model, vibration = {} } }: { name: string; train: Train }): ReactNode {
  const isScreening = useShown().alternative.vibration?.method === 'screening';
  if (!(model in TRAIN_MODELS)) return null;
  const family = familyOf(model);
  const path = ['trains', name, 'vibration'];
  const isFreightModel = 'freight' in family;
  const names = family.curve ? CURVE_NAMES : model === 'fta-maglev' ? (['rubber-tire'] as const) : [];
  const blank = family.curve ? `The model's: ${CURVES[family.curve].title.toLowerCase()}` : 'None: not assessed';
  return (
    <details>
      <summary>
        {name} {!family.curve && !vibration.curve && <span className="tag warning">Needs a curve</span>}
      </summary>
      <div className="stack tight">
        <CurveField path={[...path, 'curve']} label="Base curve" curve={vibration.curve} {...{ blank, names }} />
        {family.runsOn === 'rails' && (
          <div className="columns">
            <AutoField path={[...path, 'wheels']} blank="Assume good" labels={{ worn: 'Worn or flat' }} />
            <AutoField path={[...path, 'stiffSuspension']} blank="Assume not" />
            <AutoField path={[...path, 'freight']} blank={isFreightModel ? 'Assume so' : 'Assume not'} />
            {(vibration.freight ?? isFreightModel) && <AutoField path={[...path, 'longTrain']} blank="Assume so" />}
          </div>
        )}
        {(vibration.freight ?? isFreightModel) && (
          <CurveField
            path={[...path, 'carCurve']}
            label="Curve of its cars"
            blank="As its locomotives"
            curve={vibration.carCurve}
            names={names}
          />
        )}
        {isScreening && <AutoField path={[...path, 'screenAs']} label="FTA screens it as" blank="By its model" />}
      </div>
    </details>
  );
}
