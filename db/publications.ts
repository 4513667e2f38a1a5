import { sql, type Selectable } from 'kysely';
import type { Files, PublicData } from '../server/publish/build-data.ts';
import type { Db, Tables } from './tables.ts';

type Row = Selectable<Tables['publications']>;
export type Stage = Row['stage'];
export type Publication = Omit<Row, 'placeIds'> & { runNumber: number };

const FILES_A_STATEMENT = 50;

export const findPublication = (db: Db, studyId: string, stage: Stage): Promise<Publication | undefined> =>
  db
    .selectFrom('publications as p')
    .innerJoin('runs', 'runs.id', 'p.runId')
    .select(['p.id', 'p.studyId', 'stage', 'slug', 'runId', 'settings', 'edition', 'warnings'])
    .select(['publishedAt', 'withdrawnAt', 'runs.number as runNumber'])
    .where('p.studyId', '=', studyId)
    .where('stage', '=', stage)
    .executeTakeFirst();

/** Asked at every request of a resident, so it reads little. */
export const findBySlug = (
  db: Db,
  slug: string,
): Promise<Pick<Row, 'id' | 'studyId' | 'edition' | 'withdrawnAt'> | undefined> =>
  db
    .selectFrom('publications')
    .select(['id', 'studyId', 'edition', 'withdrawnAt'])
    .where('slug', '=', slug)
    .executeTakeFirst();

/** Puts a publication in place of the last of its stage. It gets a new id, so an id always means the same files. */
export async function replacePublication(
  transaction: Db,
  { settings, ...head }: Pick<Row, 'studyId' | 'stage' | 'slug' | 'runId' | 'settings'>,
  { files, edition, placeIds, warnings }: PublicData,
): Promise<void> {
  await transaction
    .deleteFrom('publications')
    .where('studyId', '=', head.studyId)
    .where('stage', '=', head.stage)
    .execute();
  const { id } = await transaction
    .insertInto('publications')
    .values({
      ...head,
      edition,
      settings: JSON.stringify(settings),
      placeIds: JSON.stringify(placeIds),
      warnings: JSON.stringify(warnings),
    })
    .returning('id')
    .executeTakeFirstOrThrow();
  const rows = [...files].map(([name, bytes]) => ({ publicationId: id, name, bytes: Buffer.from(bytes) }));
  for (let first = 0; first < rows.length; first += FILES_A_STATEMENT)
    await transaction
      .insertInto('publicationFiles')
      .values(rows.slice(first, first + FILES_A_STATEMENT))
      .execute();
}

/** Undefined if nothing was public. */
export const withdrawPublication = (db: Db, studyId: string): Promise<Pick<Row, 'slug'> | undefined> =>
  db.transaction().execute(async (transaction) => {
    const row = await transaction
      .updateTable('publications')
      .set({ withdrawnAt: sql`now()` })
      .where('studyId', '=', studyId)
      .where('stage', '=', 'public')
      .where('withdrawnAt', 'is', null)
      .returning(['id', 'slug'])
      .executeTakeFirst();
    if (row) await transaction.deleteFrom('publicationFiles').where('publicationId', '=', row.id).execute();
    return row;
  });

export async function readPublicFile(db: Db, publicationId: string, name: string): Promise<Uint8Array | undefined> {
  const row = await db
    .selectFrom('publicationFiles')
    .select('bytes')
    .where('publicationId', '=', publicationId)
    .where('name', '=', name)
    .executeTakeFirst();
  return row?.bytes;
}

export async function readPublicFiles(db: Db, publicationId: string): Promise<Files> {
  const rows = await db.selectFrom('publicationFiles').selectAll().where('publicationId', '=', publicationId).execute();
  return new Map(rows.map(({ name, bytes }) => [name, bytes]));
}

/** The id in the run of the place with a public number. */
export async function receiverIdOf(db: Db, publicationId: string, place: number): Promise<string | null> {
  const row = await db
    .selectFrom('publications')
    .select(sql<string | null>`place_ids ->> ${place}::integer`.as('receiverId'))
    .where('id', '=', publicationId)
    .executeTakeFirst();
  return row?.receiverId ?? null;
}
