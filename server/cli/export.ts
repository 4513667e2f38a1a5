import { existsSync, realpathSync } from 'node:fs';
import { z } from 'zod';
import { boundLayers } from '../../db/layers.ts';
import { findRun, listRuns, type RunRow } from '../../db/runs.ts';
import { findStudy } from '../../db/studies.ts';
import type { Db } from '../../db/tables.ts';
import { assess } from '../assessment/assess.ts';
import { prepare } from '../assessment/prepare.ts';
import { writeExport } from '../export/write-export.ts';
import { writeWhole } from '../export/write-whole.ts';
import { InputError } from '../input-error.ts';
import type { Workshop } from '../jobs/workshop.ts';
import { exportBundle } from '../service/bundle.ts';
import { exportAlternative } from '../service/exports.ts';
import { alternativeId } from '../study/ids.ts';
import { LAYER_ROLES, layerUses } from '../study/layer-uses.ts';
import type { Study } from '../study/schema.ts';
import { openStudyFile, readLayers } from '../study/study-file.ts';
import { bundleFromFile } from './bundle-from-file.ts';
import { existingDatabase } from './database.ts';
import type { ExportOptions } from './export-options.ts';
import { print, ProgressLine } from './terminal.ts';
import { withWorkshop } from './workshop.ts';

interface Job extends ExportOptions {
  filePath: string;
  progress: ProgressLine;
}

interface Choice {
  position: number;
  id: string;
  crs?: string;
  /** What the file holds, for the closing message. */
  description: string;
}

/** The alternative and the coordinate system that the options ask for. */
function choose(study: Study, options: ExportOptions, crsOf: (layerKey: string) => string | undefined): Choice {
  const ids = study.alternatives.map(alternativeId);
  const wanted = options.alternative ?? ids[0];
  const position = ids.includes(wanted)
    ? ids.indexOf(wanted)
    : study.alternatives.findIndex(({ name }) => name === wanted);
  if (position < 0) throw new InputError(`The study has no alternative "${wanted}". Use one of ${ids.join(', ')}.`);
  const alternative = study.alternatives[position];
  const others =
    ids.length > 1 && !options.alternative ? `, the first of ${ids.length}; --alternative picks another` : '';
  const choice = { position, id: ids[position], description: `alternative "${alternative.name}"${others}` };
  if (!LAYER_ROLES.some((role) => role === options.crs)) return { ...choice, crs: options.crs };

  const use = layerUses({ ...study, alternatives: [alternative] }).find(({ role }) => role === options.crs);
  if (!use)
    throw new InputError(
      `The study has no ${options.crs} layer. Give --crs another layer, or a code such as EPSG:2249.`,
    );
  return { ...choice, crs: crsOf(use.key) };
}

async function fromStudyFile(studyPath: string, job: Job): Promise<string> {
  const { format, filePath, progress } = job;
  if (job.run) throw new InputError('--run is for a stored study. A study file is assessed afresh.');
  const file = await openStudyFile(studyPath);
  const isTarget = (input: string): boolean =>
    existsSync(input) && realpathSync.native(input) === realpathSync.native(job.out);
  if (existsSync(job.out) && [studyPath, ...file.files.map((each) => each.path)].some(isTarget))
    throw new InputError(`${job.out} is one of the study's own files. Give --out another name.`);

  const { study } = file;
  const layers = await readLayers(file, progress.reading);
  if (format === 'bundle') {
    await bundleFromFile(file, layers, filePath, progress.report);
    return 'the study, its files and one run';
  }
  const { position, crs, description } = choose(study, job, (key) => layers.get(key)?.crs);
  const run = assess(prepare(study, layers), progress.report);
  progress.report({ step: 'Writing' });
  const sites = Object.fromEntries(layerUses(study).map(({ role, key }) => [role, layers.get(key)?.features]));
  await writeExport(
    { study, run: run.summary, alternative: run.alternatives[position], sites },
    { format, crs, filePath },
  );
  return description;
}

export async function chooseRun(db: Db, studyId: string, wanted: string | undefined): Promise<RunRow> {
  const done = (await listRuns(db, studyId)).filter(({ status }) => status === 'done');
  const head = wanted === undefined ? done.at(0) : done.find(({ number }) => String(number) === wanted);
  const run = head && (await findRun(db, studyId, head.id));
  if (run) return run;
  if (done.length === 0) throw new InputError('The study has no finished run. Run it in the page first.');
  throw new InputError(
    `The study has no finished run ${wanted}. Use one of ${done.map(({ number }) => number).join(', ')}.`,
  );
}

async function fromStoredStudy(workshop: Workshop, studyId: string, job: Job): Promise<string> {
  const { db } = workshop;
  const { format, filePath, progress } = job;
  const study = await findStudy(db, studyId);
  if (!study) throw new InputError(`The database has no study ${studyId}. Its id is in the address of its page.`);
  progress.report({ step: 'Writing' });
  if (format === 'bundle') {
    const only = job.run === undefined ? undefined : (await chooseRun(db, studyId, job.run)).number;
    await exportBundle(db, studyId, filePath, only);
    return `the study, its files and ${only ? `run ${only}` : 'its finished runs'}`;
  }
  const run = await chooseRun(db, studyId, job.run);
  const layers = await boundLayers(db, { runId: run.id });
  const { id, crs, description } = choose(
    run.document,
    job,
    (key) => layers.find((each) => each.key === key)?.header.crs,
  );
  await exportAlternative(workshop, { studyId, runId: run.id, alternativeId: id }, { format, crs, filePath });
  const stale = run.studyRevision === study.revision ? '' : '. The study has changed since that run';
  return `run ${run.number}, ${description}${stale}`;
}

export async function exportCommand(study: string, options: ExportOptions): Promise<void> {
  const progress = new ProgressLine();
  const isStored = z.guid().safeParse(study).success && !existsSync(study);
  if (options.format === 'bundle' && (options.alternative ?? options.crs) !== undefined)
    throw new InputError('A bundle holds the whole study. Leave out --alternative and --crs.');
  const description = await writeWhole(options.out, (filePath) => {
    const job = { ...options, filePath, progress };
    if (!isStored) return fromStudyFile(study, job);
    return withWorkshop(existingDatabase(options.data), (workshop) => fromStoredStudy(workshop, study, job));
  });
  progress.clear();
  print(`${options.out} holds ${description}.`);
}
