import { Check, LocateFixed } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { formatStation } from '../../../server/corridor/station-text.ts';
import { count } from '../../../server/words.ts';
import { useResultTable } from '../../api/results.ts';
import { number } from '../../format/units.ts';
import { boundsOf, fitTo } from '../../map/camera.ts';
import { showTheme } from '../../results/themes.ts';
import { edit } from '../../state/draft.ts';
import { toast } from '../../state/toasts.ts';
import { linesBetween, useLaidTracks } from '../../tracks/laid-tracks.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Failure } from '../../ui/Notice.tsx';
import { useShown } from '../../workbench/shown.ts';
import { accept, stateOf, type SuggestedChange } from './accept.ts';

const FIRST_SHOWN = 3;
const MOST_LINES = 4;

const cost = (changes: readonly SuggestedChange[]): string =>
  `$${number(changes.reduce((sum, { costUsd }) => sum + costUsd, 0))}`;

function AcceptButton({ changes, children }: { changes: SuggestedChange[]; children: ReactNode }): ReactNode {
  const { alternative, position } = useShown();
  const states = changes.map((change) => stateOf(alternative, change));
  if (states.includes('gone')) return <span className="tag warning">Track changed</span>;
  if (states.every((state) => state === 'accepted')) return <span className="tag">Accepted</span>;
  const onClick = (): void => {
    edit((study) => accept(study.alternatives[position], changes));
    toast('Added to the study. Run it to see the result.');
  };
  return (
    <Button icon={Check} onClick={onClick}>
      {children}
    </Button>
  );
}

function Suggestion({ changes }: { changes: SuggestedChange[] }): ReactNode {
  const { tracks } = useShown().alternative;
  const layings = useLaidTracks();
  const [{ suggestion, clearedSites }] = changes;
  const show = (): void => {
    const lines = changes.flatMap(({ track, fromFt, toFt }) => {
      const laid = layings[tracks.findIndex(({ name }) => name === track)]?.laid;
      return laid ? linesBetween(laid, fromFt, toFt) : [];
    });
    showTheme('vibration');
    fitTo(boundsOf(lines));
  };
  return (
    <li className="card stack tight" aria-label={`Suggestion ${suggestion}`}>
      <div className="row">
        <strong className="spacer">Suggestion {suggestion}</strong>
        <IconButton icon={LocateFixed} label="Show it on the map" onClick={show} />
        <AcceptButton changes={changes}>Accept</AcceptButton>
      </div>
      <p>
        Clears {count(clearedSites, 'site')} for {cost(changes)}
      </p>
      <div className="hint">
        {changes.slice(0, MOST_LINES).map(({ measure, track, fromFt, toFt }, i) => (
          <div key={i}>
            {measure}, {formatStation(fromFt)} to {formatStation(toFt)}
            {tracks.length > 1 && ` of ${track}`}
          </div>
        ))}
        {changes.length > MOST_LINES && <div>And {changes.length - MOST_LINES} more, in the table of suggestions</div>}
      </div>
    </li>
  );
}

/** The shown run's suggestions, each of which one click adds to the draft. */
export function Suggestions(): ReactNode {
  const { result, stale, alternative } = useShown();
  const { data, error } = useResultTable('vibration-suggestions');
  const [showsAll, setShowsAll] = useState(false);
  if (error) return <Failure error={error} />;
  // The run may show an alternative that the draft no longer has.
  if (result?.name !== alternative.name) return null;
  const uncleared = result.notes.find(({ code }) => code === 'vibration-uncleared')?.message;
  const changes = (data?.rows ?? []) as unknown as SuggestedChange[];
  const groups: SuggestedChange[][] = [];
  for (const change of changes) (groups[change.suggestion - 1] ??= []).push(change);
  if (groups.length === 0 && !uncleared) return null;
  const sites = groups.reduce((sum, [{ clearedSites }]) => sum + clearedSites, 0);
  return (
    <section className="stack tight">
      <h3>Suggested treatments</h3>
      {groups.length > 0 && (
        <div className="row">
          <p className="hint spacer">
            The cheapest that clear {count(sites, 'site')}: {cost(changes)}, at 2006 prices unless you set your own.
            {stale && ' The study has changed since this run.'}
          </p>
          {groups.length > 1 && <AcceptButton changes={changes}>Accept all</AcceptButton>}
        </div>
      )}
      <ul className="stack tight">
        {groups.slice(0, showsAll ? undefined : FIRST_SHOWN).map((group) => (
          <Suggestion key={group[0].suggestion} changes={group} />
        ))}
      </ul>
      {!showsAll && groups.length > FIRST_SHOWN && (
        <button type="button" className="link" onClick={() => setShowsAll(true)}>
          Show all {groups.length} suggestions
        </button>
      )}
      {uncleared && <p className="hint">{uncleared}</p>}
    </section>
  );
}
