import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Upload } from '../../server/http/upload-schemas.ts';
import { LAYER_KINDS, LAYER_ROLES, readOptionsOf, type LayerRole } from '../../server/study/layer-uses.ts';
import type { LayerSpec, Study } from '../../server/study/schema.ts';
import { previewQuery } from '../api/uploads.ts';
import { topicAt } from '../methods/topics.ts';
import { setView } from '../state/view.ts';
import { edit, useStudy } from '../state/draft.ts';
import { setAt } from '../state/paths.ts';
import { Button } from '../ui/Button.tsx';
import { Select } from '../ui/inputs.tsx';
import { Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { AsSections } from './AsSections.tsx';
import { finishImport, useAnswer, useImports } from './imports.ts';
import { LayerForm } from './LayerForm.tsx';
import { NoteList } from './NoteList.tsx';
import { ShieldingOnly } from './ShieldingOnly.tsx';
import { addTrack, pathOfRole, slotsOf, specWith, stemOf, withEntry } from './slots.ts';

/** The guessed columns of a role, with the coordinate columns that the analyst chose. */
function guessedSpec(spec: LayerSpec, guessed: Record<string, string> = {}): LayerSpec {
  const { x, y, wkt } = spec.fields ?? {};
  return specWith(spec, 'fields', withEntry({ ...guessed, x, y }, 'wkt', wkt));
}

function LayerStep({ upload, layer, onNext }: { upload: Upload; layer?: string; onNext: () => void }): ReactNode {
  const study = useStudy();
  const { position, alternative } = useShown();
  const key = (name: string): string => [upload.id, layer, name].join('/');
  const [typed, setTyped] = useAnswer<LayerSpec>(key('spec'), { file: upload.name, ...(layer && { layer }) });
  const [isCorrected, setIsCorrected] = useAnswer(key('corrected'), false);
  const destination = useImports((state) => (state.queue[0] === upload ? state.destination : undefined));
  const [chosenRole, setRole] = useAnswer<LayerRole | undefined>(key('role'), destination?.role);
  const [trackName, setTrackName] = useAnswer<string | undefined>(key('track'), undefined);

  const source = { uploadId: upload.id, read: readOptionsOf(typed, chosenRole ?? 'parcels') };
  const { data: preview } = useQuery(previewQuery(source));
  const role = chosenRole ?? preview?.guess.role ?? 'parcels';
  const spec = isCorrected ? typed : guessedSpec(typed, preview?.guess.fieldsByRole[role]);
  const path = destination?.role === role ? destination.path : pathOfRole(role, position);
  const replaced = slotsOf(study, position).find((slot) => slot.path.join() === path?.join());
  const roles = LAYER_ROLES.filter((each) => each === role || each === 'alignment' || pathOfRole(each, position));

  const place = (draft: Study): void => {
    const track = draft.alternatives[position].tracks.find(({ name }) => name === trackName);
    if (path) setAt(draft, path, spec);
    else if (track) track.alignment = spec;
    else addTrack(draft, position, layer ?? stemOf(upload.name), spec);
  };
  const add = (): void => {
    edit((draft, uploads) => {
      place(draft);
      uploads[upload.name] = upload.id;
    });
    if (destination) finishImport(upload);
    else onNext();
    // A method's layer may need more settings, which are on its page.
    const topic = path && topicAt(path);
    if (topic && useImports.getState().queue.length === 0) setView({ panel: 'methods', topic });
  };

  return (
    <>
      <LayerForm
        {...{ role, spec, source }}
        onChange={(next) => {
          setTyped(next);
          if (preview && JSON.stringify(next.fields) !== JSON.stringify(spec.fields)) setIsCorrected(true);
        }}
      >
        <div className="columns">
          <Select
            label="Use it as"
            options={roles.map((each) => [each, LAYER_KINDS[each].title])}
            value={role}
            onChange={(next) => {
              setRole(next as LayerRole);
              setIsCorrected(false);
              setTyped(specWith(typed, 'defaults', undefined));
            }}
          />
          {role === 'alignment' && (
            <Select
              label={`In ${alternative.name}, for`}
              blank="A new track"
              options={alternative.tracks.map(({ name }) => [name, `Track ${name}`])}
              value={trackName}
              onChange={setTrackName}
            />
          )}
        </div>
        <ShieldingOnly adding={role} />
        {replaced && <Notice kind="warning">It will take the place of {replaced.spec.file}.</Notice>}
        {role === preview?.guess.role && preview.guess.doubts.map((doubt) => <Notice key={doubt}>{doubt}</Notice>)}
      </LayerForm>
      <footer className="panel-actions">
        <Button look="primary" disabled={!preview} onClick={add}>
          {preview ? `Add as ${LAYER_KINDS[role].title.toLowerCase()}` : 'Add'}
        </Button>
        <Button onClick={onNext}>Skip</Button>
      </footer>
    </>
  );
}

/** Takes the analyst through an upload's layers, one at a time. */
export function ImportStep({ upload }: { upload: Upload }): ReactNode {
  const { layers, tables = [], notes } = upload.inspection;
  const names = [...layers, ...tables].map(({ name }) => name);
  const [index, setIndex] = useAnswer(upload.id, 0);
  const { alternative } = useShown();
  const hasDestination = useImports(({ destination }) => destination !== undefined);
  const isOnly = names.length <= 1 && !notes.some(({ code }) => code === 'layer-unreadable');
  return (
    <>
      {!isOnly && (
        <div className="row bottom">
          <Select
            label={`Layer ${index + 1} of ${names.length}`}
            options={names.map((name) => [name, name])}
            value={names[index]}
            onChange={(name = '') => setIndex(names.indexOf(name))}
          />
          <Button onClick={() => finishImport(upload)}>Done with this file</Button>
        </div>
      )}
      <NoteList notes={notes.filter(({ code }) => code === 'layer-unreadable')} />
      {!hasDestination && index >= layers.length && alternative.tracks.length > 0 && (
        <AsSections key={names[index]} upload={upload} sheet={isOnly ? undefined : names[index]} />
      )}
      <LayerStep
        key={index}
        upload={upload}
        layer={isOnly ? undefined : names[index]}
        onNext={() => (index + 1 < layers.length ? setIndex(index + 1) : finishImport(upload))}
      />
    </>
  );
}
