import { Pencil } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Receiver } from '../../server/assessment/results.ts';
import { studySchema, type Override } from '../../server/study/schema.ts';
import { FIELD_LABELS, fieldLabel, landUseLabel } from '../../server/display/labels.ts';
import { DBA } from '../format/units.ts';
import { LandUseSelect } from '../land-use/LandUseSelect.tsx';
import { LABELS } from '../methods/vibration/labels.ts';
import { edit, useDraft } from '../state/draft.ts';
import { problemAt, problemText, schemaProblems } from '../state/problems.ts';
import { Button } from '../ui/Button.tsx';
import { NumberInput, TextInput } from '../ui/inputs.tsx';
import { Notice } from '../ui/Notice.tsx';
import { SchemaInput } from '../ui/schema-fields.tsx';
import { subjectOfTheme, useTheme } from './themes.ts';

const FIGURES = ['units', 'rows', 'existingLdnDba', 'existingLeqDba'] as const;
const BUILDING = ['buildingType', 'floor', 'basement', 'vibrationUse', 'existingVibrationVdb'] as const;
const overrideSchema = studySchema.shape.overrides.unwrap().element;

const labelsFor = (key: string): Record<string, string> =>
  (LABELS as Record<string, Record<string, string>>)[key] ?? {};

function buildingText(key: (typeof BUILDING)[number], value: string | number | boolean): string {
  const words = typeof value === 'boolean' ? (value ? 'yes' : 'no') : (labelsFor(key)[value] ?? value);
  return `${fieldLabel(key, overrideSchema.shape[key])}: ${words}`;
}

export const overrideText = (override: Partial<Override>): string =>
  [
    ...(override.landUse ? [landUseLabel(override.landUse)] : []),
    ...FIGURES.flatMap((key) => (override[key] === undefined ? [] : `${FIELD_LABELS[key]}: ${override[key]}`)),
    ...BUILDING.flatMap((key) => (override[key] === undefined ? [] : buildingText(key, override[key]))),
  ].join(', ');

/** Sets a receiver's override, or with nothing removes it. */
export const putOverride = (id: string, override?: Override): void =>
  edit((study) => {
    study.overrides = [...(study.overrides ?? []).filter((each) => each.id !== id), ...(override ? [override] : [])];
    if (study.overrides.length === 0) delete study.overrides;
  });

function Editor({
  receiver,
  initial,
  onClose,
}: {
  receiver: Receiver;
  initial?: Override;
  onClose: () => void;
}): ReactNode {
  const [values, setValues] = useState<Partial<Override>>(initial ?? {});
  const [tried, setTried] = useState(false);
  const isForVibration = subjectOfTheme(useTheme()) === 'vibration';
  const { id, lon, lat } = receiver;
  const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
  const override = {
    ...given,
    id,
    ...(lon !== null && lat !== null && { at: [lon, lat] }),
    reason: values.reason?.trim() || undefined,
  };
  const problems = schemaProblems(overrideSchema, override);
  const isEmpty = overrideText(values) === '';
  const errorAt = (key: string): string | undefined => {
    const problem = problemAt(problems, [key]);
    return problem && (tried || key !== 'reason') ? problemText(problem) : undefined;
  };
  const now = { units: receiver.units, rows: receiver.rows, [`existing${receiver.metric}Dba`]: receiver.existingDba };

  return (
    <form
      className="card stack"
      aria-label="Override"
      onSubmit={(event) => {
        event.preventDefault();
        setTried(true);
        if (problems.length > 0 || isEmpty) return;
        putOverride(id, override as Override);
        onClose();
      }}
    >
      <LandUseSelect
        label="Land use"
        blank="As the layer says"
        value={values.landUse}
        onChange={(landUse) => setValues({ ...values, landUse })}
      />
      <div className="columns">
        {FIGURES.map((key) => (
          <NumberInput
            key={key}
            label={FIELD_LABELS[key]}
            unit={key.endsWith('Dba') ? DBA : undefined}
            placeholder={now[key]?.toString()}
            value={values[key]}
            error={errorAt(key)}
            onChange={(value) => setValues({ ...values, [key]: value })}
          />
        ))}
      </div>
      <details open={isForVibration}>
        <summary>For vibration</summary>
        <div className="columns">
          {BUILDING.map((key) => (
            <SchemaInput
              key={key}
              name={key}
              schema={overrideSchema.shape[key]}
              labels={labelsFor(key)}
              blank="As the layer says"
              value={values[key]}
              error={errorAt(key)}
              onChange={(value) => setValues({ ...values, [key]: value })}
            />
          ))}
        </div>
      </details>
      <TextInput
        label="Reason"
        hint="It shows in the trace and in every export."
        value={values.reason}
        error={errorAt('reason')}
        onChange={(reason) => setValues({ ...values, reason })}
      />
      {tried && isEmpty && <Notice kind="error">Fill in at least one value.</Notice>}
      <div className="row">
        <Button type="submit" look="primary">
          Apply override
        </Button>
        <Button onClick={onClose}>Cancel</Button>
      </div>
    </form>
  );
}

export function OverrideForm({ receiver }: { receiver: Receiver }): ReactNode {
  const override = useDraft(({ draft }) => draft.study.overrides?.find(({ id }) => id === receiver.id));
  const [isOpen, setIsOpen] = useState(false);
  if (isOpen) return <Editor receiver={receiver} initial={override} onClose={() => setIsOpen(false)} />;
  return (
    <div className={override ? 'card stack tight' : undefined}>
      {override && (
        <p>
          <strong>Override.</strong> {overrideText(override)}. <q>{override.reason}</q>
        </p>
      )}
      <div className="row">
        <Button icon={Pencil} onClick={() => setIsOpen(true)}>
          {override ? 'Edit override' : 'Override this receiver'}
        </Button>
        {override && <Button onClick={() => putOverride(receiver.id)}>Remove override</Button>}
      </div>
    </div>
  );
}
