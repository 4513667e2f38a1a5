import { FileUp, PenLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { LAYER_KINDS, type LayerRole } from '../../server/study/layer-uses.ts';
import { startDrawingAt } from '../draw/drawing.ts';
import { filesOf } from '../state/draft-types.ts';
import { useDraft } from '../state/draft.ts';
import type { Path } from '../state/paths.ts';
import { Button } from '../ui/Button.tsx';
import { FileButton } from '../ui/files.tsx';
import { Select } from '../ui/inputs.tsx';
import { useShown } from '../workbench/shown.ts';
import { addFiles, reuseFile } from './imports.ts';
import { LayerCard } from './LayerCard.tsx';
import { pathOfRole, slotsOf } from './slots.ts';

interface LayerSlotProps {
  role: LayerRole;
  /** Needed only for a role that can stand in several places. */
  path?: Path;
  hint?: ReactNode;
}

/** The layer that a method takes in some role, or the ways to give it one. */
export function LayerSlot({ role, path: given, hint }: LayerSlotProps): ReactNode {
  const { study, uploads } = useDraft(({ draft }) => draft);
  const { position } = useShown();
  const { title, draws } = LAYER_KINDS[role];
  const path = (given ?? pathOfRole(role, position)) as Path;
  const slot = slotsOf(study, position).find((each) => each.path.join('/') === path.join('/'));
  const files = filesOf(study).filter((file) => Object.hasOwn(uploads, file));
  const draw = draws && (
    <Button icon={PenLine} onClick={() => startDrawingAt(role, position, path)}>
      {slot ? 'Edit on the map' : 'Draw'}
    </Button>
  );
  return (
    <div className={slot ? 'stack tight' : 'card stack tight'} role="group" aria-label={title}>
      {slot ? <LayerCard slot={slot} /> : <strong>{title}</strong>}
      {hint && <p className="hint">{hint}</p>}
      {slot ? (
        draw && <div className="row">{draw}</div>
      ) : (
        <div className="row slot-actions">
          <FileButton icon={FileUp} onFiles={(chosen) => addFiles(chosen, { role, path })}>
            File
          </FileButton>
          {draw}
          <Select
            label={`A file of the study for ${title.toLowerCase()}`}
            hideLabel
            acts
            blank="Reuse a file…"
            options={files.map((file) => [file, file])}
            value={undefined}
            onChange={(file) => file && void reuseFile(file, { role, path })}
          />
        </div>
      )}
    </div>
  );
}
