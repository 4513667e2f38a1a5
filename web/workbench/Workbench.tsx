import { useEffect, useMemo, type ReactNode } from 'react';
import type { StoredStudy } from '../../server/http/schemas.ts';
import { alternativeId as idOf } from '../../server/study/ids.ts';
import { studyPath, useRun, useStoredStudy } from '../api/studies.ts';
import { stopDrawing, useDrawing } from '../draw/drawing.ts';
import { addFiles, resetImports } from '../layers/imports.ts';
import { NameClashDialog } from '../layers/NameClashDialog.tsx';
import { MapView } from '../map/MapView.tsx';
import { baseOf, draftOf, isSame, isUnsaved } from '../state/draft-types.ts';
import { closeDraft, isDirty, openDraft, useDraft } from '../state/draft.ts';
import { blankDraft, keptDraft } from '../state/kept-drafts.ts';
import { useIsReviewer, useRole } from '../state/role.ts';
import { resetSave, takeIn, useSave } from '../state/save.ts';
import { toast } from '../state/toasts.ts';
import { useView } from '../state/view.ts';
import { WindowDrop } from '../ui/files.tsx';
import { Failure, Loading } from '../ui/Notice.tsx';
import { Banners } from './Banners.tsx';
import { ConflictDialog } from './ConflictDialog.tsx';
import { Dock } from './Dock.tsx';
import { useShortcuts } from './shortcuts.ts';
import { ShownContext, type Shown } from './shown.ts';
import { Sidebar } from './Sidebar.tsx';
import { TopBar } from './TopBar.tsx';
import { useWhatIfValue, WhatIfContext } from './what-if.ts';

/** Opens the draft, and keeps it abreast of what others save. */
function useOpenDraft(id: string, stored: StoredStudy | undefined): void {
  const busy = useSave((state) => state.busy);
  const isDrawing = useDrawing(({ target }) => target !== null);
  useEffect(
    () => () => {
      // Leaving was agreed to. The study's own id changes when it is first saved.
      if (useView.getState().study === id || useView.getState().study === useDraft.getState().id) return;
      resetImports();
      stopDrawing();
      closeDraft();
      useRole.setState({ isReviewer: false });
    },
    [id],
  );
  useEffect(() => {
    if (busy || (!stored && !isUnsaved(id))) return;
    const isReviewer = stored?.role === 'reviewer';
    useRole.setState({ isReviewer });
    if (useDraft.getState().id !== id) {
      const kept = isReviewer ? undefined : keptDraft(id);
      openDraft(id, kept ?? (stored ? { draft: draftOf(stored), base: baseOf(stored) } : blankDraft()));
      resetSave();

      if (kept?.base) toast('Your unsaved changes were restored.');
    }
    const state = useDraft.getState();
    // Edits under way meet the other person's when they are saved.
    if (stored && state.base && stored.revision > state.base.revision && !isDirty(state) && !isDrawing) {
      takeIn(baseOf(stored), 'theirs');
      toast('Someone else has saved this study. You now see their changes.');
    }
  }, [id, stored, busy, isDrawing]);
}

function useShownValue(id: string, stored: StoredStudy | undefined): Shown {
  const draft = useDraft((state) => state.draft);
  const wantedRun = useView((view) => view.run);
  const wantedAlternative = useView((view) => view.alt);
  const runs = stored?.runs;
  const done = runs?.filter(({ status }) => status === 'done');
  const { data: run } = useRun(id, (done?.find((each) => each.id === wantedRun) ?? done?.at(0))?.id);

  return useMemo(() => {
    const { alternatives } = draft.study;
    const results = run?.summary?.alternatives ?? [];
    const drafted = alternatives.map((each, i): [string, string] => [idOf(each, i), each.name]);
    const former = results.filter((each) => wantedRun && !drafted.some(([draftId]) => draftId === each.id));
    const choices = [...drafted, ...former.map((each): [string, string] => [each.id, each.name])];
    const [alternativeId] = choices.find(([choice]) => choice === wantedAlternative) ?? choices[0];
    const position = Math.max(
      0,
      drafted.findIndex(([choice]) => choice === alternativeId),
    );
    const result = results.find((each) => each.id === alternativeId);
    return {
      runs: runs ?? [],
      run,
      stale: run !== undefined && !isSame(draft, draftOf(run.inputs)),
      choices,
      alternativeId,
      alternative: alternatives[position],
      position,
      result,
      resultPath: run && result && `${studyPath(id)}/runs/${run.id}/alternatives/${encodeURIComponent(result.id)}`,
    };
  }, [id, draft, run, runs, wantedRun, wantedAlternative]);
}

function OpenStudy({ id, stored, error }: { id: string; stored?: StoredStudy; error: unknown }): ReactNode {
  const shown = useShownValue(id, stored);
  const whatIf = useWhatIfValue(shown);
  const name = useDraft(({ draft }) => draft.study.name);
  const isReviewer = useIsReviewer();
  useShortcuts();
  return (
    <ShownContext value={shown}>
      <title>{`${name} · Wayside`}</title>
      <div className="workbench">
        <TopBar />
        <Sidebar />
        <main>
          <WhatIfContext value={whatIf}>
            <Banners error={error} />
            <MapView />
          </WhatIfContext>
          <Dock />
        </main>
      </div>
      <ConflictDialog />
      <NameClashDialog />
      {!isReviewer && <WindowDrop onFiles={addFiles}>Drop files to add them to this study</WindowDrop>}
    </ShownContext>
  );
}

export function Workbench({ id }: { id: string }): ReactNode {
  const { data: stored, error } = useStoredStudy(isUnsaved(id) ? undefined : id);
  const openId = useDraft((state) => state.id);
  useOpenDraft(id, stored);
  if (openId === id && (stored || isUnsaved(id))) return <OpenStudy {...{ id, stored, error }} />;
  if (!error) return <Loading>Opening the study</Loading>;
  return (
    <main className="page-message stack">
      <h1>This study could not be opened</h1>
      <Failure error={error} />
      <a href="/">Go to the list of studies</a>
    </main>
  );
}
