import { useQuery } from '@tanstack/react-query';
import { ArrowLeft, ChevronRight, PenLine, Trash2, X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { count } from '../../server/words.ts';
import { previewQuery, sourceOf, type LayerSource } from '../api/uploads.ts';
import { startDrawing } from '../draw/drawing.ts';
import { takeCarriedFiles } from '../home/carried-files.ts';
import { crsLabel } from '../format/labels.ts';
import { edit, setValue, useDraft } from '../state/draft.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { ProblemAt } from '../ui/fields.tsx';
import { DropZone } from '../ui/files.tsx';
import { Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { GtfsStep } from './GtfsStep.tsx';
import { addFiles, useImports } from './imports.ts';
import { ImportStep } from './ImportStep.tsx';
import { LayerForm } from './LayerForm.tsx';
import { ShieldingOnly } from './ShieldingOnly.tsx';
import { slotsOf, type Slot } from './slots.ts';

function LayerFacts({ source }: { source: LayerSource }): ReactNode {
  const { data, error } = useQuery(previewQuery(source));
  if (error) return <span className="field-error">It cannot be read as it is set. Open it.</span>;
  const warnings = data?.notes.filter(({ severity }) => severity === 'warning').length ?? 0;
  return (
    <span className="hint">
      {data ? `${count(data.featureCount, 'feature')}, ${crsLabel(data)} ` : 'Reading…'}
      {warnings > 0 && <span className="tag warning">{count(warnings, 'warning')}</span>}
    </span>
  );
}

function LayerList({ slots, onOpen }: { slots: Slot[]; onOpen: (title: string) => void }): ReactNode {
  const uploads = useDraft(({ draft }) => draft.uploads);
  const { position } = useShown();
  const remove = ({ role, path }: Slot): void =>
    role === 'alignment'
      ? edit((study) => study.alternatives[position].tracks.splice(path[3] as number, 1))
      : setValue(path, undefined);
  return (
    <ul className="stack tight">
      {slots.map((slot) => {
        const source = sourceOf(slot, uploads);
        return (
          <li key={slot.title} className="card layer">
            <button type="button" disabled={!source} onClick={() => onOpen(slot.title)}>
              <strong>
                {slot.title} <ChevronRight size={14} aria-hidden />
              </strong>
              <span>{[slot.spec.file, slot.spec.layer].filter(Boolean).join(', ')}</span>
              {source ? <LayerFacts source={source} /> : <span className="field-error">Not uploaded.</span>}
            </button>
            <IconButton icon={Trash2} label={`Remove ${slot.title}`} onClick={() => remove(slot)} />
          </li>
        );
      })}
    </ul>
  );
}

function Transfers(): ReactNode {
  const { transfers, refusals } = useImports();
  return (
    <>
      {transfers.map(({ share, stop }, i) => (
        <div key={i} className="notice progress" role="status">
          <progress aria-label="Upload" value={share < 1 ? share : undefined} />
          <span className="spacer">{share < 1 ? 'Uploading…' : 'Reading…'}</span>
          <Button onClick={() => stop.abort()}>Cancel</Button>
        </div>
      ))}
      {refusals.map((message, i) => (
        <Notice
          key={i}
          kind="error"
          action={
            <IconButton
              icon={X}
              label="Dismiss"
              onClick={() => useImports.setState({ refusals: refusals.toSpliced(i, 1) })}
            />
          }
        >
          {message}
        </Notice>
      ))}
    </>
  );
}

export function LayersPanel(): ReactNode {
  const { study, uploads } = useDraft(({ draft }) => draft);
  const { position, alternative } = useShown();
  const queue = useImports((state) => state.queue);
  const [openTitle, setOpenTitle] = useState<string>();
  useEffect(() => addFiles(takeCarriedFiles()), []);

  const upload = queue.at(0);
  if (upload) {
    const { gtfs } = upload.inspection;
    return (
      <div key={upload.id} className="stack">
        <header>
          <h2>{upload.name}</h2>
          <p className="hint">
            Check what Wayside made of it. {queue.length > 1 && `${count(queue.length - 1, 'more file')} to go.`}
          </p>
        </header>
        <Transfers />
        {gtfs ? <GtfsStep upload={upload} feed={gtfs} /> : <ImportStep upload={upload} />}
      </div>
    );
  }

  const slots = slotsOf(study, position);
  const open = slots.find(({ title }) => title === openTitle);
  const source = open && sourceOf(open, uploads);
  if (open && source) {
    return (
      <div className="stack">
        <header className="row top">
          <IconButton icon={ArrowLeft} label="Back to the layers" onClick={() => setOpenTitle(undefined)} />
          <div>
            <h2>{open.title}</h2>
            <p className="hint">{open.spec.file}</p>
          </div>
        </header>
        <LayerForm role={open.role} spec={open.spec} source={source} onChange={(spec) => setValue(open.path, spec)} />
      </div>
    );
  }

  return (
    <div className="stack">
      <h2>Layers</h2>
      <DropZone onFiles={addFiles}>
        <strong>Drop files anywhere</strong>
        <p className="hint">Shapefile, GeoPackage, zipped FileGDB, GeoJSON, KML, DXF, CSV, XLSX or GTFS</p>
      </DropZone>
      <Transfers />
      {slots.length > 0 && <ProblemAt path={['layers']} />}
      <ShieldingOnly />
      <LayerList slots={slots} onOpen={setOpenTitle} />
      <h3>Draw on the map</h3>
      <div className="row">
        <Button icon={PenLine} onClick={() => startDrawing('alignment', position)}>
          New track
        </Button>
        <Button icon={PenLine} onClick={() => startDrawing('receivers', position)}>
          Receivers
        </Button>
        <Button icon={PenLine} onClick={() => startDrawing('barriers', position)}>
          Noise walls
        </Button>
      </div>
      {study.alternatives.length > 1 && (
        <p className="hint">The tracks and walls here are those of {alternative.name}.</p>
      )}
    </div>
  );
}
