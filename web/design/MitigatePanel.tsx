import { useMutation } from '@tanstack/react-query';
import { Check, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { isUnderWay, type DesignHead } from '../../server/design/job.ts';
import { isActive } from '../api/studies.ts';
import { inFormWords } from '../format/form-words.ts';
import { LayerSlot } from '../layers/LayerSlot.tsx';
import { useSave } from '../state/save.ts';
import { setView, showPanel } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { Inputs } from '../ui/locked.tsx';
import { Failure, Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import './design.css';
import { DesignResult } from './DesignResult.tsx';
import { adoptDesign, cancelDesign, startDesign, useDesign, type Standing } from './designs.ts';
import { DesignSettings } from './DesignSettings.tsx';

const CAUTIONS: Partial<Record<Standing, string>> = {
  stale: 'The study has changed since this design. Design the walls again to take that in.',
  edited: 'You have edited these walls. The figures below are of the design as it was; Results has the present ones.',
  overtaken: "The alternative's walls have changed since this design, so it can no longer be adopted.",
};

function Progress({ head: { id, progress } }: { head: DesignHead }): ReactNode {
  // The only refusal is that it has just ended, which the list then shows.
  const cancelling = useMutation({ mutationFn: cancelDesign });
  return (
    <>
      <div className="design-progress" role="status">
        <progress aria-label="Progress of the design" value={progress.share} />
        <span className="hint one-line">{progress.step}…</span>
      </div>
      <Button disabled={cancelling.isPending} onClick={() => cancelling.mutate(id)}>
        Cancel
      </Button>
    </>
  );
}

function Adopted(): ReactNode {
  const { runs, stale, result } = useShown();
  const compare = (): void => {
    setView({ sides: '' });
    showPanel('compare');
  };
  return (
    <Button look="primary" reads disabled={stale || runs.some(isActive) || !result?.hasMitigation} onClick={compare}>
      Compare before and after
    </Button>
  );
}

export function MitigatePanel(): ReactNode {
  const { alternative, alternativeId } = useShown();
  const { newest, job, standing, error } = useDesign();
  const busy = useSave((state) => state.busy);
  const adopting = useMutation({ mutationFn: adoptDesign });
  const isAdopted = standing === 'adopted' || standing === 'edited';
  const mayAdopt = (standing === 'current' || standing === 'stale') && job !== undefined && job.result.wallCount > 0;
  const caution = standing && CAUTIONS[standing];
  const hindrance =
    alternative.method === 'screening'
      ? 'A screening gives no levels to design for. Choose another method under Methods.'
      : alternative.tracks.length === 0 && 'Walls stand beside a track. Add one under Tracks.';

  return (
    <div className="stack design-panel">
      <header>
        <h2>Mitigate</h2>
        <p className="hint">
          Finds the cheapest noise walls that meet a target for {alternative.name}. Other measures are under{' '}
          <button type="button" className="link" onClick={() => setView({ panel: 'methods', topic: 'measures' })}>
            Methods
          </button>
          .
        </p>
      </header>
      {hindrance && <Notice>{hindrance}</Notice>}
      <Inputs>
        <DesignSettings />
        {(isAdopted || (!job && alternative.barriers)) && <LayerSlot role="barriers" />}
      </Inputs>
      <Failure error={error} />
      {newest?.status === 'failed' && (
        <Notice kind="error">The design failed. {inFormWords(newest.error ?? '')}</Notice>
      )}
      {newest?.status === 'cancelled' && (
        <Notice>The design was cancelled.{job && ' The one before it is shown.'}</Notice>
      )}
      {job && (
        <section className="stack design-result" aria-label="The design">
          <h3>
            The design <span className="tag">{isAdopted ? 'Adopted' : 'Not adopted'}</span>
          </h3>
          {caution && <Notice kind="warning">{caution}</Notice>}
          <DesignResult key={job.id} job={job} />
        </section>
      )}
      <Failure error={adopting.error} />
      <Inputs>
        <div className="panel-actions">
          {newest && isUnderWay(newest) ? (
            <Progress head={newest} />
          ) : (
            <>
              {mayAdopt && (
                <Button
                  icon={Check}
                  look={standing === 'current' ? 'primary' : 'plain'}
                  disabled={busy || adopting.isPending}
                  onClick={() => adopting.mutate(job)}
                >
                  Adopt and run
                </Button>
              )}
              {isAdopted && <Adopted />}
              <Button
                icon={WandSparkles}
                look={isAdopted || (mayAdopt && standing === 'current') ? 'plain' : 'primary'}
                disabled={busy || Boolean(hindrance)}
                onClick={() => void startDesign(alternativeId)}
              >
                {job ? 'Design again' : 'Design walls'}
              </Button>
            </>
          )}
        </div>
      </Inputs>
    </div>
  );
}
