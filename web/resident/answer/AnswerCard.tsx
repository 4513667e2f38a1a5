/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from 'preact';
import type { Answer, SiteHead } from '../../../server/publish/public-data.ts';
import type { NumberedPlace } from '../data.ts';
import { Icon } from '../Icon.tsx';
import { ResultCard } from '../ResultCard.tsx';
import { useWords, type Key } from '../words.tsx';
import { Levels } from './Levels.tsx';
import { gapTitle, hasImpact, lookOf, noiseStatus } from './wording.ts';

export interface AnswerProps {
  head: SiteHead;
  place: NumberedPlace;
  /** The position of the alternative. */
  shown: number;
}

/** What a resident who reads only the verdict on noise must not miss. */
function otherFindings(answer: Answer, all: readonly Answer[]): Key[] {
  const findings: [Key, boolean | undefined][] = [
    ['also.vibration', answer.vibration?.verdict === 'impact'],
    ['also.groundborne', answer.groundborne?.verdict === 'impact'],
    ['also.startle', answer.startle],
    ['also.construction', answer.construction === 'impact'],
    ['also.elsewhere', !hasImpact(answer) && all.some(hasImpact)],
  ];
  return findings.flatMap(([key, applies]) => (applies ? key : []));
}

export function AnswerCard({ head, place, shown, picker }: AnswerProps & { picker: ComponentChildren }): VNode {
  const { say, text } = useWords();
  const answer = place.answers[shown];
  const { noise, distanceFt } = answer;
  const look = lookOf(noiseStatus(answer));
  const others = otherFindings(answer, place.answers);
  const facts = [
    place.town,
    place.id && text('place.id', { id: place.id }),
    place.landUse && text(`use.${place.landUse}`),
    distanceFt !== undefined && text('place.distance', { feet: distanceFt }),
  ];

  return (
    <ResultCard title={place.address ?? say(head.addressCount > 0 ? 'place.unnamed' : 'place.chosen')}>
      <p class="facts">{facts.filter(Boolean).join(' · ')}</p>
      {picker}
      <div aria-live="polite" aria-atomic="true">
        <div class={`verdict ${look}`}>
          <h3>
            <Icon name={look} />
            {say('gap' in noise ? gapTitle(noise.gap) : `verdict.${noise.verdict}`)}
          </h3>
          <p>
            {say('gap' in noise ? `gap.${noise.gap}` : `meaning.${noise.verdict}`)}{' '}
            {'verdict' in noise && noise.unmitigated && say('levels.counted')}
          </p>
        </div>
        {others.length > 0 && (
          <ul class="also">
            {others.map((key) => (
              <li key={key}>
                <Icon name="moderate" />
                {say(key)}
              </li>
            ))}
          </ul>
        )}
      </div>
      {place.isSuperseded && <p class="hint">{say('place.superseded')}</p>}
      {'verdict' in noise && <Levels noise={noise} alternative={head.alternatives[shown]} />}
      {answer.isInsulated && <p>{say('levels.insulated')}</p>}
    </ResultCard>
  );
}
