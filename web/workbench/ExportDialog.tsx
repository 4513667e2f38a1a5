import { Archive, FileJson } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { EXPORT_FORMAT_NAMES, EXPORT_FORMATS, type ExportFormat } from '../../server/export/format-list.ts';
import { query, saveAs } from '../api/client.ts';
import { studyPath } from '../api/studies.ts';
import { crsLabel } from '../../server/display/labels.ts';
import { isDirty, useDraft } from '../state/draft.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { DownloadButton } from '../ui/DownloadButton.tsx';
import { Select } from '../ui/inputs.tsx';
import { Notice } from '../ui/Notice.tsx';
import { GisLinks, ReportExports } from './ReportExports.tsx';
import { useShown } from './shown.ts';

const WGS84 = 'EPSG:4326';

export function ExportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { run, result, resultPath, stale } = useShown();
  const state = useDraft();
  const [format, setFormat] = useState<ExportFormat>('shapefile');
  const [chosenCrs, setCrs] = useState<string>();

  const { takesCrs } = EXPORT_FORMATS[format];
  const crs = takesCrs ? chosenCrs : undefined;
  const brought = new Map(run?.inputs.layers.map((layer) => [layer.crs, crsLabel(layer)]));
  brought.delete(WGS84);
  const saveDocument = (): void =>
    saveAs(new Blob([JSON.stringify(state.base?.study, null, 2)], { type: 'application/json' }), 'study.json');

  return (
    <Dialog title="Export" onClose={onClose}>
      {resultPath ? (
        <section className="stack">
          <h3>
            Results of {result?.name}, run {run?.number}
          </h3>
          {stale && <Notice kind="warning">These results are stale. The study has changed since this run.</Notice>}
          <div className="stack tight">
            <Select
              label="Format"
              options={EXPORT_FORMAT_NAMES.map((name) => [name, EXPORT_FORMATS[name].title])}
              value={format}
              onChange={(name) => setFormat(name as ExportFormat)}
            />
            <Select
              label="Coordinate system"
              blank="WGS84 (longitude and latitude)"
              options={takesCrs ? [...brought] : []}
              hint={!takesCrs && 'This format is always WGS84.'}
              value={crs}
              onChange={setCrs}
            />
          </div>
          <DownloadButton look="primary" path={`${resultPath}/export${query({ format, crs })}`}>
            Download results
          </DownloadButton>
        </section>
      ) : (
        <Notice>This alternative has no results to export. Run the study first.</Notice>
      )}
      {run && resultPath && (
        <>
          <ReportExports runPath={`${studyPath(state.id)}/runs/${run.id}`} resultPath={resultPath} />
          <GisLinks studyId={state.id} resultPath={resultPath} />
        </>
      )}
      <section className="stack">
        <h3>The whole study</h3>
        <p className="hint">A bundle is the backup. Drop it on the list of studies of any Wayside to restore it.</p>
        {isDirty(state) && <Notice kind="warning">Your unsaved changes are not included.</Notice>}
        <div className="row top">
          <DownloadButton icon={Archive} path={`${studyPath(state.id)}/bundle`}>
            Download bundle
          </DownloadButton>
          <Button icon={FileJson} onClick={saveDocument}>
            Download study.json
          </Button>
        </div>
      </section>
    </Dialog>
  );
}
