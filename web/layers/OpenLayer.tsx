import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { setValue } from '../state/draft.ts';
import { setView, useView } from '../state/view.ts';
import { IconButton } from '../ui/Button.tsx';
import { useUploadedSlots, type UploadedSlot } from './draft-layers.ts';
import { LayerForm } from './LayerForm.tsx';

export function useOpenLayer(): UploadedSlot | undefined {
  const wanted = useView((view) => view.layer);
  return useUploadedSlots().find(({ path }) => path.join('/') === wanted);
}

/** A layer's settings, over whichever panel it was opened from. */
export function OpenLayer({ slot: { title, role, spec, source, path } }: { slot: UploadedSlot }): ReactNode {
  return (
    <div className="stack">
      <header className="row top">
        <IconButton icon={ArrowLeft} label="Back to the layers" reads onClick={() => setView({ layer: '' })} />
        <div>
          <h2>{title}</h2>
          <p className="hint">{spec.file}</p>
        </div>
      </header>
      <LayerForm {...{ role, spec, source }} onChange={(next) => setValue(path, next)} />
    </div>
  );
}
