import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { COMPARED_THEMES, THEME_WORDS } from '../../server/compare/side.ts';
import { sideText } from '../../server/compare/sides.ts';
import { download } from '../api/client.ts';
import { showTheme } from '../results/themes.ts';
import { setView, showPanel, useView } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { Failure, Loading, Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import './compare.css';
import { useComparedTheme, useComparison, useComparisonPath, useSides } from './comparing.ts';
import { ChangeTable, CostTable, ImpactTable } from './ComparisonTables.tsx';
import { SidePickers } from './SidePickers.tsx';

function Findings(): ReactNode {
  const theme = useComparedTheme();
  const { data: comparison, error, isPlaceholderData } = useComparison();
  const pathOf = useComparisonPath('all');
  const exporting = useMutation({ mutationFn: download });
  if (error) {
    return (
      <>
        <Failure error={error} />
        <Button onClick={() => setView({ sides: '' })}>Start again</Button>
      </>
    );
  }
  if (!comparison || !pathOf) return <Loading>Comparing</Loading>;
  const notes = (severity: 'info' | 'warning'): ReactNode =>
    comparison.notes.map(
      (note) =>
        note.severity === severity && (
          <Notice key={note.message} kind={severity}>
            {note.message}
          </Notice>
        ),
    );
  return (
    <>
      <div className="row tabs">
        {COMPARED_THEMES.map((each) => (
          <button
            key={each}
            type="button"
            className="tab"
            aria-pressed={each === theme}
            onClick={() => showTheme(each)}
          >
            {THEME_WORDS[each].title}
          </button>
        ))}
      </div>
      <div className="stack findings" aria-busy={isPlaceholderData}>
        <ChangeTable comparison={comparison} theme={theme} />
        {notes('warning')}
        <ImpactTable comparison={comparison} theme={theme} />
        <CostTable comparison={comparison} />
        {notes('info')}
      </div>
      <Failure error={exporting.error} />
      <div className="panel-actions">
        <Button icon={Download} disabled={exporting.isPending} onClick={() => exporting.mutate(pathOf('/xlsx'))}>
          {exporting.isPending ? 'Writing the workbook…' : 'Export the comparison'}
        </Button>
      </div>
    </>
  );
}

export function ComparePanel(): ReactNode {
  const { run, runs, stale } = useShown();
  const sides = useSides();
  const isPinned = useView((view) => view.sides !== '');
  const newest = runs.find(({ status }) => status === 'done')?.number;
  const hasNewest = sides.some((side) => side.run === newest);
  return (
    <div className="stack">
      <h2>Compare {stale && hasNewest && run?.number === newest && <span className="tag warning">Stale</span>}</h2>
      {sides.length > 0 ? (
        <>
          <SidePickers sides={sides} />
          {isPinned && !hasNewest && (
            <Notice action={<Button onClick={() => setView({ sides: '', run: '' })}>Show it</Button>}>
              Run {newest} is newer than these.
            </Notice>
          )}
          {sideText(sides[0]) === sideText(sides[1]) && <Notice>Before and after are the same side.</Notice>}
          <Findings />
        </>
      ) : run && !stale ? (
        <Notice action={<Button onClick={() => showPanel('mitigate')}>Mitigate</Button>}>
          There is only one thing to look at so far. Add mitigation or another alternative, or change the study, and run
          it.
        </Notice>
      ) : (
        <Notice>
          Run the study first. Any two alternatives or runs can then be compared, with and without mitigation.
        </Notice>
      )}
    </div>
  );
}
