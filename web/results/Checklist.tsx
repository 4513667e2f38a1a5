import { Circle, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { SITE_ROLES } from '../../server/study/layer-uses.ts';
import { isActive } from '../api/studies.ts';
import { useCodeRows } from '../land-use/codes.ts';
import { useImports } from '../layers/imports.ts';
import { useStudy } from '../state/draft.ts';
import { showPanel, useView } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { Loading, Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';

const ASSIGN_CODES = 'Assign the land-use codes';

type Step = [title: string, panel: string, isDone: boolean];

function useSteps(): Step[] {
  const { layers, trains, existingNoise } = useStudy();
  const { method, tracks, stationarySources, roadways } = useShown().alternative;
  const needsTrack = tracks.length > 0 || !(stationarySources ?? roadways);
  const { rows } = useCodeRows();
  const hasSites = SITE_ROLES.some((role) => layers[role]);
  const hasExisting = existingNoise?.ldnDba ?? layers.measurements ?? layers.noiseZones ?? layers.population;
  // A yard or a bus route is a project with no alignment, trains or timetable.
  const ofTrack = (...steps: Step[]): Step[] => (needsTrack ? steps : []);
  return [
    ['Add parcels, buildings or receivers', 'layers', hasSites],
    ...ofTrack(['Add or draw an alignment', 'layers', tracks.length > 0]),
    [ASSIGN_CODES, 'land-use', hasSites && rows.every(({ mapped }) => mapped)],
    ['Set the existing noise', 'land-use', hasExisting !== undefined || method === 'screening'],
    ...ofTrack(
      ['Choose the trains', 'trains', Object.keys(trains).length > 0],
      [
        'Set the speed and timetable',
        'tracks',
        tracks.length > 0 && tracks.every(({ services }) => services.at(0)?.nightTrains !== undefined),
      ],
    ),
  ];
}

/** Leads a new study to its first run. Unassigned codes do not hold it back: the run reports them. */
export function NextStep(): ReactNode {
  const { landUses } = useStudy();
  const shownPanel = useView((view) => view.panel);
  const isImporting = useImports(({ queue }) => queue.length > 0);
  const next = useSteps().find(([title, , isDone]) => !isDone && !(title === ASSIGN_CODES && landUses));
  if (isImporting) return null;
  if (!next) return <Notice>The study is ready. Press Run.</Notice>;
  const [title, panel] = next;
  return (
    <Notice action={panel !== shownPanel && <Button onClick={() => showPanel(panel)}>Go there</Button>}>
      <strong>Next:</strong> {title}
    </Notice>
  );
}

function Steps(): ReactNode {
  const steps = useSteps();
  return (
    <ol className="checklist">
      {steps.map(([title, panel, isDone]) => (
        <li key={title}>
          <button type="button" className={isDone ? 'done' : undefined} onClick={() => showPanel(panel)}>
            {isDone ? <CircleCheck size={18} role="img" aria-label="Done" /> : <Circle size={18} aria-hidden />}
            {title}
          </button>
        </li>
      ))}
    </ol>
  );
}

/** Stands in for the results until there are some. */
export function Checklist(): ReactNode {
  const { alternative, runs, run } = useShown();
  const isComing = runs.some(isActive) || (!run && runs.some(({ status }) => status === 'done'));
  return (
    <div className="stack">
      <h2>{alternative.name}</h2>
      {isComing ? (
        <Loading>The results are on their way</Loading>
      ) : (
        <>
          <p>There are no results yet. Work down this list, then press Run.</p>
          <Steps />
        </>
      )}
    </div>
  );
}
