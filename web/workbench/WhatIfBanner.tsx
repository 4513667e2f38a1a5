import type { ReactNode } from 'react';
import type { Totals } from '../../server/assessment/results.ts';
import { problemsOf } from '../api/client.ts';
import { inFormWords } from '../format/form-words.ts';
import { number } from '../format/units.ts';
import { saveAndRun } from '../state/save.ts';
import { setView } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { useShown } from './shown.ts';
import type { WhatIfState } from './what-if.ts';

const FIGURES: [label: string, sitesIn: (totals: Totals) => number][] = [
  ['Severe', ({ byImpact }) => byImpact.severe.sites],
  ['Moderate', ({ byImpact }) => byImpact.moderate.sites],
  ['Vibration', ({ vibration }) => vibration.impact.sites],
  ['Ground-borne noise', ({ groundborne }) => groundborne.impact.sites],
];

const change = (sites: number): string =>
  sites === 0 ? 'no change' : `${sites > 0 ? '+' : '−'}${number(Math.abs(sites))}`;

function Figures({ totals, before }: { totals: Totals; before?: Totals }): ReactNode {
  return FIGURES.filter(([, sitesIn], i) => i < 2 || sitesIn(totals) > 0 || (before && sitesIn(before) > 0)).map(
    ([label, sitesIn]) => (
      <span key={label}>
        {label} <b>{number(sitesIn(totals))}</b>
        {before && ` (${change(sitesIn(totals) - sitesIn(before))})`}
      </span>
    ),
  );
}

export function WhatIfBanner({ totals, isBehind, isIncomplete, error }: WhatIfState): ReactNode {
  const { run, result } = useShown();
  const fault = isIncomplete
    ? 'Fill in the marked fields first.'
    : error && problemsOf(error).map(inFormWords).join(' ');
  const actions = (
    <>
      <Button onClick={() => setView({ whatIf: '' })}>Show run {run?.number}</Button>
      <Button onClick={() => void saveAndRun()}>Update results</Button>
    </>
  );
  return (
    <Notice kind={fault ? 'warning' : undefined} action={actions}>
      <p className="what-if" aria-label="What-if totals" role="group" aria-busy={isBehind && !fault}>
        <strong>What-if:</strong>
        {fault ?? (totals ? <Figures totals={totals} before={result?.totals} /> : 'Measuring the study…')}
      </p>
      <p className="hint">
        {totals ? 'These counts of sites and the map follow your edits. The rest' : 'The page'} still shows run{' '}
        {run?.number}.
      </p>
    </Notice>
  );
}
