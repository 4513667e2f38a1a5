import type { ReactNode } from 'react';
import { LAND_USE_NAMES } from '../../server/study/land-uses.ts';
import { IMPACT_LABELS, landUseLabel } from '../../server/display/labels.ts';
import { setView, useView } from '../state/view.ts';
import { Check, Select, TextInput, type Option } from '../ui/inputs.tsx';
import { useShown } from '../workbench/shown.ts';
import { useTheme, verdictsOf } from './themes.ts';

export function ReceiverFilters(): ReactNode {
  const { result } = useShown();
  const theme = useTheme();
  const totals = result?.totals;
  const verdicts = result ? verdictsOf(result, theme) : [];
  const options = verdicts.map((verdict): Option => [verdict, IMPACT_LABELS[verdict]]);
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
        options={verdicts.includes('severe') ? [['severe,moderate', 'Severe or moderate'], ...options] : options}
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
