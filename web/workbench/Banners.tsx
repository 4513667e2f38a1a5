import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { alternativeId as idOf } from '../../server/study/ids.ts';
import { isActive } from '../api/studies.ts';
import { inFormWords } from '../format/form-words.ts';
import { NextStep } from '../results/Checklist.tsx';
import { useStudy } from '../state/draft.ts';
import { problemText, useProblems } from '../state/problems.ts';
import { useIsReviewer } from '../state/role.ts';
import { cancelRun, resetSave, saveAndRun, useSave } from '../state/save.ts';
import { setView } from '../state/view.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Inputs } from '../ui/locked.tsx';
import { Failure, Notice } from '../ui/Notice.tsx';
import { placeName, viewOf } from './places.ts';
import { useShown } from './shown.ts';
import { useWhatIf } from './what-if.ts';
import { WhatIfBanner } from './WhatIfBanner.tsx';

const MOST_LISTED = 5;
const dismiss = <IconButton icon={X} label="Dismiss" onClick={resetSave} />;

function Problems(): ReactNode {
  const study = useStudy();
  const problems = useProblems();
  if (problems.length === 0) return null;
  return (
    <Notice kind="error" action={dismiss}>
      <strong>Settle these first</strong>
      {problems.slice(0, MOST_LISTED).map((problem, i) => (
        <p key={i}>
          <button type="button" className="link" onClick={() => setView(viewOf(study, problem.path))}>
            {placeName(study, problem.path)}
          </button>
          : {problemText(problem)}
        </p>
      ))}
      {problems.length > MOST_LISTED && <p>And {problems.length - MOST_LISTED} more.</p>}
    </Notice>
  );
}

function RunState(): ReactNode {
  const { runs, run, stale, alternative, alternativeId, position } = useShown();
  const isGone = idOf(alternative, position) !== alternativeId;
  const busy = useSave((state) => state.busy);
  const isRefused = useSave(({ refusal, blocked }) => refusal !== null || blocked);
  const isReviewer = useIsReviewer();
  const whatIf = useWhatIf();
  const newest = runs.at(0);
  if (busy || (newest && isActive(newest))) {
    const progress = busy ? undefined : newest?.progress;
    return (
      <div className="notice progress" role="status">
        <progress aria-label="Progress of the run" value={progress?.share} />
        <span className="notice-text">
          {progress
            ? newest?.status === 'queued'
              ? 'Waiting its turn'
              : progress.step
            : 'Saving and checking the study'}
          …
        </span>
        {newest && progress && (
          <Inputs>
            <Button onClick={() => void cancelRun(newest.id)}>Cancel the run</Button>
          </Inputs>
        )}
      </div>
    );
  }
  const isEarlier = run && run.id !== runs.find(({ status }) => status === 'done')?.id;
  return (
    <>
      {!newest && !isRefused && !isReviewer && <NextStep />}
      {newest?.status === 'failed' && (
        <Notice kind="error">
          Run {newest.number} failed. {newest.error}
        </Notice>
      )}
      {newest?.status === 'cancelled' && <Notice>Run {newest.number} was cancelled.</Notice>}
      {isEarlier && (
        <Notice action={<Button onClick={() => setView({ run: '' })}>Show the newest</Button>}>
          This is run {run.number}, an earlier one.
          {isGone && ` This alternative is no longer in the study, so the forms show ${alternative.name}.`}
        </Notice>
      )}
      {whatIf.isOn && <WhatIfBanner {...whatIf} />}
      {stale && !isEarlier && !whatIf.isOn && (
        <Notice
          kind="warning"
          action={
            <Inputs>
              <Button
                title="See totals and the map as you edit, without a run"
                onClick={() => setView({ whatIf: 'on' })}
              >
                What if?
              </Button>
              <Button onClick={() => void saveAndRun()}>Update results</Button>
            </Inputs>
          }
        >
          <strong>These results are stale.</strong> The study has changed since run {run?.number}.
        </Notice>
      )}
    </>
  );
}

/** Whatever stands between the analyst and results that can be trusted. `error` is that of reaching the study. */
export function Banners({ error }: { error: unknown }): ReactNode {
  const { refusal, blocked } = useSave();
  return (
    <div className="banners">
      <Failure error={error} />
      {refusal && (
        <Notice kind="error" action={dismiss}>
          {refusal.map((problem, i) => (
            <p key={i}>{inFormWords(problem)}</p>
          ))}
        </Notice>
      )}
      {blocked && <Problems />}
      <RunState />
    </div>
  );
}
