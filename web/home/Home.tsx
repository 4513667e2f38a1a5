import { useMutation } from '@tanstack/react-query';
import { AudioWaveform, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { StoredStudy } from '../../server/http/schemas.ts';
import { AccountButton } from '../account/AccountButton.tsx';
import { send, sendFiles } from '../api/client.ts';
import { useUser } from '../api/session.ts';
import { studyPath } from '../api/studies.ts';
import { newUnsavedId } from '../state/kept-drafts.ts';
import { openStudy, showTool } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { DropZone, WindowDrop } from '../ui/files.tsx';
import { Failure, Loading } from '../ui/Notice.tsx';
import { carryFiles } from './carried-files.ts';
import { StudyList } from './StudyList.tsx';

const LARGEST_DOCUMENT_BYTES = 20e6;

async function isStudyDocument(file: File): Promise<boolean> {
  if (!/\.json$/i.test(file.name) || file.size > LARGEST_DOCUMENT_BYTES) return false;
  // Without its NULs, UTF-16 reads well enough to be recognized.
  const text = (await file.text()).replaceAll('\0', '');
  return /^study/i.test(file.name) || (text.includes('"alternatives"') && text.includes('"trains"'));
}

/** Opens a bundle, or a study file with its layers, or else starts a study from the files. */
async function openFiles(files: File[], onProgress: (share: number) => void): Promise<void> {
  const bundle = files.find(({ name }) => /\.wayside$/i.test(name));
  const kinds = await Promise.all(files.map(isStudyDocument));
  const documents = files.filter((_, i) => kinds[i]);
  if (documents.length > 1 || (bundle && files.length > 1)) {
    throw new Error('Open one study at a time: a bundle alone, or one study file with its layers.');
  }
  if (!bundle && documents.length === 0) {
    carryFiles(files);
    return openStudy(newUnsavedId(), { panel: 'layers' });
  }
  const parts = files.map((file): [string, File] => [
    bundle ? 'file' : file === documents[0] ? 'study' : 'files',
    file,
  ]);
  const stored = await sendFiles<StoredStudy>(bundle ? '/studies/restore' : '/studies/import', parts, { onProgress });
  if (!bundle) await send('POST', `${studyPath(stored.id)}/runs`);
  openStudy(stored.id);
}

export function Home(): ReactNode {
  const [share, setShare] = useState(0);
  const mayAdd = useUser()?.role !== 'reviewer';
  const { mutate, isPending, error } = useMutation({ mutationFn: (files: File[]) => openFiles(files, setShare) });
  const onFiles = (files: File[]): void => (isPending ? undefined : mutate(files));
  return (
    <div className="home">
      <title>Wayside</title>
      <header className="top-bar">
        <span className="brand">
          <img src="/icon.svg" alt="" /> Wayside
        </span>
        <span className="save-state">Rail noise and vibration impact assessment by the FRA, FTA and STB methods</span>
        <span className="spacer" />
        <AccountButton />
      </header>
      <main className="stack">
        <div className="row">
          <h1>Studies</h1>
          <span className="spacer" />
          <Button icon={AudioWaveform} onClick={() => showTool('passby')}>
            Check a pass-by
          </Button>
          {mayAdd && (
            <Button icon={Plus} look="primary" onClick={() => openStudy(newUnsavedId(), { panel: 'layers' })}>
              New study
            </Button>
          )}
        </div>
        <StudyList />
        <Failure error={error} verbatim />
        {isPending ? (
          <Loading>{share < 1 ? `Uploading, ${Math.round(share * 100)}%` : 'Reading and checking the files'}</Loading>
        ) : (
          mayAdd && (
            <DropZone onFiles={onFiles}>
              <strong>Drop files to begin</strong>
              <p className="hint">
                Parcels, buildings and an alignment start a new study. A study.json with its layers, or a .wayside
                bundle, opens as it is.
              </p>
            </DropZone>
          )
        )}
      </main>
      {mayAdd && <WindowDrop onFiles={onFiles}>Drop files to open them</WindowDrop>}
    </div>
  );
}
