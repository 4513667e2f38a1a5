import { useMutation } from '@tanstack/react-query';
import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { someOf } from '../../server/words.ts';
import { send } from '../api/client.ts';
import { useUser } from '../api/session.ts';
import { studyPath, useStudies } from '../api/studies.ts';
import { dateTime } from '../format/units.ts';
import { isUnsaved } from '../state/draft-types.ts';
import { keepDraft, unsavedStudies } from '../state/kept-drafts.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Failure, Loading } from '../ui/Notice.tsx';
import { StudyLink } from '../ui/StudyLink.tsx';

interface Entry {
  id: string;
  name: string;
}

export function StudyList(): ReactNode {
  const { data: studies, error, refetch } = useStudies();
  const user = useUser();
  const [doomed, setDoomed] = useState<Entry>();
  const deleting = useMutation({
    async mutationFn({ id }: Entry) {
      if (!isUnsaved(id)) await send('DELETE', studyPath(id));
      keepDraft(id, undefined);
      await refetch();
      setDoomed(undefined);
    },
  });
  if (!studies) return error ? <Failure error={error} /> : <Loading>Listing the studies</Loading>;

  const entries = [
    ...unsavedStudies().map((entry) => ({
      ...entry,
      role: 'analyst',
      detail: 'A draft, kept only in this browser',
      when: '',
    })),
    ...studies.map((study) => ({ ...study, detail: someOf(study.alternatives), when: dateTime(study.updatedAt) })),
  ];
  if (entries.length === 0)
    return <p>You have no studies yet. {user && "A study's analyst can add you as a member."}</p>;
  return (
    <>
      <ul className="study-list">
        {entries.map((entry) => (
          <li key={entry.id}>
            <StudyLink id={entry.id}>
              <strong>{entry.name}</strong>
              <span className="hint">{entry.detail}</span>
            </StudyLink>
            <span className="hint">{entry.when}</span>
            {entry.role === 'reviewer' ? (
              <span className="hint">To review</span>
            ) : (
              <IconButton icon={Trash2} label={`Delete ${entry.name}`} onClick={() => setDoomed(entry)} />
            )}
          </li>
        ))}
      </ul>
      {doomed && (
        <Dialog
          title="Delete this study?"
          onClose={() => setDoomed(undefined)}
          actions={
            <>
              <Button onClick={() => setDoomed(undefined)}>Keep it</Button>
              <Button look="danger" disabled={deleting.isPending} onClick={() => deleting.mutate(doomed)}>
                Delete for good
              </Button>
            </>
          }
        >
          <p>
            <strong>{doomed.name}</strong> goes with its files and every run. This cannot be undone. To keep a backup,
            open it and export its bundle first.
          </p>
          <Failure error={deleting.error} />
        </Dialog>
      )}
    </>
  );
}
