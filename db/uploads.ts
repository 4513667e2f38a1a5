import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { sql, type Selectable } from 'kysely';
import type { Inspection, SourceFile } from '../server/import/types.ts';
import type { Db, Tables } from './tables.ts';

export type UploadRow = Selectable<Tables['uploads']>;

const CHUNK_BYTES = 4 * 1024 * 1024;

/**
 * Keeps a file's own bytes, so that it can be read again with another CRS or code page. Each chunk is a statement of
 * its own, so that other queries get their turn.
 */
export async function insertUpload(db: Db, { path, name }: SourceFile, signal?: AbortSignal): Promise<UploadRow> {
  const hash = createHash('sha256');
  const { id } = await db
    .insertInto('uploads')
    .values({ name, sizeBytes: 0 })
    .returning('id')
    .executeTakeFirstOrThrow();
  let [position, sizeBytes] = [0, 0];
  try {
    for await (const bytes of createReadStream(path, { highWaterMark: CHUNK_BYTES, signal }) as AsyncIterable<Buffer>) {
      hash.update(bytes);
      sizeBytes += bytes.length;
      await db.insertInto('uploadChunks').values({ uploadId: id, position: position++, bytes }).execute();
    }
  } catch (error) {
    await db.deleteFrom('uploads').where('id', '=', id).execute();
    throw error;
  }
  return db
    .updateTable('uploads')
    .set({ sha256: hash.digest('hex'), sizeBytes })
    .where('id', '=', id)
    .returningAll()
    .executeTakeFirstOrThrow();
}

export const findUpload = (db: Db, id: string): Promise<UploadRow | undefined> =>
  db.selectFrom('uploads').selectAll().where('id', '=', id).where('sha256', 'is not', null).executeTakeFirst();

export async function recordInspection(db: Db, id: string, inspection: Inspection): Promise<void> {
  await db
    .updateTable('uploads')
    .set({ inspection: JSON.stringify(inspection) })
    .where('id', '=', id)
    .execute();
}

/** Starts afresh the time for which these are kept without a study. */
export async function touchUploads(db: Db, ids: readonly string[]): Promise<void> {
  await sql`update uploads set used_at = now() where id = any(${ids}::uuid[])`.execute(db);
}

export async function saveUploadTo(db: Db, uploadId: string, filePath: string): Promise<void> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let position = 0; ; position++) {
      const chunk = await db
        .selectFrom('uploadChunks')
        .select('bytes')
        .where('uploadId', '=', uploadId)
        .where('position', '=', position)
        .executeTakeFirst();
      if (!chunk) return;
      yield chunk.bytes;
    }
  }
  await pipeline(chunks, createWriteStream(filePath));
}
