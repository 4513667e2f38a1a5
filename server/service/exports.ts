import { boundLayers } from '../../db/layers.ts';
import { findResultSet } from '../../db/results.ts';
import { findRun } from '../../db/runs.ts';
import { drawnParts, receiverResultPages } from '../../db/whole-results.ts';
import { downloadName } from '../export/file-name.ts';
import { EXPORT_FORMATS } from '../export/format-list.ts';
import { assessedRoles } from '../study/layer-uses.ts';
import type { ExportRequest } from '../export/write-export.ts';
import type { Workshop } from '../jobs/workshop.ts';
import { found } from './errors.ts';

export interface AlternativeAddress {
  studyId: string;
  runId: string;
  alternativeId: string;
}

export const NO_RESULTS = 'There are no such results. Check that the run is done, and the id of the alternative.';

/** Writes one alternative of a stored run to a file, and returns the name to download it under. */
export async function exportAlternative(
  { db, threads, layers }: Workshop,
  { studyId, runId, alternativeId }: AlternativeAddress,
  request: ExportRequest,
  signal?: AbortSignal,
): Promise<string> {
  const set = found(await findResultSet(db, studyId, runId, alternativeId), NO_RESULTS);
  const { document: study, number, summary } = found(await findRun(db, studyId, runId), NO_RESULTS);
  const run = found(summary ?? undefined, NO_RESULTS);
  const own = found(
    run.alternatives.find(({ id }) => id === alternativeId),
    NO_RESULTS,
  );

  const receiverPages: string[] = [];
  for await (const page of receiverResultPages(db, set.id, 'impactPaths')) receiverPages.push(page);
  const sitePages: Record<string, string[]> = {};
  const roles: string[] = request.format === 'csv' || request.format === 'xlsx' ? [] : assessedRoles(study);
  for (const { role, layerId } of await boundLayers(db, { runId }))
    if (roles.includes(role)) sitePages[role] = (await layers.get(layerId)).pages;

  const alternative = { summary: own, tracks: set.tracks, shared: set.shared };
  const bulk = { receiverPages, sitePages, drawnParts: await drawnParts(db, set.id) };
  await threads.run(
    'exportFile',
    { source: { study, run, runNumber: number, alternative, ...bulk }, request },
    { signal },
  );
  const { extension } = EXPORT_FORMATS[request.format];
  // Two formats are zips, which the extension would not tell apart.
  return downloadName(
    study.name,
    [alternativeId, `run-${number}`, extension === 'zip' ? request.format : ''],
    extension,
  );
}
