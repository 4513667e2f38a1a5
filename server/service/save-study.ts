import { analyze, bindLayers, boundLayers, insertFeatures, insertLayer, type BoundLayer } from '../../db/layers.ts';
import type { PagedLayer } from '../../db/pages.ts';
import { findStudy, insertStudy, updateStudy, type StudyRow } from '../../db/studies.ts';
import { dropUnusedLayers, dropUnusedUploads } from '../../db/unused.ts';
import { insertUpload, touchUploads } from '../../db/uploads.ts';
import { readOptionsOf } from '../study/layer-uses.ts';
import { inheritPins, withPins } from '../study/pins.ts';
import type { Study } from '../study/schema.ts';
import { ConflictError } from './errors.ts';
import type { Service } from './service.ts';
import { matchFiles, missingFiles, missingFilesError, type MatchedLayer, type StudyFileSource } from './study-files.ts';
import { askAbout } from './uploads.ts';

export interface StudyChange {
  study: Study;
  /** The stored study that this replaces, if any. */
  earlier?: StudyRow;
  files?: readonly StudyFileSource[];
  /** Refuse the change if a file that the study names would still be missing. */
  mustBeWhole?: boolean;
  onStep?: (step: string) => void;
  signal?: AbortSignal;
}

/** A change that has been read and checked. */
interface Checked {
  study: Study;
  matched: MatchedLayer[];
  /** By `layerKey`. */
  layers: Map<string, PagedLayer>;
  replaced: BoundLayer[];
}

const READ_AT_ONCE = 2;

export const CHANGED_MEANWHILE =
  'Someone else has changed this study since you opened it. Reload it, then make your change again.';

export function readMatched(
  { db, threads, layers }: Service,
  { spec, role, file, layerId }: MatchedLayer,
  signal?: AbortSignal,
): Promise<PagedLayer> {
  if (layerId) return layers.get(layerId);
  const [name, options] = [spec.file, readOptionsOf(spec, role)];
  if ('path' in file) return threads.run('importLayer', { file: { path: file.path, name }, options }, { signal });
  return askAbout(db, { ...file, name }, options, (source) =>
    threads.uploads.run('importLayer', { source, question: null }),
  );
}

async function check(service: Service, change: StudyChange): Promise<Checked & { unusedFiles: string[] }> {
  const { earlier, files = [], signal } = change;
  let study = earlier ? inheritPins(change.study, earlier.document) : change.study;
  const stored = earlier ? await boundLayers(service.db, { studyId: earlier.id }) : [];
  const { layers: matched, unusedFiles } = matchFiles(study, files, stored);
  const missing = missingFiles(study, matched);
  if (missing.length > 0 && change.mustBeWhole) throw missingFilesError(missing);

  const distinct = matched.filter(({ key }, i) => matched.findIndex((other) => other.key === key) === i);
  const layers = new Map<string, PagedLayer>();
  for (let first = 0; first < distinct.length; first += READ_AT_ONCE) {
    signal?.throwIfAborted();
    const some = distinct.slice(first, first + READ_AT_ONCE);
    change.onStep?.(`Reading ${some.map(({ spec }) => spec.file).join(' and ')}`);
    // Of two faults, the first file's is told, whichever is found sooner.
    for (const [i, read] of (
      await Promise.allSettled(some.map((layer) => readMatched(service, layer, signal)))
    ).entries()) {
      if (read.status === 'rejected') throw read.reason;
      layers.set(some[i].key, read.value);
    }
  }
  if (missing.length === 0) study = withPins(study, await service.threads.run('check', { study, layers }, { signal }));
  const replaced = stored.filter(({ layerId }) => !matched.some((layer) => layer.layerId === layerId));
  return { study, matched, layers, replaced, unusedFiles };
}

/**
 * The bulk is stored first, where no study sees it. Then one short transaction changes the study, so the embedded
 * database's single connection is never held for long.
 */
async function store(
  service: Service,
  { study, matched, layers, replaced }: Checked,
  { earlier, onStep, signal }: StudyChange,
): Promise<StudyRow> {
  const { db } = service;
  const newUploads = new Map<StudyFileSource, string>();
  const newLayers = new Map<string, string>();
  try {
    for (const { key, spec, role, file, layerId } of matched) {
      if (layerId || newLayers.has(key)) continue;
      onStep?.(`Storing ${spec.file}`);
      if ('path' in file && !newUploads.has(file))
        newUploads.set(file, (await insertUpload(db, { path: file.path, name: spec.file }, signal)).id);
      const uploadId = 'path' in file ? newUploads.get(file)! : file.id;
      const layer = layers.get(key)!;
      const id = await insertLayer(db, uploadId, readOptionsOf(spec, role), layer);
      newLayers.set(key, id);
      await insertFeatures(db, id, layer, signal);
      service.layers.set(id, layer);
    }
    if (newLayers.size > 0) await analyze(db, 'features');

    const bindings = matched
      .filter((use, i) => matched.findIndex(({ role, key }) => role === use.role && key === use.key) === i)
      .map(({ role, key, spec, layerId }) => ({ role, key, file: spec.file, layerId: layerId ?? newLayers.get(key)! }));
    return await db.transaction().execute(async (transaction) => {
      const row = await (earlier ? updateStudy(transaction, earlier, study) : insertStudy(transaction, study));
      if (!row) throw new ConflictError(CHANGED_MEANWHILE);
      await bindLayers(transaction, row.id, bindings);
      // A replaced file stays for a while, so that the change can be undone.
      await touchUploads(
        transaction,
        replaced.map(({ uploadId }) => uploadId),
      );
      await dropUnusedLayers(
        transaction,
        replaced.map(({ layerId }) => layerId),
      );
      signal?.throwIfAborted();
      return row;
    });
  } catch (error) {
    await dropUnusedLayers(db, [...newLayers.values()]);
    await dropUnusedUploads(db, [...newUploads.values()]);
    throw error;
  }
}

/** Creates or changes a study, with any files given for it. Bad input, a conflict or a cancellation changes nothing. */
export async function saveStudy(
  service: Service,
  change: StudyChange,
): Promise<{ row: StudyRow; unusedFiles: string[] }> {
  const { earlier } = change;
  try {
    const checked = await check(service, change);
    return { row: await store(service, checked, change), unusedFiles: checked.unusedFiles };
  } catch (error) {
    // Another save may have taken away a layer that this one was reading.
    const hasMoved = earlier && (await findStudy(service.db, earlier.id))?.revision !== earlier.revision;
    throw hasMoved ? new ConflictError(CHANGED_MEANWHILE) : error;
  }
}
