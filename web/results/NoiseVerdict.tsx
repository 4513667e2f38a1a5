import type { ReactNode } from 'react';
import type { Receiver } from '../../server/assessment/results.ts';
import type { Trace } from '../../server/assessment/trace.ts';
import { IMPACT_LABELS } from '../format/labels.ts';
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

function Verdict({ receiver }: { receiver: Receiver }): ReactNode {
  const { impact, projectDba, metric, startle, wildlife } = receiver;
  const { stale } = useShown();
  return (
    <div className={`verdict ${impact}`}>
      <div>
        <strong>{IMPACT_LABELS[impact] + (impact === 'severe' || impact === 'moderate' ? ' impact' : '')}</strong>{' '}
        {stale && <span className="tag warning">Stale</span>}
        <p>{marginText(receiver)}</p>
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

export function NoiseVerdict({ trace: { receiver, criteria } }: { trace: Trace }): ReactNode {
  const { category, metric, existingDba, projectDba, note } = receiver;
  return (
    <>
      <Verdict receiver={receiver} />
      {note && <Notice>{note}</Notice>}
      {category && metric && existingDba !== null && projectDba !== null && (
        <CriteriaChart {...{ category, criteria, metric, existingDba, projectDba }} />
      )}
    </>
  );
}
