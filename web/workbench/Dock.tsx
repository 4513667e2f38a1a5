import { ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { ChangedSites, ChangeFilter } from '../compare/ChangedSites.tsx';
import { useIsComparing } from '../compare/comparing.ts';
import { useDesign } from '../design/designs.ts';
import { DESIGN_TAB, DesignTables, DesignTableTools } from '../design/DesignTables.tsx';
import { useDrawing } from '../draw/drawing.ts';
import { ReceiverFilters } from '../results/ReceiverFilters.tsx';
import { ReceiverTable } from '../results/ReceiverTable.tsx';
import { ResultTables, TableTools } from '../results/ResultTables.tsx';
import { setView, useView } from '../state/view.ts';
import { SectionTable } from '../tracks/SectionTable.tsx';
import { StripEditor } from '../tracks/StripEditor.tsx';
import { TrackSwitch } from '../tracks/TrackSwitch.tsx';
import { IconButton } from '../ui/Button.tsx';
import { asInputs } from '../ui/locked.tsx';
import { useShown } from './shown.ts';

const CLOSED = 'closed';
const TABS = [
  { id: 'receivers', title: 'Receivers', Tools: ReceiverFilters, Body: ReceiverTable },
  { id: 'tables', title: 'Tables', Tools: TableTools, Body: ResultTables },
  { id: DESIGN_TAB, title: 'Wall design', Tools: DesignTableTools, Body: DesignTables },
  { id: 'strip', title: 'Speed and profile', Tools: TrackSwitch, Body: asInputs(StripEditor) },
  { id: 'sections', title: 'Sections', Tools: TrackSwitch, Body: asInputs(SectionTable) },
];
/** It takes the place of the receivers, so that the pane stays open or shut as it was. */
const COMPARING_TABS = [{ id: 'receivers', title: 'Changed sites', Tools: ChangeFilter, Body: ChangedSites }];

/** The wide views under the map. */
export function Dock(): ReactNode {
  const { result, alternative } = useShown();
  const wanted = useView((view) => view.dock);
  const isDrawing = useDrawing(({ target }) => target !== null);
  const isComparing = useIsComparing();
  const { job } = useDesign();
  const has: Record<string, unknown> = { receivers: result, tables: result?.tables.length, [DESIGN_TAB]: job };
  const tabs = isComparing
    ? COMPARING_TABS
    : TABS.filter(({ id }) => (id in has ? has[id] : alternative.tracks.length > 0));
  const open = tabs.find(({ id }) => id === wanted || (isComparing && wanted !== CLOSED));
  if (tabs.length === 0 || isDrawing) return null;
  return (
    <section className="dock" aria-label="Tables and charts">
      <header>
        {tabs.map(({ id, title }) => (
          <button
            key={id}
            type="button"
            className="tab"
            aria-pressed={id === open?.id}
            onClick={() => setView({ dock: id })}
          >
            {title}
          </button>
        ))}
        <span className="spacer" />
        {open && <open.Tools />}
        <IconButton
          icon={open ? ChevronDown : ChevronUp}
          label={open ? 'Hide this pane' : 'Show this pane'}
          onClick={() => setView({ dock: open ? CLOSED : tabs[0].id })}
        />
      </header>
      {open && (
        <div className="dock-body">
          <open.Body />
        </div>
      )}
    </section>
  );
}
