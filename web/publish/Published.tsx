import { useState, type ReactNode } from 'react';
import type { CommentPage, PublicationInfo } from '../../server/http/publication-schemas.ts';
import { count } from '../../server/words.ts';
import { useChange, useResource } from '../api/resource.ts';
import { dateTime } from '../format/units.ts';
import { useIsReviewer } from '../state/role.ts';
import { Button } from '../ui/Button.tsx';
import { CopyField } from '../ui/CopyField.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { DownloadButton } from '../ui/DownloadButton.tsx';
import { Failure, Notice } from '../ui/Notice.tsx';

const MOST_SHOWN = 50;

function Withdraw({ path }: { path: string }): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  const withdrawing = useChange(path);
  const actions = (
    <>
      <Button onClick={() => setIsAsking(false)}>Keep it public</Button>
      <Button look="danger" disabled={withdrawing.isPending} onClick={() => withdrawing.mutate(['DELETE', ''])}>
        Withdraw it
      </Button>
    </>
  );
  return (
    <>
      <Button onClick={() => setIsAsking(true)}>Withdraw</Button>
      {isAsking && (
        <Dialog title="Withdraw the public page?" actions={actions} onClose={() => setIsAsking(false)}>
          <p>Its address stops answering at once, and its comments are kept. Take down any static copy yourself.</p>
          <Failure error={withdrawing.error} />
        </Dialog>
      )}
    </>
  );
}

/** The public page, or the preview. */
export function Published({ path, publication }: { path: string; publication: PublicationInfo }): ReactNode {
  const { url, slug, runNumber, publishedAt, withdrawnAt, warnings } = publication;
  const isReviewer = useIsReviewer();
  const isPublic = slug !== null;
  if (withdrawnAt)
    return (
      <Notice>
        The public page of run {runNumber} was withdrawn on {dateTime(withdrawnAt)}.
      </Notice>
    );
  return (
    <section className="card stack tight" aria-label={isPublic ? 'The public page' : 'The preview'}>
      <h3>{isPublic ? `Run ${runNumber} is public` : `Preview of run ${runNumber}, for members only`}</h3>
      <p className="hint">Made on {dateTime(publishedAt)}. Later edits and runs do not change it.</p>
      {isPublic && <CopyField label="Its address" value={location.origin + url} />}
      {warnings.map((warning) => (
        <Notice key={warning} kind="warning">
          {warning}
        </Notice>
      ))}
      <div className="row">
        <a className="button plain" href={url} target="_blank" rel="noreferrer">
          {isPublic ? 'Open the page' : 'Open the preview'}
        </a>
        {isPublic && !isReviewer && <Withdraw path={path} />}
      </div>
      <DownloadButton path={`${path}/static-site?of=${isPublic ? 'public' : 'preview'}`}>
        Download as a static site
      </DownloadButton>
    </section>
  );
}

export function ResidentComments({ path, total }: { path: string; total: number }): ReactNode {
  const { data, error } = useResource<CommentPage>(`${path}/comments?limit=${MOST_SHOWN}`);
  return (
    <details>
      <summary>{count(total, 'comment')} from residents</summary>
      <div className="stack tight">
        <DownloadButton path={`${path}/comments.csv`}>Download residents' comments</DownloadButton>
        <Failure error={error} />
        {data?.comments.map(({ id, name, replyTo, address, createdAt, text }) => (
          <article key={id} className="card">
            <p className="hint">{[name, replyTo, address, dateTime(createdAt)].filter(Boolean).join(' · ')}</p>
            <p className="as-typed">{text}</p>
          </article>
        ))}
        {total > MOST_SHOWN && <p className="hint">These are the newest {MOST_SHOWN}. The file has all.</p>}
      </div>
    </details>
  );
}
