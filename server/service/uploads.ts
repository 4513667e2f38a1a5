import { knownReadOptions } from '../../db/layers.ts';
import type { Db } from '../../db/tables.ts';
import { dropUnusedUploads, UPLOAD_KEEP_DAYS } from '../../db/unused.ts';
import { findUpload, insertUpload, recordInspection, saveUploadTo, type UploadRow } from '../../db/uploads.ts';
import type { Upload, UploadBatch } from '../http/upload-schemas.ts';
import type { Inspection, ReadOptions, SourceFile } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import type { Source } from '../jobs/upload-tasks.ts';
import { found } from './errors.ts';
import { withScratch } from './scratch.ts';
import type { Service } from './service.ts';

export type StoredFile = Pick<UploadRow, 'id' | 'name' | 'sha256'>;

export const requireUpload = async (db: Db, id: string): Promise<UploadRow> =>
  found(
    await findUpload(db, id),
    `There is no such upload. One that no study uses is kept for ${UPLOAD_KEEP_DAYS} days; upload the file again.`,
  );

/** Lends a copy of an upload on disk. */
export const withUploadFile = <T>(
  db: Db,
  { id, name }: StoredFile,
  use: (file: SourceFile) => Promise<T>,
): Promise<T> =>
  withScratch(async (nextPath) => {
    const path = nextPath();
    await saveUploadTo(db, id, path);
    return use({ path, name });
  });

/** Puts a question to the uploads' thread, and fetches the file only if that has not read it this way yet. */
export async function askAbout<Answer>(
  db: Db,
  upload: StoredFile,
  read: ReadOptions,
  ask: (source: Source) => Promise<Answer | undefined>,
): Promise<Answer> {
  const given = Object.fromEntries(Object.entries(read).filter(([, value]) => value !== undefined));
  const source = { sha256: upload.sha256, name: upload.name, read: given };
  return (await ask(source)) ?? ((await withUploadFile(db, upload, ({ path }) => ask({ ...source, path }))) as Answer);
}

const asUpload = ({ id, name, sizeBytes }: UploadRow, inspection: Inspection): Upload => ({
  id,
  name,
  sizeBytes,
  inspection,
});

/** Inspects and stores each file. One that cannot be read is refused without holding up the others. */
export async function addUploads(
  { db, threads }: Service,
  files: readonly SourceFile[],
  options: ReadOptions,
  signal: AbortSignal,
): Promise<UploadBatch> {
  const batch: UploadBatch = { uploads: [], refused: [] };
  try {
    for (const file of await threads.run('bundleLooseParts', files, { signal })) {
      try {
        const inspection = await threads.run('inspect', { file, options }, { signal });
        const row = await insertUpload(db, file, signal);
        batch.uploads.push(asUpload(row, inspection));
        await recordInspection(db, row.id, inspection);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        batch.refused.push({ name: file.name, message: error.message });
      }
    }
    return batch;
  } catch (error) {
    await dropUnusedUploads(
      db,
      batch.uploads.map(({ id }) => id),
    );
    throw error;
  }
}

/** A file that came with its study is inspected when it is first asked for. */
export async function describeUpload({ db, threads }: Service, row: UploadRow): Promise<Upload> {
  if (row.inspection) return asUpload(row, row.inspection);
  const inspection = await withUploadFile(db, row, (file) =>
    threads.run('inspect', { file, options: {} }).catch(async (error: unknown) => {
      // It may be readable only with the code page or the columns that its study gave.
      const options = error instanceof InputError && (await knownReadOptions(db, row.id));
      if (!options) throw error;
      return threads.run('inspect', { file, options });
    }),
  );
  await recordInspection(db, row.id, inspection);
  return asUpload(row, inspection);
}
