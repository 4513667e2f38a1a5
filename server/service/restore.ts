import { rm } from 'node:fs/promises';
import { analyze, bindLayers, insertFeatures, insertLayer } from '../../db/layers.ts';
import { insertRestoredRun, insertRestoredStudy } from '../../db/restore.ts';
import { insertResults } from '../../db/results.ts';
import type { StudyRow } from '../../db/studies.ts';
import type { Binding, Db } from '../../db/tables.ts';
import { dropUnusedLayers, dropUnusedUploads } from '../../db/unused.ts';
import { insertUpload } from '../../db/uploads.ts';
import { damagedBundle } from '../export/bundle/archive.ts';
import type { Manifest } from '../export/bundle/format.ts';
import { matchLayers } from '../export/bundle/read.ts';
import type { SourceFile } from '../import/types.ts';
import type { Workshop } from '../jobs/workshop.ts';
import { withScratch } from './scratch.ts';

/** PostgreSQL's classes of error for a value that it cannot store, and for rows that clash. */
const REFUSED_DATA = /^2[23]\w{3}$/;

interface Restoring extends Pick<Workshop, 'db' | 'threads'> {
  file: SourceFile;
  manifest: Manifest;
  signal?: AbortSignal;
  /** Of what has been stored so far, in the manifest's order. */
  uploadIds: string[];
  layerIds: string[];
}

/** No study sees these until it is bound to them. */
async function storeInputs({ db, threads, file, manifest, signal, uploadIds, layerIds }: Restoring): Promise<void> {
  await withScratch(async (nextPath) => {
    for (const [upload, { name }] of manifest.uploads.entries()) {
      const path = nextPath();
      await threads.run('unpackUpload', { file, upload, path }, { signal });
      uploadIds.push((await insertUpload(db, { path, name }, signal)).id);
      await rm(path);
    }
  });
  for (const [layer, { upload, options }] of manifest.layers.entries()) {
    const paged = await threads.run('bundledLayer', { file, manifest, layer }, { signal });
    layerIds.push(await insertLayer(db, uploadIds[upload], options, paged));
    await insertFeatures(db, layerIds[layer], paged, signal);
  }
  await analyze(db, 'features');
}

async function storeStudy(
  transaction: Db,
  { threads, file, manifest, signal, layerIds }: Restoring,
): Promise<StudyRow> {
  const bindingsOf = (uses: ReturnType<typeof matchLayers>): Binding[] =>
    uses.flatMap(({ role, key, spec, layer }) =>
      layer === undefined ? [] : { role, key, file: spec.file, layerId: layerIds[layer] },
    );
  const { document, revision, layers } = manifest.study;
  const study = await insertRestoredStudy(transaction, document, revision);
  await bindLayers(transaction, study.id, bindingsOf(matchLayers(document, manifest, layers)));

  for (const number of manifest.runs) {
    const run = await threads.run('bundledRun', { file, number }, { signal });
    const uses = matchLayers(run.document, manifest, run.layers);
    if (uses.length === 0 || uses.some(({ layer }) => layer === undefined))
      throw damagedBundle(file, `a layer of run ${number} is missing`);
    await insertRestoredRun(transaction, { studyId: study.id, number }, run, bindingsOf(uses), async (runId) => {
      for (const alternative of run.alternatives.keys()) {
        const results = await threads.run('bundledResults', { file, number, run, alternative }, { signal });
        await insertResults(transaction, runId, results, () => signal?.throwIfAborted());
      }
    });
  }
  await analyze(transaction, 'results');
  return study;
}

/** Stores a bundle as a new study. Nothing is assessed again, and a failure stores nothing. */
export async function restoreBundle(
  { db, threads }: Workshop,
  file: SourceFile,
  signal?: AbortSignal,
): Promise<StudyRow> {
  const manifest = await threads.run('bundleManifest', file, { signal });
  const restoring: Restoring = { db, threads, file, manifest, signal, uploadIds: [], layerIds: [] };
  try {
    await storeInputs(restoring);
    return await db.transaction().execute((transaction) => storeStudy(transaction, restoring));
  } catch (error) {
    await dropUnusedLayers(db, restoring.layerIds);
    await dropUnusedUploads(db, restoring.uploadIds);
    const isRefused = REFUSED_DATA.test(String((error as { code?: unknown }).code));
    throw isRefused ? damagedBundle(file, 'it holds a value that Wayside would not have written') : error;
  }
}
