/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { NoiseAnswer, NoiseVerdict, PublicAlternative } from '../../../server/publish/public-data.ts';
import { useWords, type Key } from '../words.tsx';
import { Badge } from './Badge.tsx';
import { changeLike, surroundingsLike } from './wording.ts';

/** The ends of a bar. */
const SCALE_DBA = { least: 30, most: 85 };
const LEAST_HELP_DB = 0.5;

function Level({ label, levelDba, verdict }: { label: Key; levelDba: number | null; verdict?: NoiseVerdict }): VNode {
  const { say } = useWords();
  const whole = levelDba === null ? null : Math.round(levelDba);
  const share = ((whole ?? 0) - SCALE_DBA.least) / (SCALE_DBA.most - SCALE_DBA.least);
  return (
    <li>
      <b>{say(label)}</b>{' '}
      {whole !== null && (
        <>
          <span class="figure" dir="ltr">
            {whole} <small>dB</small>
          </span>{' '}
          <span class={`bar ${verdict ?? 'today'}`}>
            <span style={{ width: `${100 * Math.min(1, Math.max(0.03, share))}%` }} />
          </span>
        </>
      )}
      <span class="like">
        {whole !== null && <span>{say(surroundingsLike(whole))}</span>} {verdict && <Badge status={verdict} />}
      </span>
    </li>
  );
}

/** All three are totals, so that they can be set side by side. */
export function Levels({ noise, alternative }: { noise: NoiseAnswer; alternative: PublicAlternative }): VNode {
  const { say } = useWords();
  const { existingDba, totalDba, projectDba, verdict, unmitigated } = noise;
  const { hasWalls, hasMeasures } = alternative;
  const mitigated = hasWalls ? (hasMeasures ? 'levels.both' : 'levels.walls') : 'levels.measures';
  // Of the figures as they are shown, so that the resident's own subtraction agrees.
  const changeDb = totalDba === null ? null : Math.round(totalDba) - Math.round(existingDba);
  const isUnhelped =
    unmitigated?.verdict === verdict && (unmitigated.projectDba ?? 0) - (projectDba ?? 0) < LEAST_HELP_DB;

  return (
    <div class="levels">
      <h3>{say('levels.title')}</h3>
      <p class="hint">{say(`levels.${noise.metric}`)}</p>
      <ul>
        <Level label="levels.today" levelDba={existingDba} />
        {unmitigated && <Level label="levels.project" levelDba={unmitigated.totalDba} verdict={unmitigated.verdict} />}
        <Level label={unmitigated ? mitigated : 'levels.project'} levelDba={totalDba} verdict={verdict} />
      </ul>
      <p>
        {changeDb !== null && say(changeLike(changeDb), { db: Math.abs(changeDb) })}{' '}
        {projectDba === null ? say('levels.unheard') : isUnhelped && say('levels.noHelp')}{' '}
        {!hasWalls && say('levels.noWalls')}
      </p>
    </div>
  );
}
