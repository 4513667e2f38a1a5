import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { boundLayers, loadLayer, type BoundLayer } from '../../db/layers.ts';
import { findResultSet } from '../../db/results.ts';
import { findRun, listRuns } from '../../db/runs.ts';
import { findStudy, lockStudy } from '../../db/studies.ts';
import type { Db } from '../../db/tables.ts';
import { saveUploadTo } from '../../db/uploads.ts';
import { drawnParts, receiverResultPages } from '../../db/whole-results.ts';
import { BUNDLE_EXTENSION } from '../export/bundle/format.ts';
import { writeBundle, type BundleContents, type RunContents } from '../export/bundle/write.ts';
import { downloadName } from '../export/file-name.ts';
import { ConflictError, found, NO_STUDY } from './errors.ts';
import { withScratch } from './scratch.ts';

async function runContents(db: Db, studyId: string, runId: string, layers: number[]): Promise<RunContents> {
  const run = found(await findRun(db, studyId, runId), NO_STUDY);
  const { number, studyRevision, document, waysideVersion, unusedBuildings } = run;
  const summary = found(run.summary ?? undefined, NO_STUDY);
  const alternatives: RunContents['alternatives'] = [];
  for (const { id: alternativeId } of summary.alternatives) {
    const { id, tracks, shared } = found(await findResultSet(db, studyId, runId, alternativeId), NO_STUDY);
    alternatives.push({
      tracks,
      shared,
      drawn: () => drawnParts(db, id),
      receivers: () => receiverResultPages(db, id, 'whole'),
    });
  }
  const times = { createdAt: run.createdAt.toISOString(), finishedAt: (run.finishedAt ?? run.createdAt).toISOString() };
  return { number, studyRevision, document, waysideVersion, ...times, layers, summary, unusedBuildings, alternatives };
}

async function inputContents(
  db: Db,
  layers: BoundLayer[],
  scratchPath: string,
): Promise<Pick<BundleContents, 'uploads' | 'layers'>> {
  const uploadIds = [...new Set(layers.map(({ uploadId }) => uploadId))];
  const contents: Pick<BundleContents, 'uploads' | 'layers'> = { uploads: [], layers: [] };
  for (const id of uploadIds) {
    const { name } = await db.selectFrom('uploads').select('name').where('id', '=', id).executeTakeFirstOrThrow();
    async function* bytes(): AsyncGenerator<Uint8Array> {
      await saveUploadTo(db, id, scratchPath);
      yield* createReadStream(scratchPath);
      await rm(scratchPath);
    }
    contents.uploads.push({ name, bytes });
  }
  for (const { layerId, file, uploadId, header, featureCount } of layers) {
    const { options } = await db
      .selectFrom('layers')
      .select('options')
      .where('id', '=', layerId)
      .executeTakeFirstOrThrow();
    async function* features(): AsyncGenerator<string> {
      yield* (await loadLayer(db, layerId)).pages;
    }
    contents.layers.push({ file, upload: uploadIds.indexOf(uploadId), options, header, featureCount, features });
  }
  return contents;
}

/** Writes a study with its files, layers and finished runs (all, or the one of a number), and returns its download name. */
export async function exportBundle(db: Db, studyId: string, filePath: string, runNumber?: number): Promise<string> {
  const { study, ownLayers, done } = await db.transaction().execute(async (transaction) => ({
    study: found(await lockStudy(transaction, studyId), NO_STUDY),
    ownLayers: await boundLayers(transaction, { studyId }),
    done: (await listRuns(transaction, studyId)).filter(({ status }) => status === 'done').reverse(),
  }));
  const runs =
    runNumber === undefined
      ? done
      : [
          found(
            done.find(({ number }) => number === runNumber),
            `The study has no finished run ${runNumber}.`,
          ),
        ];
  const runLayers: BoundLayer[][] = [];
  for (const { id } of runs) runLayers.push(await boundLayers(db, { runId: id }));
  const layers = [...new Map([ownLayers, ...runLayers].flat().map((layer) => [layer.layerId, layer])).values()];
  const positionsOf = (bound: BoundLayer[]): number[] =>
    bound.map(({ layerId }) => layers.findIndex((layer) => layer.layerId === layerId));
  async function* eachRun(): AsyncGenerator<RunContents> {
    for (const [i, { id }] of runs.entries()) yield runContents(db, studyId, id, positionsOf(runLayers[i]));
  }

  const { document, revision } = study;
  try {
    await withScratch(async (nextPath) =>
      writeBundle(filePath, {
        study: { document, revision, layers: positionsOf(ownLayers) },
        ...(await inputContents(db, layers, nextPath())),
        runs: eachRun(),
      }),
    );
  } catch (error) {
    // An edit may have dropped a layer that was still to be read.
    if ((await findStudy(db, studyId))?.revision === revision) throw error;
    throw new ConflictError('The study was changed while its bundle was being written. Export it again.');
  }
  // Had it been deleted meanwhile, its tables would have read as empty.
  found(await findStudy(db, studyId), NO_STUDY);
  return downloadName(document.name, [], BUNDLE_EXTENSION);
}
