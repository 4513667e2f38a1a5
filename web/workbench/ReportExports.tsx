import { FileText, Map } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SCALES_FT_PER_INCH } from '../../server/report/options.ts';
import { query } from '../api/client.ts';
import { useUser } from '../api/session.ts';
import { useTheme } from '../results/themes.ts';
import { CopyField } from '../ui/CopyField.tsx';
import { DownloadButton } from '../ui/DownloadButton.tsx';
import { Select, type Option } from '../ui/inputs.tsx';

const SCALES = [100, 200, 400, 800, 2000].map((ft): Option => [
  String(ft),
  `1 inch = ${ft.toLocaleString('en-US')} feet`,
]);

export function ReportExports({ runPath, resultPath }: { runPath: string; resultPath: string }): ReactNode {
  const theme = useTheme();
  const [ftPerInch, setFtPerInch] = useState<string | undefined>(String(SCALES_FT_PER_INCH.usual));
  return (
    <section className="stack tight">
      <h3>The technical report</h3>
      <DownloadButton icon={FileText} path={`${runPath}/report`}>
        Download report
      </DownloadButton>
      <p className="hint">A Word document of every alternative, with the places marked that are yours to write.</p>
      <Select label="Scale of the map book" options={SCALES} value={ftPerInch} onChange={setFtPerInch} />
      <DownloadButton icon={Map} path={`${resultPath}/map-book${query({ theme, ftPerInch })}`}>
        Download map book
      </DownloadButton>
      <p className="hint">A PDF of 17 by 11 inch sheets, of this alternative and the subject now on the map.</p>
    </section>
  );
}

export function GisLinks({ studyId, resultPath }: { studyId: string; resultPath: string }): ReactNode {
  const hasAccounts = useUser() !== null;
  return (
    <details>
      <summary>Connect a GIS</summary>
      <div className="stack tight">
        <CopyField
          label="OGC API - Features"
          value={`${location.origin}/ogc/studies/${studyId}`}
          hint="It follows the newest run."
        />
        <CopyField
          label="TileJSON"
          value={`${location.origin}/api${resultPath}/tiles.json`}
          hint="Of this run alone."
        />
        {hasAccounts && <p className="hint">The GIS needs a token. Make one under your account.</p>}
      </div>
    </details>
  );
}
