import type { ReactNode } from 'react';
import type { ResultTable } from '../../server/assessment/findings.ts';
import { CHANGE_WORDS, CHANGES } from '../../server/compare/change.ts';
import { Grid } from '../results/ResultTables.tsx';
import { listOf, setView, useView } from '../state/view.ts';
import { Select } from '../ui/inputs.tsx';
import { Failure, Loading } from '../ui/Notice.tsx';
import { useCompared, useComparedTheme, useComparisonPath } from './comparing.ts';

export function ChangeFilter(): ReactNode {
  const picked = useView((view) => view.change);
  const options = CHANGES.map((change): [string, string] => [change, CHANGE_WORDS[change].title]);
  const several = listOf(picked).length;
  return (
    <Select
      label="Changes listed"
      hideLabel
      blank="Every change"
      options={several > 1 ? [...options, [picked, `${several} kinds of change`]] : options}
      value={picked || undefined}
      onChange={(change = '') => setView({ change })}
    />
  );
}

export function ChangedSites(): ReactNode {
  const theme = useComparedTheme();
  const change = useView((view) => view.change);
  const path = useComparisonPath('pair')?.('/sites', { theme, change });
  const { data, error } = useCompared<ResultTable>(path);
  if (data) return <Grid key={path} table={data} />;
  return error ? <Failure error={error} /> : <Loading>Comparing</Loading>;
}
