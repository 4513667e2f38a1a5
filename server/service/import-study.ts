import path from 'node:path';
import { listRuns } from '../../db/runs.ts';
import { readSetting, writeSetting } from '../../db/settings.ts';
import { findStudy, listStudies, type StudyRow } from '../../db/studies.ts';
import { InputError } from '../input-error.ts';
import { PACKAGE_ROOT } from '../package.ts';
import { openStudyFile, type StudyFile } from '../study/study-file.ts';
import { startRun, waitForRun } from './runs.ts';
import { saveStudy } from './save-study.ts';
import type { Service } from './service.ts';

const SAMPLE_SETTING = 'sample-study';

/** Stores a study from disk, with the files that it names. */
export async function importStudy(
  service: Service,
  { study, files }: StudyFile,
  onStep?: (step: string) => void,
): Promise<StudyRow> {
  const loose = files.find(({ name }) => /\.shp$/i.test(name));
  if (loose)
    throw new InputError(
      `${loose.name}: the service keeps one file for each layer. Zip the shapefile's parts, and name the zip in the study.`,
    );
  return (await saveStudy(service, { study, files, mustBeWhole: true, onStep })).row;
}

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
