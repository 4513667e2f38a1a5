import { useMutation } from '@tanstack/react-query';
import { Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Run } from '../../server/http/schemas.ts';
import { queryClient, send } from '../api/client.ts';
import { studyKey, studyPath } from '../api/studies.ts';
import { dateTime } from '../format/units.ts';
import { useDraft } from '../state/draft.ts';
import { setView } from '../state/view.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Select } from '../ui/inputs.tsx';
import { Inputs } from '../ui/locked.tsx';
import { Failure } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';

function DeleteRun({ run, onClose }: { run: Run; onClose: () => void }): ReactNode {
  const studyId = useDraft(({ id }) => id);
  const deleting = useMutation({
    async mutationFn() {
      await send('DELETE', `${studyPath(studyId)}/runs/${run.id}`);
      await queryClient.invalidateQueries({ queryKey: studyKey(studyId) });
      setView({ run: '', sides: '' });
      onClose();
    },
  });
  const actions = (
    <>
      <Button onClick={onClose}>Keep it</Button>
      <Button look="danger" disabled={deleting.isPending} onClick={() => deleting.mutate()}>
        Delete for good
      </Button>
    </>
  );
  return (
    <Dialog title={`Delete run ${run.number}?`} onClose={onClose} actions={actions}>
      <p>Its results go, and the study stays. This cannot be undone. To keep a copy, export its bundle first.</p>
      <Failure error={deleting.error} />
    </Dialog>
  );
}

/** Chooses the run that is shown, and deletes an earlier one. */
export function RunPicker({ run }: { run: Run }): ReactNode {
  const done = useShown().runs.filter(({ status }) => status === 'done');
  const [doomed, setDoomed] = useState<Run>();
  return (
    <>
      <Select
        label="Run shown"
        options={done.map(({ id, number, createdAt }) => [id, `Run ${number}, ${dateTime(createdAt)}`])}
        value={run.id}
        hint={`Made by Wayside ${run.waysideVersion}. A run never changes.`}
        onChange={(id) => setView({ run: id === done[0].id ? '' : id })}
      />
      {run.id !== done.at(0)?.id && (
        <Inputs>
          <Button icon={Trash2} onClick={() => setDoomed(run)}>
            Delete this run
          </Button>
        </Inputs>
      )}
      {doomed && <DeleteRun run={doomed} onClose={() => setDoomed(undefined)} />}
    </>
  );
}
