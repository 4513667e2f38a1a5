import { History } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { AuditLog } from '../account/AuditLog.tsx';
import { useUser } from '../api/session.ts';
import { studyPath } from '../api/studies.ts';
import { isUnsaved } from '../state/draft-types.ts';
import { useDraft } from '../state/draft.ts';
import { useIsReviewer } from '../state/role.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { DownloadButton } from '../ui/DownloadButton.tsx';
import { Failure, Notice } from '../ui/Notice.tsx';
import { CommentCard } from './CommentCard.tsx';
import { isOpen, useComments } from './comments.ts';
import { Members } from './Members.tsx';

function Review({ path }: { path: string }): ReactNode {
  const { data: comments = [], error } = useComments();
  const hasAccounts = useUser() !== null;
  const isReviewer = useIsReviewer();
  const [showsLog, setShowsLog] = useState(false);
  const open = comments.filter(isOpen);
  return (
    <>
      <Failure error={error} />
      <section className="stack" aria-label="Comments">
        <h3>
          {comments.length > 0 ? `${open.length} open, ${comments.length - open.length} resolved` : 'No comments yet'}
        </h3>
        {[...open, ...comments.filter((each) => !isOpen(each))].map((comment) => (
          <CommentCard key={comment.id} comment={comment} />
        ))}
        {comments.length > 0 && <DownloadButton path={`${path}/comments/csv`}>Download the comments</DownloadButton>}
      </section>
      {hasAccounts && <Members path={`${path}/members`} />}
      {!isReviewer && (
        <div className="row">
          <Button icon={History} onClick={() => setShowsLog(true)}>
            Audit log
          </Button>
        </div>
      )}
      {showsLog && (
        <Dialog title="Who changed, ran and published what" isWide onClose={() => setShowsLog(false)}>
          <AuditLog path={`${path}/audit`} />
        </Dialog>
      )}
    </>
  );
}

export function ReviewPanel(): ReactNode {
  const id = useDraft((state) => state.id);
  return (
    <div className="stack">
      <header>
        <h2>Review</h2>
        <p className="hint">
          To comment, choose a receiver or click any place on the map. To show someone a view, send them the address of
          this page.
        </p>
      </header>
      {isUnsaved(id) ? <Notice>Run the study first.</Notice> : <Review path={studyPath(id)} />}
    </div>
  );
}
