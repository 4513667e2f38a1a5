import { existsSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { assess } from '../assessment/assess.ts';
import { checkSideCount, everySide, withAlternativeId } from '../compare/choose.ts';
import { compare } from '../compare/compare.ts';
import { matchSites } from '../compare/match.ts';
import type { Comparison } from '../compare/schemas.ts';
import { runSide } from '../compare/run-side.ts';
import { parseSide, type SideAddress } from '../compare/sides.ts';
import { comparisonText } from '../compare/text.ts';
import { writeComparison } from '../compare/workbook.ts';
import { writeWhole } from '../export/write-whole.ts';
import { InputError } from '../input-error.ts';
import { Comparer } from '../service/compare.ts';
import { prepareFromDisk } from './prepare-from-disk.ts';
import { existingDatabase } from './database.ts';
import { noteLines, print, ProgressLine } from './terminal.ts';
import { withWorkshop } from './workshop.ts';

export interface CompareOptions {
  out?: string;
  json?: boolean;
  data: string;
}

async function fromStudyFile(
  studyPath: string,
  wanted: SideAddress[],
  { out }: CompareOptions,
  progress: ProgressLine,
): Promise<Comparison> {
  if (wanted.some(({ run }) => run !== null))
    throw new InputError('A study file is assessed afresh, and has no numbered runs. Give the id of a stored study.');
  if (wanted.length > 0) checkSideCount(wanted);
  const prepared = await prepareFromDisk(studyPath, progress);
  const named = wanted.map((address) => withAlternativeId(address, prepared.alternatives));
  const run = assess(prepared, progress.report);
  const addresses = named.length > 0 ? named : everySide(run.summary, null);
  checkSideCount(addresses);
  const sides = addresses.map((address) => runSide(address, run, prepared.study));
  const matches = matchSites(sides);
  const comparison = compare(sides, matches);
  if (out) await writeWhole(out, (filePath) => writeComparison(filePath, prepared.study.name, comparison, matches));
  return comparison;
}

const fromStoredStudy = (studyId: string, wanted: SideAddress[], { out, data }: CompareOptions): Promise<Comparison> =>
  withWorkshop(existingDatabase(data), async (workshop) => {
    const comparer = new Comparer(workshop);
    const opened = await comparer.open(studyId, wanted);
    if (out) await writeWhole(out, (filePath) => comparer.writeWorkbook(opened, filePath));
    return workshop.threads.comparisons.run('comparison', opened.stored);
  });

export async function compareCommand(study: string, sides: string[], options: CompareOptions): Promise<void> {
  const { out, json } = options;
  if (out !== undefined && path.extname(out).toLowerCase() !== '.xlsx')
    throw new InputError(`--out is a workbook, and "${out}" does not end in .xlsx. Name it so.`);
  const progress = new ProgressLine();
  const wanted = sides.map(parseSide);
  const comparison =
    z.guid().safeParse(study).success && !existsSync(study)
      ? await fromStoredStudy(study, wanted, options)
      : await fromStudyFile(study, wanted, options, progress);
  progress.clear();
  const closing = out ? ['', `The workbook is ${out}`] : [];
  print(
    json
      ? JSON.stringify(comparison, null, 2)
      : [comparisonText(comparison), '', ...noteLines(comparison.notes), ...closing].join('\n'),
  );
}
