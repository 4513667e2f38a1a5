import type { ReactNode } from 'react';
import type { Receiver } from '../../server/assessment/results.ts';
import type { Trace } from '../../server/assessment/trace.ts';
import { IMPACT_LABELS } from '../../server/display/labels.ts';
import { number } from '../format/units.ts';
import { Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { CriteriaChart } from './CriteriaChart.tsx';

/** How near the verdict is to changing. One decimal would hide a margin of 0.04 dB. */
function marginText({ impact, projectDba, moderateDba, severeDba }: Receiver): string | undefined {
  if (projectDba === null || moderateDba === null || severeDba === null) return undefined;
  const from = (onsetDba: number, name: string): string => {
    const marginDb = Math.abs(projectDba - onsetDba);
    return `${number(marginDb, marginDb < 0.1 ? 2 : 1)} dB ${projectDba >= onsetDba ? 'over' : 'under'} ${name}`;
  };
  if (impact === 'moderate') return `${from(moderateDba, 'moderate')}, ${from(severeDba, 'severe')}`;
  return impact === 'severe' ? from(severeDba, 'severe') : from(moderateDba, 'moderate');
}

function changeText({ increaseDb, totalDba }: Receiver): string | undefined {
  if (increaseDb === null || totalDba === null) return undefined;
  if (Math.abs(increaseDb) < 0.05) return 'No change in all that is heard';
  return `All that is heard ${increaseDb > 0 ? 'rises' : 'falls'} ${number(Math.abs(increaseDb), 1)} dB, to ${number(totalDba, 1)}`;
}

function Verdict({ receiver, isCumulative }: { receiver: Receiver; isCumulative: boolean }): ReactNode {
  const { impact, projectDba, metric, startle, wildlife, stbLevel, stbIncrease, fhwaImpact } = receiver;
  const stbTests = [stbLevel && 'level', stbIncrease && 'increase'].filter(Boolean);
  const { stale } = useShown();
  return (
    <div className={`verdict ${impact}`}>
      <div>
        <strong>{IMPACT_LABELS[impact] + (impact === 'severe' || impact === 'moderate' ? ' impact' : '')}</strong>{' '}
        {stale && <span className="tag warning">Stale</span>}
        <p>{isCumulative ? changeText(receiver) : marginText(receiver)}</p>
        {stbTests.length > 0 && <p>Meets STB's test of {stbTests.join(' and of ')}</p>}
        {fhwaImpact !== null && <p>{fhwaImpact ? 'Impact' : 'No impact'} by FHWA's criteria</p>}
        {startle && <p>In the startle zone</p>}
        {wildlife && <p>In the wildlife zone</p>}
      </div>
      {projectDba !== null && (
        <p className="level">
          <b>{number(projectDba, 1)}</b> dBA {metric}
        </p>
      )}
    </div>
  );
}

export function NoiseVerdict({ trace: { receiver, criteria, criteriaForm: form } }: { trace: Trace }): ReactNode {
  const { category, metric, existingDba, existingSource, projectDba, increaseDb, note } = receiver;
  const value = form === 'cumulative' ? increaseDb : projectDba;
  return (
    <>
      <Verdict receiver={receiver} isCumulative={form === 'cumulative'} />
      {existingDba !== null && (
        <p>
          Existing {metric} <b>{number(existingDba, 1)}</b> dBA <span className="hint">· {existingSource}</span>
        </p>
      )}
      {note && <Notice>{note}</Notice>}
      {category && metric && existingDba !== null && value !== null && (
        <CriteriaChart {...{ category, criteria, form, metric, existingDba, value }} />
      )}
    </>
  );
}
