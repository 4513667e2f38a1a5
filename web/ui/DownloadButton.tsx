import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { download } from '../api/client.ts';
import { Button } from './Button.tsx';
import { Failure, Loading } from './Notice.tsx';

export function DownloadButton({ path, ...button }: ComponentProps<typeof Button> & { path: string }): ReactNode {
  const { mutate, isPending, error } = useMutation({ mutationFn: download });
  return (
    <div className="stack tight">
      <div className="row">
        <Button icon={Download} {...button} disabled={isPending || button.disabled} onClick={() => mutate(path)} />
        {isPending && <Loading>Writing the file</Loading>}
      </div>
      <Failure error={error} verbatim />
    </div>
  );
}
