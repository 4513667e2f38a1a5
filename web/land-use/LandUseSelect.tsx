import type { ReactNode } from 'react';
import { LAND_USE_NAMES, LAND_USES, type LandUse } from '../../server/study/land-uses.ts';
import { landUseLabel } from '../../server/display/labels.ts';
import { Select, type Option, type SelectProps } from '../ui/inputs.tsx';

interface LandUseSelectProps extends Omit<SelectProps, 'options' | 'onChange'> {
  /** Leaves out the uses that the noise criteria do not apply to. */
  noiseOnly?: boolean;
  onChange: (use: LandUse | undefined) => void;
}

export function LandUseSelect({ noiseOnly, onChange, ...rest }: LandUseSelectProps): ReactNode {
  const options = LAND_USE_NAMES.flatMap((use): Option[] => {
    const { category } = LAND_USES[use];
    return noiseOnly && !category ? [] : [[use, landUseLabel(use) + (category ? ` (cat. ${category})` : '')]];
  });
  return <Select {...rest} options={options} onChange={(use) => onChange(use as LandUse | undefined)} />;
}
