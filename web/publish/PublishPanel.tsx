import type { ReactNode } from 'react';
import type { Publishing } from '../../server/http/publication-schemas.ts';
import type { Run } from '../../server/http/schemas.ts';
import { useResource } from '../api/resource.ts';
import { studyPath } from '../api/studies.ts';
import { useDraft } from '../state/draft.ts';
import { useIsReviewer } from '../state/role.ts';
import { Failure, Loading, Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { Published, ResidentComments } from './Published.tsx';
import { PublishForm } from './PublishForm.tsx';

function Publication({ path, run }: { path: string; run: Run }): ReactNode {
  const { data: state, error } = useResource<Publishing>(path);
  const isReviewer = useIsReviewer();
  if (!state) return error ? <Failure error={error} /> : <Loading>Asking what is public</Loading>;
  const { published, preview, commentCount } = state;
  return (
    <>
      {published ? <Published path={path} publication={published} /> : <p>Nothing of this study is public.</p>}
      {preview && preview.publishedAt > (published?.publishedAt ?? '') && (
        <Published path={path} publication={preview} />
      )}
      {!isReviewer && commentCount > 0 && <ResidentComments path={path} total={commentCount} />}
      {!isReviewer && <PublishForm {...{ path, run, state }} />}
    </>
  );
}

export function PublishPanel(): ReactNode {
  const id = useDraft((state) => state.id);
  const { run } = useShown();
  return (
    <div className="stack publish-panel">
      <header>
        <h2>Publish</h2>
        <p className="hint">A page on which residents look up their own address, made from one run.</p>
      </header>
      {run ? <Publication path={`${studyPath(id)}/publication`} run={run} /> : <Notice>Run the study first.</Notice>}
    </div>
  );
}
