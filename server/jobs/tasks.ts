// Tasks that keep nothing between calls, and so run in any free thread.
// Bulk data comes and goes as JSON text; see db/pages.ts.
import { fromPages, pageLayer, type PagedLayer } from '../../db/pages.ts';
import type { Contour } from '../assessment/results.ts';
import type { Pin } from '../corridor/alignment.ts';
import { RESULT_FILES, type ResultFileName } from '../export/result-files.ts';
import {
  bundleLooseParts,
  inspectFile,
  readJsonFile,
  readLayer,
  readTable,
  readTimetable,
  searchCrs,
  suggestCrs,
  type CrsChoice,
  type Inspection,
  type ReadOptions,
  type SourceFile,
  type TrainCounts,
} from '../import/index.ts';
import { parseStudy } from '../study/parse.ts';
import type { Study } from '../study/schema.ts';
import { EXPORT_TASKS } from './export-tasks.ts';
import { PASSBY_TASKS } from './passby-tasks.ts';
import { PUBLISH_TASKS } from './publish-tasks.ts';
import { REPORT_TASKS } from './report-tasks.ts';
import { prepared, type StudyInput } from './study-input.ts';
import { taskRunner } from './task-runner.ts';

interface FileInput {
  file: SourceFile;
  options: ReadOptions;
}

const TASKS = {
  ...EXPORT_TASKS,
  ...PASSBY_TASKS,
  ...PUBLISH_TASKS,
  ...REPORT_TASKS,

  readStudy: async (file: SourceFile): Promise<Study> => parseStudy(await readJsonFile(file), file.name),

  inspect: ({ file, options }: FileInput): Promise<Inspection> => inspectFile(file, options),

  importLayer: async ({ file, options }: FileInput): Promise<PagedLayer> => pageLayer(await readLayer(file, options)),

  bundleLooseParts,

  searchCrs,

  suggestCrs: ({ file, options, near }: FileInput & { near?: number[] }): Promise<CrsChoice[]> =>
    suggestCrs(file, options, near),

  /** As JSON text. */
  table: async ({ file, options }: FileInput): Promise<string> => JSON.stringify(await readTable(file, options)),

  timetable: ({
    file,
    route,
    date,
    stop,
  }: {
    file: SourceFile;
    route: string;
    date: string;
    stop?: string;
  }): Promise<TrainCounts> => readTimetable(file, route, date, stop),

  /** Throws at any fault of the input. Gives each track's pin, by alternative. */
  check: (input: StudyInput): Pin[][] =>
    prepared(input).alternatives.map(({ tracks }) => tracks.map(({ alignment }) => alignment.pin)),

  resultFile: ({
    name,
    receiverPages,
    contours,
  }: {
    name: ResultFileName;
    receiverPages: string[];
    contours: Contour[];
  }): string => [...RESULT_FILES[name].write({ receivers: fromPages(receiverPages), contours })].join(''),
};

export type Tasks = typeof TASKS;
export default taskRunner(TASKS);
