import { MessageSquarePlus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { NewComment } from '../../server/review/schemas.ts';
import { useView } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { useShown } from '../workbench/shown.ts';
import { CommentBox } from './CommentBox.tsx';
import { CommentCard } from './CommentCard.tsx';
import { useComments } from './comments.ts';

/** The comments on the selected receiver or place, from any run, and the way to add one. */
export function SelectionComments(): ReactNode {
  const site = useView((view) => view.site);
  const at = useView((view) => view.at);
  const { run, alternativeId } = useShown();
  const { data: comments = [] } = useComments();
  const [isWriting, setIsWriting] = useState(false);
  if (!run) return null;
  const [lon, lat] = at.split(',').map(Number);
  const here = comments.filter((each) =>
    site ? each.receiverId === site : each.receiverId === null && each.lon === lon && each.lat === lat,
  );
  const bodyOf = (text: string): NewComment => ({
    ...{ text, runId: run.id, alternativeId, view: location.search.slice(1) },
    ...(site ? { receiverId: site } : { lon, lat }),
  });
  return (
    <>
      {here.map((comment) => (
        <CommentCard key={comment.id} comment={comment} />
      ))}
      {isWriting ? (
        <CommentBox
          label="Your comment"
          action="Add comment"
          subpath=""
          bodyOf={bodyOf}
          onClose={() => setIsWriting(false)}
        />
      ) : (
        <div className="row">
          <Button icon={MessageSquarePlus} onClick={() => setIsWriting(true)}>
            Comment on this {site ? 'receiver' : 'place'}
          </Button>
        </div>
      )}
    </>
  );
}
