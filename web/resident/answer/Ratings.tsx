/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useWords } from '../words.tsx';
import { Badge } from './Badge.tsx';

export function Ratings(): VNode {
  const { say } = useWords();
  return (
    <section class="card ratings" aria-labelledby="ratings-title">
      <h2 id="ratings-title">{say('ratings.title')}</h2>
      <p>{say('ratings.about')}</p>
      <dl>
        {(['severe', 'moderate', 'none'] as const).map((verdict) => (
          <div key={verdict}>
            <dt>
              <Badge status={verdict} />
            </dt>
            <dd>{say(`meaning.${verdict}`)}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
