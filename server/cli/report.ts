import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { findStudy } from '../../db/studies.ts';
import { assess } from '../assessment/assess.ts';
import { prepare } from '../assessment/prepare.ts';
import { writeWhole } from '../export/write-whole.ts';
import { InputError } from '../input-error.ts';
import { unpageReportSource } from '../jobs/report-tasks.ts';
import { composeReport } from '../report/compose.ts';
import { writeDocx } from '../report/docx.ts';
import { writeMapBook } from '../report/maps/map-book.ts';
import { scenesOf } from '../report/maps/scene.ts';
import { runLine, themesOf, type ReportSource } from '../report/source.ts';
import { storedReportSource } from '../service/reports.ts';
import { openStudyFile, readLayers } from '../study/study-file.ts';
import { existingDatabase } from './database.ts';
import { chooseRun } from './export.ts';
import type { ReportOptions } from './report-options.ts';
import { print, ProgressLine } from './terminal.ts';
import { withWorkshop } from './workshop.ts';

const REPORT = 'report.docx';

async function fromStudyFile(studyPath: string, options: ReportOptions, progress: ProgressLine): Promise<ReportSource> {
  if (options.run) throw new InputError('--run is for a stored study. A study file is assessed afresh.');
  const file = await openStudyFile(studyPath);
  const layers = await readLayers(file, progress.reading);
  const { summary, alternatives } = assess(prepare(file.study, layers), progress.report);
  return { study: file.study, run: summary, date: new Date().toISOString().slice(0, 10), alternatives, layers };
}

const fromStoredStudy = (studyId: string, options: ReportOptions): Promise<ReportSource> =>
  withWorkshop(existingDatabase(options.data), async (workshop) => {
    const study = await findStudy(workshop.db, studyId);
    if (!study) throw new InputError(`The database has no study ${studyId}. Its id is in the address of its page.`);
    const run = await chooseRun(workshop.db, studyId, options.run);
    if (run.studyRevision !== study.revision) print(`Warning: The study has changed since run ${run.number}.`);
    return unpageReportSource(await storedReportSource(workshop, { studyId, runId: run.id }));
  });

export async function reportCommand(study: string, options: ReportOptions): Promise<void> {
  const { out, maps, scale } = options;
  // The analyst writes in this file, so it may hold days of work.
  if (existsSync(path.join(out, REPORT)))
    throw new InputError(
      `${out} already holds ${REPORT}, which you may have edited. Move it, or give --out another folder.`,
    );
  const progress = new ProgressLine();
  const isStored = z.guid().safeParse(study).success && !existsSync(study);
  const source = await (isStored ? fromStoredStudy(study, options) : fromStudyFile(study, options, progress));

  const scenes = scenesOf(source);
  const files = new Map<string, Buffer>();
  for (const scene of scenes)
    for (const theme of themesOf(scene.alternative).filter((each) => maps.includes(each))) {
      const { id, name } = scene.alternative.summary;
      progress.report({ step: `Drawing the map books: ${name}` });
      files.set(`maps-${id}-${theme}.pdf`, await writeMapBook(scene, theme, scale));
    }
  progress.report({ step: 'Writing the report' });
  files.set(REPORT, await writeDocx(composeReport(source, scenes)));
  for (const [name, bytes] of files) await writeWhole(path.join(out, name), (filePath) => writeFile(filePath, bytes));
  progress.clear();
  print([`${runLine(source)}. ${out} holds:`, ...[...files.keys()].reverse().map((name) => `  ${name}`)].join('\n'));
}
