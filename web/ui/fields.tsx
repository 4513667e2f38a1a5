// Inputs that are bound to a place in the draft, and show its problem.
import type { ReactNode } from 'react';
import { schemaAt } from '../../server/study/schema-walk.ts';
import { studySchema } from '../../server/study/schema.ts';
import { fieldLabel } from '../../server/display/labels.ts';
import type { Unit } from '../format/units.ts';
import { setValue, stopTyping, typeValue, useDraft } from '../state/draft.ts';
import { valueAt, type Path } from '../state/paths.ts';
import { problemText, useProblemAt } from '../state/problems.ts';
import { NumberInput, Select, StationInput, type FrameProps, type SelectProps, type ValueProps } from './inputs.tsx';
import { Notice } from './Notice.tsx';

interface FieldProps extends Partial<FrameProps> {
  path: Path;
  placeholder?: string;
}

function useField<T>({ path, ...rest }: FieldProps, unit?: Unit): ValueProps<T> {
  const value = useDraft(({ draft }) => valueAt(draft.study, path)) as T | undefined;
  const problem = useProblemAt(path);
  return {
    label: fieldLabel(String(path.at(-1)), schemaAt(studySchema, path)),
    ...rest,
    value,
    error: problem && problemText(problem, unit),
    onChange: (next) => typeValue(path, next),
    onBlur: stopTyping,
  };
}

export function NumberField({ unit, ...props }: FieldProps & { unit?: Unit }): ReactNode {
  return <NumberInput {...useField<number>(props, unit)} unit={unit} />;
}

export function StationField(props: FieldProps): ReactNode {
  return <StationInput {...useField<number>(props)} />;
}

export function SelectField({
  options,
  blank,
  ...props
}: FieldProps & Pick<SelectProps, 'options' | 'blank'>): ReactNode {
  return (
    <Select {...useField<string>(props)} {...{ options, blank }} onChange={(next) => setValue(props.path, next)} />
  );
}

const YES_NO = [
  ['true', 'Jointed'],
  ['false', 'Welded'],
] satisfies SelectProps['options'];

export function JointedField({ blank, ...props }: FieldProps & { blank: string }): ReactNode {
  const { value, ...field } = useField<boolean>({ label: 'Rail', ...props });
  return (
    <Select
      {...field}
      options={YES_NO}
      blank={blank}
      value={value?.toString()}
      onChange={(next) => setValue(props.path, next === undefined ? undefined : next === 'true')}
    />
  );
}

/** A problem that belongs to a whole part of the study rather than to one field. */
export function ProblemAt({ path }: { path: Path }): ReactNode {
  const problem = useProblemAt(path);
  return problem && <Notice kind="warning">{problemText(problem)}</Notice>;
}
