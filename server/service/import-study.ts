import { access, constants, copyFile, readdir } from 'node:fs/promises';
import path from 'node:path';
import { listRuns } from '../../db/runs.ts';
import { readSetting, writeSetting } from '../../db/settings.ts';
import { findStudy, listStudies, type StudyRow } from '../../db/studies.ts';
import type { SourceFile } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { PACKAGE_ROOT } from '../package.ts';
import { openStudyFile, type StudyFile } from '../study/study-file.ts';
import { startRun, waitForRun } from './runs.ts';
import { saveStudy } from './save-study.ts';
import { withScratch } from './scratch.ts';
import type { Service } from './service.ts';

const SAMPLE_SETTING = 'sample-study';

/** Zips a shapefile on disk with its other parts, since the service keeps one file for each layer. */
export async function zipped(
  shp: SourceFile,
  nextPath: () => string,
  zipParts: (parts: SourceFile[]) => Promise<SourceFile[]>,
): Promise<SourceFile> {
  const { dir, name: stem } = path.parse(shp.path);
  const isPart = (name: string): boolean =>
    /\.(shp|shx|dbf|prj|cpg)$/i.test(name) && name.slice(0, -4).toLowerCase() === stem.toLowerCase();
  const parts: SourceFile[] = [];
  try {
    await access(shp.path, constants.R_OK);
    for (const name of (await readdir(dir)).filter(isPart)) {
      const part = { name, path: nextPath() };
      await copyFile(path.join(dir, name), part.path);
      parts.push(part);
    }
  } catch (error) {
    throw new InputError(`${shp.name}: cannot be read (${(error as Error).message}). Check its name and folder.`);
  }
  const [zip] = await zipParts(parts);
  return { name: shp.name, path: zip.path };
}

/** Stores a study from disk, with the files that it names. */
export const importStudy = (
  service: Service,
  { study, files }: StudyFile,
  onStep?: (step: string) => void,
): Promise<StudyRow> =>
  withScratch(async (nextPath) => {
    const whole: SourceFile[] = [];
    for (const file of files)
      whole.push(
        /\.shp$/i.test(file.name)
          ? await zipped(file, nextPath, (parts) => service.threads.run('bundleLooseParts', parts))
          : file,
      );
    return (await saveStudy(service, { study, files: whole, mustBeWhole: true, onStep })).row;
  });

/** Gives an empty database the sample study, once: a sample that was deleted stays deleted. */
export async function ensureSample(service: Service, onLoad: () => void): Promise<StudyRow | undefined> {
  const { db } = service;
  const sampleId = await readSetting(db, SAMPLE_SETTING);
  let sample = sampleId ? await findStudy(db, sampleId) : undefined;
  if (!sampleId && (await listStudies(db)).length === 0) {
    onLoad();
    sample = await importStudy(service, await openStudyFile(path.join(PACKAGE_ROOT, 'data', 'sample', 'study.json')));
    await writeSetting(db, SAMPLE_SETTING, sample.id);
  }
  // The first start may have been interrupted before the sample had a map.
  if (sample?.revision === 1 && !(await listRuns(db, sample.id)).some(({ status }) => status === 'done'))
    await waitForRun(service, await startRun(service, sample.id));
  return sample;
}
