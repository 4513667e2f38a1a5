import type { ReactNode } from 'react';
import type { Study } from '../../server/study/schema.ts';
import { useStudy } from '../state/draft.ts';
import { freeName } from '../state/paths.ts';
import { Select, type Option, type SelectProps } from '../ui/inputs.tsx';
import { TRAIN_PRESETS } from './presets.ts';

// No train's name can begin with a control character.
const PRESET = '\t';

export const PRESET_OPTIONS = TRAIN_PRESETS.map(({ name, consist }): Option => [PRESET + name, `${name} (${consist})`]);

/** The name of the train that a choice stands for. A preset is first added to the study. */
export function resolveTrain(study: Study, choice: string): string {
  const preset = TRAIN_PRESETS.find(({ name }) => PRESET + name === choice);
  if (!preset) return choice;
  const name = freeName(preset.name, Object.keys(study.trains));
  study.trains[name] = { ...preset.train };
  return name;
}

/** The study's trains, then the presets. */
export function TrainSelect(props: Omit<SelectProps, 'options'>): ReactNode {
  const own = Object.keys(useStudy().trains).map((name): Option => [name, name]);
  return (
    <Select
      {...props}
      acts
      options={[...own, ...PRESET_OPTIONS.map(([value, label]): Option => [value, `New: ${label}`])]}
    />
  );
}
