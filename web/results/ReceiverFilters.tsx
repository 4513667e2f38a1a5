import type { ReactNode } from 'react';
import { IMPACTS } from '../../server/assessment/results.ts';
import { LAND_USE_NAMES } from '../../server/study/land-uses.ts';
import { IMPACT_LABELS, landUseLabel } from '../format/labels.ts';
import { setView, useView } from '../state/view.ts';
import { Check, Select, TextInput, type Option } from '../ui/inputs.tsx';
import { useShown } from '../workbench/shown.ts';

const IMPACT_OPTIONS: Option[] = [
  ['severe,moderate', 'Severe or moderate'],
  ...IMPACTS.map((impact): Option => [impact, IMPACT_LABELS[impact]]),
];

export function ReceiverFilters(): ReactNode {
  const totals = useShown().result?.totals;
  const { impact, landUse, startle, search } = useView();
  const uses = LAND_USE_NAMES.filter((use) => totals?.byLandUse[use]);
  return (
    <>
      {(startle || Boolean(totals?.startle.sites)) && (
        <Check checked={startle !== ''} onChange={(on) => setView({ startle: on ? 'true' : '' })}>
          Startle
        </Check>
      )}
      <Select
        label="Filter by impact"
        hideLabel
        blank="Any impact"
        options={IMPACT_OPTIONS}
        value={impact}
        onChange={(value = '') => setView({ impact: value })}
      />
      <Select
        label="Filter by land use"
        hideLabel
        blank="Any land use"
        options={uses.map((use) => [use, landUseLabel(use)])}
        value={landUse}
        onChange={(value = '') => setView({ landUse: value })}
      />
      <TextInput
        label="Filter by address or id"
        hideLabel
        type="search"
        placeholder="Filter rows"
        value={search}
        onChange={(value = '') => setView({ search: value })}
      />
    </>
  );
}
