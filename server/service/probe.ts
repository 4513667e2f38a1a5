import type { ResultSet } from '../../db/results.ts';
import { findRun } from '../../db/runs.ts';
import type { Probe } from '../assessment/probe.ts';
import { VERSION } from '../package.ts';
import type { LandUse } from '../study/land-uses.ts';
import { ConflictError, found, NO_STUDY } from './errors.ts';
import type { Service } from './service.ts';

/** Assesses a point on a run's own inputs, whatever has become of the study since. */
export async function probeRun(
  { db, threads, layers }: Service,
  studyId: string,
  { runId, alternativeId }: ResultSet,
  point: { lon: number; lat: number; landUse: LandUse },
): Promise<Probe> {
  const question = { runId, alternativeId, ...point };
  const ready = await threads.probes.run('probe', question);
  if (ready) return ready;

  const run = found(await findRun(db, studyId, runId), NO_STUDY);
  if (run.waysideVersion !== VERSION) {
    throw new ConflictError(
      `Wayside ${run.waysideVersion} made this run, and a level from ${VERSION} might disagree with its map. Run the study again.`,
    );
  }
  const inputs = { study: run.document, layers: await layers.ofRun(runId) };
  return (await threads.probes.run('probe', { ...question, inputs })) as Probe;
}
