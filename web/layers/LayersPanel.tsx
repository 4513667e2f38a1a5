import { PenLine, X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { count } from '../../server/words.ts';
import { startDrawing } from '../draw/drawing.ts';
import { takeCarriedFiles } from '../home/carried-files.ts';
import { useStudy } from '../state/draft.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { ProblemAt } from '../ui/fields.tsx';
import { DropZone } from '../ui/files.tsx';
import { useIsLocked } from '../ui/locked.tsx';
import { Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { GtfsStep } from './GtfsStep.tsx';
import { addFiles, useImports } from './imports.ts';
import { ImportStep } from './ImportStep.tsx';
import { LayerCard } from './LayerCard.tsx';
import { ShieldingOnly } from './ShieldingOnly.tsx';
import { slotsOf } from './slots.ts';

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
  const isLocked = useIsLocked();
  const study = useStudy();
  const { position, alternative } = useShown();
  const queue = useImports((state) => state.queue);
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
  return (
    <div className="stack">
      <h2>Layers</h2>
      <DropZone onFiles={addFiles}>
        <strong>Drop files anywhere</strong>
        <p className="hint">Shapefile, GeoPackage, zipped FileGDB, GeoJSON, KML, DXF, CSV, XLSX, GTFS or GeoTIFF</p>
      </DropZone>
      <Transfers />
      {slots.length > 0 && <ProblemAt path={['layers']} />}
      <ShieldingOnly />
      <ul className="stack tight">
        {slots.map((slot) => (
          <li key={slot.path.join()}>
            <LayerCard slot={slot} />
          </li>
        ))}
      </ul>
      {!isLocked && <h3>Draw on the map</h3>}
      <div className="row wrapping">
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
