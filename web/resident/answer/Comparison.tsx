/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { Answer } from '../../../server/publish/public-data.ts';
import { useWords } from '../words.tsx';
import type { AnswerProps } from './AnswerCard.tsx';
import { Badge } from './Badge.tsx';
import { noiseStatus } from './wording.ts';

function Findings({ answer }: { answer: Answer }): VNode {
  const { say } = useWords();
  const { noise, vibration, groundborne, startle } = answer;
  return (
    <dl>
      <dt>{say('compare.noise')}</dt>
      <dd>
        <Badge status={noiseStatus(answer)} /> {startle && <Badge status="impact" label="legend.startle" />}{' '}
        {'verdict' in noise && noise.totalDba !== null && (
          <small>{say('compare.levels', { today: noise.existingDba, after: noise.totalDba })}</small>
        )}
      </dd>
      {vibration && (
        <>
          <dt>{say('compare.vibration')}</dt>
          <dd>
            <Badge status={vibration.verdict} />{' '}
            {groundborne?.verdict === 'impact' && <Badge status="impact" label="compare.rumble" />}
          </dd>
        </>
      )}
    </dl>
  );
}

export function Comparison({ head, place, shown }: AnswerProps): VNode {
  const { say } = useWords();
  return (
    <section class="card comparison" aria-labelledby="comparison-title">
      <h2 id="comparison-title">{say('compare.title')}</h2>
      <ul>
        {head.alternatives.map(({ id }, position) => (
          <li key={id}>
            <h3>
              {say(`alternative.${id}`)} {position === shown && <small>{say('compare.shown')}</small>}
            </h3>
            <Findings answer={place.answers[position]} />
          </li>
        ))}
      </ul>
    </section>
  );
}
