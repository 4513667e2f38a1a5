import {
  BrickWall,
  ChartBar,
  GitCompareArrows,
  Globe,
  House,
  Layers,
  MessagesSquare,
  MessageSquareWarning,
  Route,
  SlidersHorizontal,
  TrainFront,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { MitigatePanel } from '../design/MitigatePanel.tsx';
import { ComparePanel } from '../compare/ComparePanel.tsx';
import { COMPARE_PANEL, useIsComparing } from '../compare/comparing.ts';
import { SiteComparison } from '../compare/SiteComparison.tsx';
import { useDrawing } from '../draw/drawing.ts';
import { DrawPanel } from '../draw/DrawPanel.tsx';
import { LandUsePanel } from '../land-use/LandUsePanel.tsx';
import { LayersPanel } from '../layers/LayersPanel.tsx';
import { OpenLayer, useOpenLayer } from '../layers/OpenLayer.tsx';
import { MethodsPanel } from '../methods/MethodsPanel.tsx';
import { PublishPanel } from '../publish/PublishPanel.tsx';
import { NotesPanel, useRunNotes } from '../results/NotesPanel.tsx';
import { ResultsPanel } from '../results/ResultsPanel.tsx';
import { TracePanel } from '../results/TracePanel.tsx';
import { isOpen, useComments } from '../review/comments.ts';
import { ReviewPanel } from '../review/ReviewPanel.tsx';
import { useDraft, useStudy } from '../state/draft.ts';
import { useProblems } from '../state/problems.ts';
import { showPanel, useView } from '../state/view.ts';
import { TracksPanel } from '../tracks/TracksPanel.tsx';
import { TrainsPanel } from '../trains/TrainsPanel.tsx';
import { asInputs, Inputs } from '../ui/locked.tsx';
import { viewOf } from './places.ts';
import { useShown } from './shown.ts';

const PANELS: { id: string; title: string; icon: LucideIcon; Panel: () => ReactNode }[] = [
  { id: 'results', title: 'Results', icon: ChartBar, Panel: ResultsPanel },
  { id: 'layers', title: 'Layers', icon: Layers, Panel: asInputs(LayersPanel) },
  { id: 'land-use', title: 'Land use', icon: House, Panel: asInputs(LandUsePanel) },
  { id: 'trains', title: 'Trains', icon: TrainFront, Panel: asInputs(TrainsPanel) },
  { id: 'tracks', title: 'Tracks', icon: Route, Panel: asInputs(TracksPanel) },
  { id: 'methods', title: 'Methods', icon: SlidersHorizontal, Panel: asInputs(MethodsPanel) },
  { id: 'mitigate', title: 'Mitigate', icon: BrickWall, Panel: MitigatePanel },
  { id: COMPARE_PANEL, title: 'Compare', icon: GitCompareArrows, Panel: ComparePanel },
  { id: 'notes', title: 'Notes', icon: MessageSquareWarning, Panel: NotesPanel },
  { id: 'review', title: 'Review', icon: MessagesSquare, Panel: ReviewPanel },
  { id: 'publish', title: 'Publish', icon: Globe, Panel: PublishPanel },
];

/** These have nothing to show until a study is stored, so a newcomer sees the short path alone. */
const LATER = ['mitigate', COMPARE_PANEL, 'notes', 'review', 'publish'];

export function Sidebar(): ReactNode {
  const study = useStudy();
  const { resultPath } = useShown();
  const isStored = useDraft(({ base }) => base !== null);
  const wanted = useView((view) => view.panel);
  const hasSelection = useView(({ site, at }) => Boolean(site || at)) && resultPath !== undefined;
  const site = useView((view) => view.site);
  const comparesSite = useIsComparing() && site !== '';
  const target = useDrawing((state) => state.target);
  const layer = useOpenLayer();
  const topic = useView((view) => view.topic);
  const flagged = [
    ...useProblems().map(({ path }) => viewOf(study, path).panel),
    ...useRunNotes().flatMap(({ severity }) => (severity === 'warning' ? 'notes' : [])),
    ...(useComments().data ?? []).filter(isOpen).map(() => 'review'),
  ];
  const { id, title, Panel } = PANELS.find((panel) => panel.id === wanted) ?? PANELS[0];

  return (
    <>
      <nav className="rail" aria-label="Panels" inert={target !== null}>
        {PANELS.filter((panel) => isStored || panel.id === id || !LATER.includes(panel.id)).map((panel) => {
          const flags = flagged.filter((each) => each === panel.id).length;
          return (
            <button
              key={panel.id}
              type="button"
              className={panel.id === 'methods' ? 'after-basics' : undefined}
              aria-current={panel.id === id}
              aria-description={flags > 0 ? `${flags} to look at` : undefined}
              onClick={() => showPanel(panel.id)}
            >
              <panel.icon size={20} aria-hidden />
              {panel.title}
              {flags > 0 && (
                <span className="flag" aria-hidden>
                  {flags}
                </span>
              )}
            </button>
          );
        })}
      </nav>
      <aside
        key={hasSelection ? 'trace' : [id, topic, layer?.path].join()}
        className="panel"
        aria-label={target ? 'Drawing' : comparesSite ? 'Site compared' : hasSelection ? 'Trace' : title}
      >
        {target ? (
          <DrawPanel target={target} />
        ) : comparesSite ? (
          <SiteComparison />
        ) : hasSelection ? (
          <TracePanel />
        ) : layer ? (
          <Inputs>
            <OpenLayer slot={layer} />
          </Inputs>
        ) : (
          <Panel />
        )}
      </aside>
    </>
  );
}
