/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { NoiseAnswer } from '../../../server/publish/public-data.ts';
import { Icon } from '../Icon.tsx';
import { useWords, type Key } from '../words.tsx';
import type { AnswerProps } from './AnswerCard.tsx';
import { Comparison } from './Comparison.tsx';
import { Effects } from './Effects.tsx';

function Numbers({ noise }: { noise: NoiseAnswer }): VNode {
  const { say, number } = useWords();
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const open = (): void => details.current?.setAttribute('open', '');
    addEventListener('beforeprint', open);
    return () => removeEventListener('beforeprint', open);
  }, []);
  const rows: [Key, number | null | undefined][] = [
    ['levels.today', noise.existingDba],
    ['numbers.unmitigated', noise.unmitigated?.projectDba],
    ['numbers.project', noise.projectDba],
    ['numbers.moderate', noise.moderateDba],
    ['numbers.severe', noise.severeDba],
    ['numbers.total', noise.totalDba],
  ];
  return (
    <details ref={details} class="numbers">
      <summary>{say('numbers.title')}</summary>
      <p class="hint">{say('numbers.about')}</p>
      <dl>
        {rows.map(
          ([key, levelDba]) =>
            typeof levelDba === 'number' && (
              <div key={key}>
                <dt>{say(key)}</dt>
                <dd dir="ltr">
                  {number(levelDba, 1)} dBA {noise.metric}
                </dd>
              </div>
            ),
        )}
      </dl>
    </details>
  );
}

/** The part of an answer that follows the map. */
export function Details(props: AnswerProps): VNode {
  const { say } = useWords();
  const answer = props.place.answers[props.shown];
  const noise = 'verdict' in answer.noise ? answer.noise : undefined;
  const limits: Key[] = noise
    ? ['limits.model', 'limits.outdoors', ...noise.caveats.map((each) => `caveat.${each}` as const), 'limits.plans']
    : [...(answer.vibration?.level === undefined ? [] : ['limits.model' as const]), 'limits.plans'];
  return (
    <>
      <Effects answer={answer} />
      {props.head.alternatives.length > 1 && <Comparison {...props} />}
      <section class="card" aria-labelledby="limits-title">
        <h2 id="limits-title">{say('limits.title')}</h2>
        <ul class="points">
          {limits.map((key) => (
            <li key={key}>{say(key)}</li>
          ))}
        </ul>
        {noise && <Numbers noise={noise} />}
      </section>
      <button type="button" class="plain print" onClick={() => print()}>
        <Icon name="print" /> {say('print')}
      </button>
    </>
  );
}
