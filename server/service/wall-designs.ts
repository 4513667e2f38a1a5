import { writeFile } from 'node:fs/promises';
import { boundLayers, type BoundLayer } from '../../db/layers.ts';
import { findStudy, lockStudy, type StudyRow } from '../../db/studies.ts';
import type { Db } from '../../db/tables.ts';
import { findDesign, insertDesign, listDesigns, type DesignRow } from '../../db/wall-designs.ts';
import { alternativeToDesign } from '../design/choose.ts';
import {
  adoptedLayer,
  barriersFileOf,
  hasSameWalls,
  isUnderWay,
  positionOf,
  type DesignInputs,
} from '../design/job.ts';
import type { Design } from '../design/result.ts';
import { InputError } from '../input-error.ts';
import { alternativeId } from '../study/ids.ts';
import { ConflictError, found, NO_STUDY } from './errors.ts';
import { CHANGED_MEANWHILE, saveStudy } from './save-study.ts';
import { withScratch } from './scratch.ts';
import type { Service } from './service.ts';
import { missingFiles, missingFilesError } from './study-files.ts';

const inputsOf = ({ document }: StudyRow, layers: readonly BoundLayer[]): DesignInputs => ({
  study: document,
  uploads: Object.fromEntries(layers.map(({ file, uploadId }) => [file, uploadId])),
});

export const requireDesign = async (db: Db, studyId: string, id: string): Promise<DesignRow> =>
  found(await findDesign(db, studyId, id), 'This study has no such wall design. Only its latest are kept.');

export function resultOf({ result, status }: DesignRow): Design {
  if (result) return result;
  const remedy = isUnderWay({ status }) ? 'Wait until it is done.' : 'Design the walls again.';
  throw new ConflictError(`This design has no walls, as its status is "${status}". ${remedy}`);
}

/** Queues a design of one alternative, by name or id, as the study stands. */
export async function startDesign({ db, queues }: Service, studyId: string, wanted?: string): Promise<DesignRow> {
  const design = await db.transaction().execute(async (transaction) => {
    const study = found(await lockStudy(transaction, studyId), NO_STUDY);
    const position = alternativeToDesign(study.document, wanted, '"alternative"');
    const id = alternativeId(study.document.alternatives[position], position);
    const layers = await boundLayers(transaction, { studyId });
    const missing = missingFiles(study.document, layers);
    if (missing.length > 0) throw missingFilesError(missing);
    if ((await listDesigns(transaction, studyId)).some((each) => each.alternativeId === id && isUnderWay(each)))
      throw new ConflictError("This alternative's walls are being designed already. Wait for that, or cancel it.");
    const layerIds = Object.fromEntries(layers.map(({ key, layerId }) => [key, layerId]));
    const created = await insertDesign(transaction, study, id, inputsOf(study, layers), layerIds);
    await queues.designs.add(transaction, created.id);
    return created;
  });
  queues.designs.wake();
  return design;
}

/** Makes a design the barriers layer of its alternative. */
export async function adoptDesign(service: Service, design: DesignRow, revision: number): Promise<StudyRow> {
  const result = resultOf(design);
  if (result.wallCount === 0) throw new InputError('This design has no walls to adopt.');
  const earlier = found(await findStudy(service.db, design.studyId), NO_STUDY);
  if (earlier.revision !== revision) throw new ConflictError(CHANGED_MEANWHILE);
  const study = structuredClone(earlier.document);
  const position = positionOf(study, design.alternativeId);
  if (position < 0) throw new ConflictError(`The study no longer has the alternative "${design.alternativeId}".`);
  const now = inputsOf(earlier, await boundLayers(service.db, { studyId: earlier.id }));
  if (!hasSameWalls(now, design.inputs, design.alternativeId))
    throw new ConflictError("The alternative's walls have changed since this design began. Design the walls again.");

  const name = barriersFileOf(design.id);
  study.alternatives[position].barriers = { file: name };
  return withScratch(async (nextPath) => {
    const path = nextPath();
    await writeFile(path, adoptedLayer(result));
    return (await saveStudy(service, { study, earlier, files: [{ path, name }] })).row;
  });
}
