import { analyze, bindLayers, boundLayers, insertLayer, type BoundLayer } from '../../db/layers.ts';
import type { PagedLayer } from '../../db/pages.ts';
import { insertStudy, updateStudy, type StudyRow } from '../../db/studies.ts';
import type { Binding, Db } from '../../db/tables.ts';
import { insertUpload, saveUploadTo } from '../../db/uploads.ts';
import { checkStatedSpeeds } from '../assessment/emissions.ts';
import type { SourceFile } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { layerUses, readOptionsOf, uploadFor, type LayerUse } from '../study/layer-uses.ts';
import { inheritPins, withPins } from '../study/pins.ts';
import type { Study } from '../study/schema.ts';
import { someOf } from '../words.ts';
import { ConflictError } from './errors.ts';
import { withScratch } from './scratch.ts';
import type { Service } from './service.ts';

export interface StudyChange {
  study: Study;
  /** The stored study that this replaces, if any. */
  earlier?: StudyRow;
  files?: readonly SourceFile[];
  /** Refuse the change if a file that the study names would still be missing. */
  mustBeWhole?: boolean;
  onFile?: (name: string) => void;
}

/** A layer that has been read, with whatever of it is stored already. */
interface Staged {
  layer: PagedLayer;
  layerId?: string;
  upload: { id: string } | SourceFile;
}

export const CHANGED_MEANWHILE =
  'Someone else has changed this study since you opened it. Reload it, then make your change again.';

export const missingFiles = (study: Study, keys: readonly string[]): string[] => [
  ...new Set(layerUses(study).flatMap(({ key, spec }) => (keys.includes(key) ? [] : [spec.file]))),
];

export const missingFilesError = (missing: readonly string[]): InputError =>
  new InputError(
    `The study names files that were not uploaded: ${missing.join(', ')}. Upload them, each under that name.`,
  );

async function stage(
  service: Service,
  use: LayerUse,
  sent: SourceFile | undefined,
  stored: readonly BoundLayer[],
): Promise<Staged | undefined> {
  const { spec, key } = use;
  const read = (path: string): Promise<PagedLayer> =>
    service.threads.run('importLayer', { file: { path, name: spec.file }, options: readOptionsOf(spec) });
  if (sent) return { layer: await read(sent.path), upload: sent };

  const same = stored.find((bound) => bound.key === key);
  if (same)
    return { layer: await service.layers.get(same.layerId), layerId: same.layerId, upload: { id: same.uploadId } };

  // The same file, to be read another way.
  const uploadId = stored.find(({ file }) => file === spec.file)?.uploadId;
  if (!uploadId) return undefined;
  return withScratch(async (nextPath) => {
    const path = nextPath();
    await saveUploadTo(service.db, uploadId, path);
    return { layer: await read(path), upload: { id: uploadId } };
  });
}

async function store(
  db: Db,
  study: Study,
  earlier: StudyRow | undefined,
  staged: ReadonlyMap<string, Staged>,
): Promise<StudyRow> {
  const row = await (earlier ? updateStudy(db, earlier, study) : insertStudy(db, study));
  if (!row) throw new ConflictError(CHANGED_MEANWHILE);

  const uploadIds = new Map<SourceFile, string>();
  const layerIds = new Map<string, string>();
  for (const [key, { layer, layerId, upload }] of staged) {
    const uploadId =
      'id' in upload ? upload.id : (uploadIds.get(upload) ?? (await insertUpload(db, row.id, upload.path)));
    if (!('id' in upload)) uploadIds.set(upload, uploadId);
    layerIds.set(key, layerId ?? (await insertLayer(db, uploadId, layer)));
  }
  const bindings = new Map<string, Binding>();
  for (const { role, key, spec } of layerUses(study)) {
    const layerId = layerIds.get(key);
    if (layerId) bindings.set(role + key, { role, key, file: spec.file, layerId });
  }
  await bindLayers(db, row.id, [...bindings.values()]);
  return row;
}

/**
 * Creates or changes a study, with any files sent for it. Everything is read and checked first and then stored in one
 * transaction, so bad input changes nothing.
 */
export async function saveStudy(
  service: Service,
  change: StudyChange,
): Promise<{ row: StudyRow; unusedFiles: string[] }> {
  const { earlier, files = [] } = change;
  let study = earlier ? inheritPins(change.study, earlier.document) : change.study;
  const uses = layerUses(study);
  const names = files.map(({ name }) => name);
  const sentFor = ({ spec }: LayerUse): SourceFile | undefined =>
    files[names.indexOf(uploadFor(spec.file, study, names) ?? '')];
  const unusedFiles = files.filter((file) => !uses.some((use) => sentFor(use) === file)).map(({ name }) => name);
  if (files.length > 0 && unusedFiles.length === files.length) {
    const named = [...new Set(uses.map(({ spec }) => spec.file))].join(', ');
    throw new InputError(
      `The study does not name ${someOf(unusedFiles)}. Its files are ${named}. Rename the upload, or change "file" in the study.`,
    );
  }

  const stored = earlier ? await boundLayers(service.db, { studyId: earlier.id }) : [];
  const available = uses.filter((use) => sentFor(use) ?? stored.some(({ file }) => file === use.spec.file));
  const missing = missingFiles(
    study,
    available.map(({ key }) => key),
  );
  if (missing.length > 0 && change.mustBeWhole) throw missingFilesError(missing);

  const staged = new Map<string, Staged>();
  for (const use of available) {
    if (staged.has(use.key)) continue;
    change.onFile?.(use.spec.file);
    const layer = await stage(service, use, sentFor(use), stored);
    if (layer) staged.set(use.key, layer);
  }
  if (missing.length > 0) checkStatedSpeeds(study);
  else {
    const layers = new Map([...staged].map(([key, { layer }]) => [key, layer]));
    study = withPins(study, await service.threads.run('check', { study, layers }));
  }

  const row = await service.db.transaction().execute((transaction) => store(transaction, study, earlier, staged));
  if ([...staged.values()].some(({ layerId }) => !layerId)) await analyze(service.db, 'features');
  return { row, unusedFiles };
}
