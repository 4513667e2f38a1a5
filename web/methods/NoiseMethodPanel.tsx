import type { ReactNode } from 'react';
import { METHOD_TITLES, METHODS, type Method } from '../../server/study/schema.ts';
import { setValue } from '../state/draft.ts';
import { Select } from '../ui/inputs.tsx';
import { useShown } from '../workbench/shown.ts';
import { ContourSettings } from './contours/ContourSettings.tsx';
import { DetailedSettings } from './detailed/DetailedSettings.tsx';
import { ScreeningSettings } from './screening/ScreeningSettings.tsx';

const HINTS: Record<Method, string> = {
  screening: 'Finds the sensitive sites within set distances of the project. It gives no levels.',
  general: 'Levels from distance, rows of buildings and fixed credits. For comparing alternatives.',
  detailed: 'Follows each part of the train over ground, edges and walls. For design and mitigation.',
};

export function NoiseMethodPanel(): ReactNode {
  const { alternative, position } = useShown();
  const method = alternative.method ?? 'general';
  return (
    <>
      <Select
        label="Method"
        options={METHODS.map((each) => [each, METHOD_TITLES[each]])}
        value={method}
        hint={HINTS[method]}
        onChange={(next) => setValue(['alternatives', position, 'method'], next)}
      />
      <DetailedSettings />
      <ContourSettings />
      <ScreeningSettings />
    </>
  );
}
