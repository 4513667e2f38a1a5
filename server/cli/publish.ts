import { existsSync } from 'node:fs';
import { z } from 'zod';
import { findPublication } from '../../db/publications.ts';
import { findStudy } from '../../db/studies.ts';
import { assess } from '../assessment/assess.ts';
import { prepare } from '../assessment/prepare.ts';
import { InputError } from '../input-error.ts';
import type { Workshop } from '../jobs/workshop.ts';
import { buildPublicData, type PublicData } from '../publish/build-data.ts';
import { chosenIds } from '../publish/choose.ts';
import { staticSite } from '../publish/page-files.ts';
import { DEFAULT_FIELDS } from '../publish/public-data.ts';
import type { PublicationSettings } from '../publish/settings.ts';
import { drawnLayers } from '../publish/source.ts';
import { checkFolder, writeSite } from '../publish/write-site.ts';
import { publicDataOf } from '../service/publish.ts';
import { alternativeId } from '../study/ids.ts';
import { openStudyFile, readLayers } from '../study/study-file.ts';
import { count } from '../words.ts';
import { existingDatabase } from './database.ts';
import { chooseRun } from './export.ts';
import type { PublishOptions } from './publish-options.ts';
import { mergeSettings, settingsFrom } from './publish-settings.ts';
import { print, ProgressLine } from './terminal.ts';
import { withWorkshop } from './workshop.ts';

interface Job {
  settings: PublicationSettings;
  run?: string;
  progress: ProgressLine;
}

interface Built {
  data: PublicData;
  /** As they were used. */
  settings: PublicationSettings & { alternatives: string[] };
  origin: string;
}

const WRITING = { step: 'Writing the site' };

async function fromStudyFile(studyPath: string, { settings, run: number, progress }: Job): Promise<Built> {
  if (number) throw new InputError('--run is for a stored study. A study file is assessed afresh.');
  const file = await openStudyFile(studyPath);
  const { study } = file;
  const ids = chosenIds(
    settings,
    study.alternatives.map((each, i) => ({ id: alternativeId(each, i), name: each.name })),
  );
  const layers = await readLayers(file, progress.reading);
  const prepared = prepare(study, layers);
  const alternatives = ids.flatMap((id) => prepared.alternatives.filter((each) => each.id === id));
  const run = assess({ ...prepared, alternatives }, progress.report);
  progress.report(WRITING);
  const source = {
    study,
    date: new Date().toISOString().slice(0, 10),
    alternatives: run.alternatives,
    layers: Object.fromEntries(drawnLayers(study).map(({ role, key }) => [role, layers.get(key)])),
  };
  return { data: buildPublicData(source, settings), settings: { ...settings, alternatives: ids }, origin: 'a new run' };
}

async function fromStoredStudy(workshop: Workshop, studyId: string, job: Job): Promise<Built> {
  const { db } = workshop;
  if (!(await findStudy(db, studyId)))
    throw new InputError(`The database has no study ${studyId}. Its id is in the address of its page.`);
  // What the analyst chose to hold back there is held back here.
  const last = (await findPublication(db, studyId, 'public')) ?? (await findPublication(db, studyId, 'preview'));
  const run = await chooseRun(db, studyId, job.run ?? last?.runNumber.toString());
  const settings = mergeSettings(last?.settings ?? {}, job.settings);
  job.progress.report(WRITING);
  return {
    data: await publicDataOf(workshop, run, settings),
    settings: { ...settings, alternatives: chosenIds(settings, run.summary?.alternatives ?? []) },
    origin: `run ${run.number}${last ? `, with the settings of its ${last.slug ? 'public page' : 'preview'}` : ''}`,
  };
}

export async function publishCommand(study: string, options: PublishOptions): Promise<void> {
  const job = { settings: await settingsFrom(options), run: options.run, progress: new ProgressLine() };
  await checkFolder(options.out);
  const isStored = z.guid().safeParse(study).success && !existsSync(study);
  const { data, settings, origin } = isStored
    ? await withWorkshop(existingDatabase(options.data), (workshop) => fromStoredStudy(workshop, study, job))
    : await fromStudyFile(study, job);
  await writeSite(await staticSite(data.files), options.out);
  job.progress.clear();
  print(
    [
      ...data.warnings.map((warning) => `Warning: ${warning}`),
      `${options.out} holds the public page for ${count(data.placeIds.length, 'place')}, from ${origin}.`,
      `Alternatives: ${settings.alternatives.join(', ')}`,
      `Fields, besides noise: ${(settings.fields ?? DEFAULT_FIELDS).join(', ') || 'none'}`,
      'Copy the folder to a web host. The page does not open from a disk.',
    ].join('\n'),
  );
}
