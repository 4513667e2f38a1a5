import { assess } from '../assessment/assess.ts';
import type { ResultTable } from '../assessment/findings.ts';
import { prepare } from '../assessment/prepare.ts';
import type { AlternativeResult, Contour, Progress, Receiver, Summary } from '../assessment/results.ts';
import { traceOf, type Trace } from '../assessment/trace.ts';
import { writeRun } from '../export/write-run.ts';
import { InputError } from '../input-error.ts';
import { openStudyFile, readLayers } from '../study/study-file.ts';

export interface AssessedAlternative {
  id: string;
  /** In the order of their layers, with levels unrounded. */
  receivers: Receiver[];
  contours: Contour[];
  tables: ResultTable[];
  /** Every term of one receiver's levels, with its source. */
  trace: (receiverId: string) => Trace;
}

export interface Assessment {
  /** Its `notes`, and those of each alternative, hold the warnings that bear on the totals. */
  summary: Summary;
  alternatives: AssessedAlternative[];
  /** Writes the files of `wayside assess`. */
  write: (folder: string) => Promise<void>;
}

function presented({ summary, tracks, shared, receivers, contours, tables }: AlternativeResult): AssessedAlternative {
  const byId = new Map(receivers.map((result) => [result.receiver.id, result]));
  function trace(receiverId: string): Trace {
    const result = byId.get(receiverId);
    if (!result) throw new InputError(`The study has no receiver "${receiverId}".`);
    return traceOf(result, { tracks, shared, criteria: summary.criteria });
  }
  return { id: summary.id, receivers: receivers.map(({ receiver }) => receiver), contours, tables, trace };
}

/** Reads a study file and its layers, and assesses every alternative on this thread. Bad input throws `InputError`. */
export async function assessStudyFile(
  studyPath: string,
  { onProgress }: { onProgress?: (progress: Progress) => void } = {},
): Promise<Assessment> {
  const file = await openStudyFile(studyPath);
  const run = assess(prepare(file.study, await readLayers(file)), onProgress);
  return {
    summary: run.summary,
    alternatives: run.alternatives.map(presented),
    write: (folder) => writeRun(run, folder),
  };
}
