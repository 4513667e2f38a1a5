/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { Answer, GroundAnswer } from '../../../server/publish/public-data.ts';
import { useWords } from '../words.tsx';
import { passbyLike, vibrationLike } from './wording.ts';

function Vibration({ verdict, level, limit, isBand }: GroundAnswer): VNode {
  const { say, number } = useWords();
  if (level === undefined || limit === undefined) return <p>{say(`vibration.${verdict}`)}</p>;
  // Rounding must not make a level look equal to a threshold that it is under.
  const decimals = Math.round(level) === Math.round(limit) ? 1 : 0;
  return (
    <p>
      {say(`vibration.${verdict}`)}{' '}
      {say('vibration.level', { level: number(level, decimals), limit: number(limit, decimals) })}{' '}
      {verdict === 'none' && level > limit && say('vibration.excused')} {!isBand && say(vibrationLike(level))}{' '}
      {verdict === 'impact' && say('vibration.damage')}
    </p>
  );
}

/** All but the average noise. */
export function Effects({ answer }: { answer: Answer }): VNode {
  const { say } = useWords();
  const { noise, startle, vibration, groundborne, construction } = answer;
  const passbyDba = 'verdict' in noise ? noise.passbyDba : undefined;
  const rumble = groundborne?.verdict;
  return (
    <div class="card effects">
      {passbyDba !== undefined && (
        <section>
          <h2>{say('passby.title')}</h2>
          <p>
            {say('passby.level', { db: passbyDba })} {say(passbyLike(passbyDba))}
          </p>
        </section>
      )}
      {startle && (
        <section>
          <h2>{say('startle.title')}</h2>
          <p>{say('startle.body')}</p>
        </section>
      )}
      <section>
        <h2>{say('vibration.title')}</h2>
        {vibration ? <Vibration {...vibration} /> : <p>{say('vibration.unpublished')}</p>}
        {(rumble === 'impact' || rumble === 'none') && <p>{say(`groundborne.${rumble}`)}</p>}
      </section>
      {construction && (
        <section>
          <h2>{say('construction.title')}</h2>
          <p>{say(`construction.${construction}`)}</p>
        </section>
      )}
    </div>
  );
}
