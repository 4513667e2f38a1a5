import { findBySlug, replacePublication } from '../../db/publications.ts';
import { findResultSet } from '../../db/results.ts';
import { findRun, type RunRow } from '../../db/runs.ts';
import { lockStudy } from '../../db/studies.ts';
import type { Db } from '../../db/tables.ts';
import { drawnParts, receiverResultPages } from '../../db/whole-results.ts';
import { InputError } from '../input-error.ts';
import type { Workshop } from '../jobs/workshop.ts';
import type { StoredPublishSource } from '../jobs/publish-tasks.ts';
import { checkSettings, type PublicData } from '../publish/build-data.ts';
import { chosenIds } from '../publish/choose.ts';
import type { PublicationSettings } from '../publish/settings.ts';
import { drawnLayers } from '../publish/source.ts';
import { ConflictError, found, NO_STUDY } from './errors.ts';

const NO_RUN = 'This study has no such run.';
const UNIQUE_VIOLATION = '23505';

export async function publicDataOf(
  { db, threads, layers }: Workshop,
  run: RunRow,
  settings: PublicationSettings,
  signal?: AbortSignal,
): Promise<PublicData> {
  const { summary, document: study, finishedAt } = run;
  if (!summary || !finishedAt) throw new InputError(`Run ${run.number} has no results. Publish a run that is done.`);
  checkSettings(settings);
  const source: StoredPublishSource = {
    study,
    date: finishedAt.toISOString().slice(0, 10),
    alternatives: [],
    layers: {},
  };
  for (const id of chosenIds(settings, summary.alternatives)) {
    const set = found(await findResultSet(db, run.studyId, run.id, id), NO_RUN);
    const own = found(
      summary.alternatives.find((each) => each.id === id),
      NO_RUN,
    );
    const receiverPages: string[] = [];
    for await (const page of receiverResultPages(db, set.id, 'publicAnswer')) receiverPages.push(page);
    source.alternatives.push({ summary: own, receiverPages, drawnParts: await drawnParts(db, set.id) });
  }
  const stored = await layers.ofRun(run.id);
  for (const { role, key } of drawnLayers(study)) source.layers[role] = found(stored.get(key), NO_RUN);
  return threads.run('publicData', { source, settings }, { signal });
}

const taken = (slug: string | null): Error =>
  new ConflictError(`Another study has the address /public/${slug}. Choose another.`);

async function requireFree(db: Db, slug: string, studyId: string): Promise<void> {
  const holder = await findBySlug(db, slug);
  if (holder && holder.studyId !== studyId) throw taken(slug);
}

/** Makes a run public at `slug` or, with none, the study's preview. A failure leaves the last one as it was. */
export async function publishRun(
  workshop: Workshop,
  wanted: { studyId: string; runId: string; slug: string | null; settings: PublicationSettings },
  signal?: AbortSignal,
): Promise<void> {
  const { db } = workshop;
  const { studyId, runId, slug, settings } = wanted;
  const run = found(await findRun(db, studyId, runId), NO_RUN);
  if (slug !== null) await requireFree(db, slug, studyId);
  const data = await publicDataOf(workshop, run, settings, signal);
  await db
    .transaction()
    .execute(async (transaction) => {
      found(await lockStudy(transaction, studyId), NO_STUDY);
      await replacePublication(transaction, { ...wanted, stage: slug === null ? 'preview' : 'public' }, data);
    })
    .catch((error: { code?: string }) => {
      throw error.code === UNIQUE_VIOLATION ? taken(slug) : (error as Error);
    });
}
