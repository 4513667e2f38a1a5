// Inputs made from the schema alone: its type picks the control, its title the label, and its name the unit.
import type { ReactNode } from 'react';
import { z } from 'zod';
import { schemaAt, unwrapped } from '../../server/study/schema-walk.ts';
import { studySchema } from '../../server/study/schema.ts';
import { capitalized, fieldLabel } from '../../server/display/labels.ts';
import { unitOfField, useUnits } from '../format/units.ts';
import { setValue, stopTyping, typeValue, useDraft } from '../state/draft.ts';
import { valueAt, type Path } from '../state/paths.ts';
import { problemText, useProblemAt } from '../state/problems.ts';
import { NumberInput, Select, StationInput, TextInput, type Option, type ValueProps } from './inputs.tsx';

interface Choices {
  /** The label of leaving it unset. */
  blank?: string;
  /** Labels for an enum's values, where their own names will not do. */
  labels?: Record<string, string>;
}

const YES_NO: Option[] = [
  ['true', 'Yes'],
  ['false', 'No'],
];

type Cell = string | number | boolean;

export function SchemaInput(
  props: Omit<ValueProps<Cell>, 'label'> & Choices & { name: string; schema: z.ZodType; label?: string },
): ReactNode {
  const { name, schema, value, onChange, blank = 'Not set', labels, label = fieldLabel(name, schema), ...rest } = props;
  const unit = unitOfField(name, useUnits());
  const inner = unwrapped(schema);
  const frame = { ...rest, label };
  if (inner instanceof z.ZodNumber) {
    const figure = { ...frame, value: value === undefined ? undefined : Number(value), onChange };
    return /^(from|to|station)Ft$/.test(name) ? <StationInput {...figure} /> : <NumberInput {...figure} unit={unit} />;
  }
  const shown = { ...frame, value: value?.toString() };
  if (inner instanceof z.ZodBoolean)
    return <Select {...shown} blank={blank} options={YES_NO} onChange={(next) => onChange(next && next === 'true')} />;
  if (!(inner instanceof z.ZodEnum)) return <TextInput {...shown} onChange={onChange} />;
  const named = { ...(inner.meta()?.labels as Choices['labels']), ...labels };
  const options = (inner.options as string[]).map((each): Option => [
    each,
    named[each] ?? capitalized(each.replaceAll('-', ' ')),
  ]);
  return <Select {...shown} {...{ blank, options, onChange }} />;
}

interface AutoFieldProps
  extends Choices, Partial<Pick<ValueProps<Cell>, 'label' | 'hint' | 'hideLabel' | 'placeholder'>> {
  path: Path;
}

/** Edits any number, text, choice or yes-or-no of the draft. */
export function AutoField({ path, ...rest }: AutoFieldProps): ReactNode {
  const name = String(path.at(-1));
  const schema = schemaAt(studySchema, path) ?? z.string();
  const value = useDraft(({ draft }) => valueAt(draft.study, path)) as Cell | undefined;
  const problem = useProblemAt(path);
  const unit = unitOfField(name, useUnits());
  const isTyped = [z.ZodNumber, z.ZodString].some((kind) => unwrapped(schema) instanceof kind);
  return (
    <SchemaInput
      {...{ name, schema, value, ...rest }}
      error={problem && problemText(problem, unit)}
      onChange={(next) => (isTyped ? typeValue : setValue)(path, next)}
      onBlur={stopTyping}
    />
  );
}
