import { findResultSet } from '../../db/results.ts';
import { findRun } from '../../db/runs.ts';
import { drawnParts, receiverResultPages } from '../../db/whole-results.ts';
import { downloadName } from '../export/file-name.ts';
import type { Workshop } from '../jobs/workshop.ts';
import type { StoredReportSource } from '../jobs/report-tasks.ts';
import type { MapBookOptions } from '../report/options.ts';
import { found } from './errors.ts';
import { NO_RESULTS, type AlternativeAddress } from './exports.ts';

type RunAddress = Omit<AlternativeAddress, 'alternativeId'>;

/** With an `alternativeId`, it holds that alternative alone. */
export async function storedReportSource(
  { db, layers }: Workshop,
  { studyId, runId, alternativeId }: RunAddress & { alternativeId?: string },
): Promise<StoredReportSource> {
  const { document: study, number, summary, finishedAt } = found(await findRun(db, studyId, runId), NO_RESULTS);
  const run = found(summary ?? undefined, NO_RESULTS);
  const alternatives: StoredReportSource['alternatives'] = [];
  for (const own of run.alternatives.filter(({ id }) => id === (alternativeId ?? id))) {
    const { id, tracks, shared } = found(await findResultSet(db, studyId, runId, own.id), NO_RESULTS);
    const receiverPages: string[] = [];
    for await (const page of receiverResultPages(db, id, 'report')) receiverPages.push(page);
    alternatives.push({ summary: own, tracks, shared, receiverPages, drawnParts: await drawnParts(db, id) });
  }
  found(alternatives.at(0), NO_RESULTS);
  const date = found(finishedAt ?? undefined, NO_RESULTS)
    .toISOString()
    .slice(0, 10);
  return { study, run, runNumber: number, date, alternatives, layers: await layers.ofRun(runId) };
}

/** Writes a stored run's technical report to a file, and returns the name to download it under. */
export async function exportReport(
  workshop: Workshop,
  address: RunAddress,
  filePath: string,
  signal?: AbortSignal,
): Promise<string> {
  const source = await storedReportSource(workshop, address);
  await workshop.threads.run('report', { source, filePath }, { signal });
  return downloadName(source.study.name, [`run-${source.runNumber}`, 'report'], 'docx');
}

export async function exportMapBook(
  workshop: Workshop,
  address: AlternativeAddress,
  request: MapBookOptions & { filePath: string },
  signal?: AbortSignal,
): Promise<string> {
  const source = await storedReportSource(workshop, address);
  await workshop.threads.run('mapBook', { source, ...request }, { signal });
  return downloadName(
    source.study.name,
    [address.alternativeId, `run-${source.runNumber}`, request.theme, 'maps'],
    'pdf',
  );
}
