import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Upload } from '../../server/http/upload-schemas.ts';
import { toast } from '../state/toasts.ts';
import { setView } from '../state/view.ts';
import { importSections } from '../tracks/import-sections.ts';
import { useChosenTrack } from '../tracks/laid-tracks.ts';
import { Button } from '../ui/Button.tsx';
import { Failure, Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { finishImport } from './imports.ts';

/** A table with no coordinates may be a designer's speeds by station. */
export function AsSections({ upload, sheet }: { upload: Upload; sheet?: string }): ReactNode {
  const { position } = useShown();
  const { track, t } = useChosenTrack();
  const { mutate, error, isPending } = useMutation({
    mutationFn: () => importSections(upload, ['alternatives', position, 'tracks', t, 'sections'], sheet),
    onSuccess(notes) {
      toast(notes.map(({ message }) => message).join(' '));
      setView({ dock: 'sections' });
      finishImport(upload);
    },
  });
  return (
    <>
      <Notice
        action={
          <Button disabled={isPending} onClick={() => mutate()}>
            Use as sections
          </Button>
        }
      >
        Does it give speeds or profiles by station, for track {track.name}?
      </Notice>
      <Failure error={error} />
    </>
  );
}
