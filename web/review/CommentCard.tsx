import { Check, Reply, RotateCcw } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ReviewComment } from '../../server/review/schemas.ts';
import { useChange } from '../api/resource.ts';
import { useUser } from '../api/session.ts';
import { dateTime } from '../format/units.ts';
import { useIsReviewer } from '../state/role.ts';
import { Button } from '../ui/Button.tsx';
import { Failure } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { CommentBox } from './CommentBox.tsx';
import { isOpen, showComment, subjectOf, useCommentsPath } from './comments.ts';

function Said({ author, createdAt, text }: ReviewComment['replies'][number]): ReactNode {
  return (
    <div className="said">
      <p className="hint">{[author, dateTime(createdAt)].filter(Boolean).join(' · ')}</p>
      <p className="as-typed">{text}</p>
    </div>
  );
}

export function CommentCard({ comment }: { comment: ReviewComment }): ReactNode {
  const { id, number, author, runNumber, alternativeId, replies, resolvedAt, resolvedBy } = comment;
  const { runs, choices } = useShown();
  const [isReplying, setIsReplying] = useState(false);
  const change = useChange(useCommentsPath());
  const isAuthor = useUser()?.name === author;
  const mayResolve = !useIsReviewer() || isAuthor;
  const alternative = choices.find(([choice]) => choice === alternativeId)?.[1] ?? alternativeId;
  return (
    <article className="card comment stack tight" aria-label={`Comment ${number}`}>
      <header className="row top">
        <div className="spacer">
          <button
            type="button"
            className="link"
            onClick={() => showComment(comment, runs.find(({ status }) => status === 'done')?.id)}
          >
            {number}. {subjectOf(comment)}
          </button>
          <p className="hint">
            {alternative}, run {runNumber}
          </p>
        </div>
        <span className={isOpen(comment) ? 'tag warning' : 'tag done'}>{isOpen(comment) ? 'Open' : 'Resolved'}</span>
      </header>
      {[comment, ...replies].map(({ author: who, createdAt, text }, i) => (
        <Said key={i} author={who} {...{ createdAt, text }} />
      ))}
      {resolvedAt && (
        <p className="hint">
          Resolved {resolvedBy && `by ${resolvedBy}`} on {dateTime(resolvedAt)}
        </p>
      )}
      {isReplying ? (
        <CommentBox
          label="Your reply"
          action="Send reply"
          subpath={`/${id}/replies`}
          bodyOf={(text) => ({ text })}
          onClose={() => setIsReplying(false)}
        />
      ) : (
        <div className="row">
          <Button icon={Reply} onClick={() => setIsReplying(true)}>
            Reply
          </Button>
          {mayResolve && (
            <Button
              icon={isOpen(comment) ? Check : RotateCcw}
              disabled={change.isPending}
              onClick={() => change.mutate(['POST', `/${id}/${isOpen(comment) ? 'resolve' : 'reopen'}`])}
            >
              {isOpen(comment) ? 'Resolve' : 'Reopen'}
            </Button>
          )}
        </div>
      )}
      <Failure error={change.error} verbatim />
    </article>
  );
}
