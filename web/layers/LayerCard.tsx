import { useQuery } from '@tanstack/react-query';
import { ChevronRight, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { count } from '../../server/words.ts';
import { previewQuery, sourceOf, type LayerSource } from '../api/uploads.ts';
import { crsLabel } from '../../server/display/labels.ts';
import { edit, setValue, useDraft } from '../state/draft.ts';
import { NO_SELECTION, setView } from '../state/view.ts';
import { IconButton } from '../ui/Button.tsx';
import type { Slot } from './slots.ts';

function LayerFacts({ source }: { source: LayerSource }): ReactNode {
  const { data, error } = useQuery(previewQuery(source));
  if (error) return <span className="field-error">It cannot be read as it is set. Open it.</span>;
  const warnings = data?.notes.filter(({ severity }) => severity === 'warning').length ?? 0;
  return (
    <span className="hint">
      {!data
        ? 'Reading…'
        : data.bbox
          ? `${count(data.featureCount, 'feature')}, ${crsLabel(data)} `
          : `${count(data.featureCount, 'row')} `}
      {warnings > 0 && <span className="tag warning">{count(warnings, 'warning')}</span>}
    </span>
  );
}

function remove({ role, path }: Slot): void {
  if (role === 'alignment') edit((study) => study.alternatives[path[1] as number].tracks.splice(path[3] as number, 1));
  else setValue(path, undefined);
}

/** A layer of the study. It opens the layer's settings. */
export function LayerCard({ slot }: { slot: Slot }): ReactNode {
  const source = sourceOf(
    slot,
    useDraft(({ draft }) => draft.uploads),
  );
  return (
    <div className="card layer">
      <button type="button" disabled={!source} onClick={() => setView({ ...NO_SELECTION, layer: slot.path.join('/') })}>
        <strong>
          {slot.title} <ChevronRight size={14} aria-hidden />
        </strong>
        <span>{[slot.spec.file, slot.spec.layer].filter(Boolean).join(', ')}</span>
        {source ? <LayerFacts source={source} /> : <span className="field-error">Not uploaded.</span>}
      </button>
      <IconButton icon={Trash2} label={`Remove ${slot.title}`} onClick={() => remove(slot)} />
    </div>
  );
}
