import path from 'node:path';
import { prepare } from '../assessment/prepare.ts';
import type { RunResult } from '../assessment/results.ts';
import { alternativeToDesign } from '../design/choose.ts';
import { designWalls, type Designed } from '../design/design.ts';
import { designText } from '../design/wording.ts';
import { writeRun } from '../export/write-run.ts';
import { InputError } from '../input-error.ts';
import { layerUses } from '../study/layer-uses.ts';
import { parseStudy } from '../study/parse.ts';
import { alternativeId } from '../study/ids.ts';
import type { WallDesignSpec, WallTarget } from '../study/parts/wall-design.ts';
import type { Study } from '../study/schema.ts';
import { openStudyFile, readLayers, type StudyFile } from '../study/study-file.ts';
import { noteLines, print, ProgressLine } from './terminal.ts';

export interface MitigateOptions {
  out: string;
  alternative?: string;
  target?: WallTarget;
  budget?: number;
}

const STUDY_FILE = 'study-with-walls.json';

function withTarget(study: Study, position: number, { target, budget }: MitigateOptions, name: string): Study {
  if (budget !== undefined && target !== undefined && target !== 'budget')
    throw new InputError(`--budget sets the target to a budget, so it cannot go with --target ${target}. Give one.`);
  if (budget === undefined && target === undefined) return study;
  const alternative = study.alternatives[position];
  const given: WallDesignSpec = budget === undefined ? { target } : { target: 'budget', budgetUsd: budget };
  const wallDesign = { ...alternative.wallDesign, ...given };
  return parseStudy(
    { ...study, alternatives: study.alternatives.with(position, { ...alternative, wallDesign }) },
    name,
  );
}

/** The study as it reads from another folder. */
function movedTo(folder: string, study: Study, { files }: StudyFile): Study {
  const moved = structuredClone(study);
  for (const { spec } of layerUses(moved)) {
    const file = files.find(({ name }) => name === spec.file);
    if (file) spec.file = path.relative(folder, file.path).split(path.sep).join('/');
  }
  return moved;
}

export async function mitigateCommand(studyPath: string, options: MitigateOptions): Promise<void> {
  const { out } = options;
  const progress = new ProgressLine();
  const opened = await openStudyFile(studyPath);
  const position = alternativeToDesign(opened.study, options.alternative, '--alternative');
  const given = withTarget(opened.study, position, options, path.basename(studyPath));
  const id = alternativeId(given.alternatives[position], position);
  const barriersFile = `${id}/barriers.geojson`;
  const inputs = [studyPath, ...opened.files.map((file) => file.path)].map((file) => path.resolve(file));
  for (const file of [barriersFile, STUDY_FILE].map((name) => path.resolve(out, name)))
    if (inputs.includes(file))
      throw new InputError(`The design would overwrite ${file}, which it reads. Give another folder as --out.`);

  const prepared = prepare(given, await readLayers(opened, progress.reading));
  // The study may know another file by that name, so the walls go by their whole path until the study is moved.
  const barriersPath = path.resolve(out, barriersFile);
  const designed = designWalls(prepared, position, { file: barriersPath, withRun: true, onProgress: progress.report });
  const { design, study, run } = designed as Designed & { run: RunResult };
  progress.report({ step: 'Writing results' });

  const { barriers, tables, ...figures } = design;
  const [result] = run.alternatives;
  result.tables = [...result.tables.filter((table) => !tables.some((each) => each.id === table.id)), ...tables];
  result.summary.tables = result.tables.map(({ id, title, rows }) => ({ id, title, rowCount: rows.length }));
  const files = [...opened.files, { name: barriersPath, path: barriersPath }];
  await writeRun(run, out, {
    [barriersFile]: `${JSON.stringify(barriers)}\n`,
    [`${id}/design.json`]: `${JSON.stringify(figures, null, 2)}\n`,
    [STUDY_FILE]: `${JSON.stringify(movedTo(out, study, { study, files }), null, 2)}\n`,
  });
  progress.clear();
  const warnings = [...run.summary.notes, ...result.summary.notes].filter(({ severity }) => severity === 'warning');
  const again = `To run the study with them: wayside assess ${path.join(out, STUDY_FILE)} --out DIR`;
  const where = `The walls are in ${path.join(out, barriersFile)}, and the results beside them.`;
  print(
    [result.summary.name, designText(design), ...noteLines([...design.notes, ...warnings]), '', where, again].join(
      '\n',
    ),
  );
}
