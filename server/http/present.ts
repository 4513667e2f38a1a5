import { boundLayers, type BoundLayer } from '../../db/layers.ts';
import { listRuns, type RunHead as RunHeadRow, type RunRow } from '../../db/runs.ts';
import type { StudyRow } from '../../db/studies.ts';
import type { Db } from '../../db/tables.ts';
import type { StudyRole } from '../accounts/roles.ts';
import { inFile } from '../note.ts';
import { missingFiles } from '../service/study-files.ts';
import type { LayerInfo, Run, RunHead, StoredStudy, StudyHead } from './schemas.ts';

function presentLayer({ role, file, uploadId, sha256, sizeBytes, featureCount, header }: BoundLayer): LayerInfo {
  const { crs, crsName, fields, notes } = header;
  return { role, file, uploadId, sha256, sizeBytes, featureCount, crs, crsName, fields, notes: inFile(file, notes) };
}

export function presentRunHead(run: RunHeadRow): RunHead {
  const { id, number, studyRevision, waysideVersion, status, progress, error } = run;
  const times = { createdAt: run.createdAt.toISOString(), finishedAt: run.finishedAt?.toISOString() ?? null };
  return { id, number, studyRevision, waysideVersion, status, progress, error, ...times };
}

export async function presentRun(db: Db, run: RunRow): Promise<Run> {
  const layers = (await boundLayers(db, { runId: run.id })).map(presentLayer);
  return { ...presentRunHead(run), inputs: { study: run.document, layers }, summary: run.summary };
}

export function presentStudyHead(
  { id, document, revision, updatedAt }: StudyRow,
  role: StudyRole = 'analyst',
): StudyHead {
  const alternatives = document.alternatives.map(({ name }) => name);
  return { id, name: document.name, alternatives, role, revision, updatedAt: updatedAt.toISOString() };
}

export async function presentStudy(db: Db, row: StudyRow, unusedFiles: string[] = []): Promise<StoredStudy> {
  const layers = await boundLayers(db, { studyId: row.id });
  return {
    ...presentStudyHead(row),
    study: row.document,
    layers: layers.map(presentLayer),
    missingFiles: missingFiles(row.document, layers),
    unusedFiles,
    runs: (await listRuns(db, row.id)).map(presentRunHead),
  };
}
