import { ArrowLeft, Download } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { historyPlot, speedPlots } from '../../server/passby/plots.ts';
import type { Analysis, PassbyRecord } from '../../server/passby/schemas.ts';
import { analysisLines } from '../../server/passby/text.ts';
import { problemsOf, saveAs } from '../api/client.ts';
import { showTool, useView } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { DropZone, WindowDrop } from '../ui/files.tsx';
import { Loading, Notice } from '../ui/Notice.tsx';
import { inLabels, LABELS } from './labels.ts';
import { MetricsTable } from './MetricsTable.tsx';
import { Notes } from './Notes.tsx';
import './passby.css';
import { PlotView } from './PlotView.tsx';
import { useAnalysis, useRecord } from './queries.ts';
import { RecordForm } from './RecordForm.tsx';
import { SettingsForm } from './SettingsForm.tsx';
import { checkSettings, openExample, openRecord, usePassby } from './state.ts';
import { ToStudy, TrainChoices } from './ToStudy.tsx';
import { Verdicts } from './Verdicts.tsx';

const NEEDED = ['vehicle', 'trainLengthM', 'speedKmh', 'position'] as const;

function Start({ onFiles }: { onFiles: (files: File[]) => void }): ReactNode {
  return (
    <main className="stack">
      <h1>Check a train against the noise limits</h1>
      <p>
        One recorded pass-by gives the 15 metrics of FRA's CONTRAST, and verdicts against the limits of the US, the EU,
        China and Japan. It can then stand for the train in a study.
      </p>
      <DropZone onFiles={onFiles}>
        <strong>Drop a time history</strong>
        <p className="hint">
          CSV or XLSX, as a meter or a spreadsheet exports it: A-weighted levels at an even step of 0.125 s or less,
          with the lead-in and the tail.
        </p>
      </DropZone>
      <div className="row">
        <Button onClick={openExample}>Try a made-up example</Button>
      </div>
    </main>
  );
}

function Findings({ record, analysis }: { record: PassbyRecord; analysis: Analysis }): ReactNode {
  const { notes, verdicts } = analysis;
  const [history, ...speeds] = useMemo(
    () => [historyPlot(record, analysis), ...speedPlots(analysis)],
    [record, analysis],
  );
  function saveText(): void {
    const lines = [...analysisLines(record, analysis, true), '', ...notes.map(({ message }) => message)];
    saveAs(new Blob([`${lines.map(inLabels).join('\n')}\n`]), 'passby.txt');
  }
  return (
    <>
      <Notes notes={notes.filter(({ severity }) => severity === 'warning')} />
      <PlotView plot={history} />
      <Verdicts verdicts={verdicts} />
      <ToStudy analysis={analysis} />
      <div className="passby-plots">
        {speeds.map((plot) => (
          <PlotView key={plot.fileName} plot={plot} />
        ))}
      </div>
      <MetricsTable analysis={analysis} />
      <section className="card stack tight">
        <h2>Notes</h2>
        <Notes notes={notes.filter(({ severity }) => severity === 'info')} />
      </section>
      <div className="row">
        <Button icon={Download} onClick={saveText}>
          Results as text
        </Button>
        <Button icon={Download} onClick={() => saveAs(new Blob([JSON.stringify(analysis, null, 2)]), 'analysis.json')}>
          Results as JSON
        </Button>
      </div>
    </>
  );
}

function OpenRecord({ onFiles }: { onFiles: (files: File[]) => void }): ReactNode {
  const given = usePassby((state) => state.settings);
  const { settings, faults } = checkSettings(given);
  const { data: record, error: readError } = useRecord();
  const { data: analysis, error, isPlaceholderData } = useAnalysis(record, settings);
  const failure = readError ?? error;
  const missing = NEEDED.filter((key) => given[key] === undefined).map((key) => LABELS[key].toLowerCase());
  const wanted =
    missing.length > 0
      ? `Give the ${new Intl.ListFormat('en-US').format(missing)} to get the verdicts.`
      : 'Correct the marked setting to get the verdicts.';
  return (
    <main className="passby">
      <div className="card stack passby-form">
        <RecordForm record={record} hasFailed={readError !== null} onFiles={onFiles} />
        <SettingsForm faults={faults} />
        <TrainChoices faults={faults} />
      </div>
      <div className="stack passby-findings" aria-busy={isPlaceholderData}>
        {failure && (
          <Notice kind="error">
            {problemsOf(failure).map((problem) => (
              <p key={problem}>{inLabels(problem)}</p>
            ))}
          </Notice>
        )}
        {!record && !failure && <Loading>Reading the record</Loading>}
        {record && !settings && <Notice>{wanted}</Notice>}
        {record && (analysis ? <Findings {...{ record, analysis }} /> : <PlotView plot={historyPlot(record)} />)}
      </div>
    </main>
  );
}

export function PassbyPage(): ReactNode {
  const from = useView((view) => view.study);
  const hasFile = usePassby(({ file }) => file !== undefined);
  const [isTooMany, setIsTooMany] = useState(false);
  function onFiles(files: File[]): void {
    setIsTooMany(files.length > 1);
    if (files.length === 1) openRecord(files[0]);
  }
  return (
    <div className="home">
      <title>Pass-by compliance · Wayside</title>
      <header className="top-bar">
        <span className="brand">
          <img src="/icon.svg" alt="" /> Wayside
        </span>
        <span className="save-state spacer one-line">Pass-by compliance, by FRA 2022</span>
        <Button icon={ArrowLeft} look="quiet" onClick={() => showTool('')}>
          {from ? 'Back to the study' : 'Studies'}
        </Button>
      </header>
      {isTooMany && <Notice kind="error">Give one record at a time.</Notice>}
      {hasFile ? <OpenRecord onFiles={onFiles} /> : <Start onFiles={onFiles} />}
      <WindowDrop onFiles={onFiles}>Drop a time history to check it</WindowDrop>
    </div>
  );
}
