import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Db } from './tables.ts';

const CHUNK_BYTES = 4 * 1024 * 1024;

/** Keeps a file's own bytes, so that it can be read again with another CRS or code page. */
export async function insertUpload(db: Db, studyId: string, filePath: string): Promise<string> {
  const hash = createHash('sha256');
  const { id } = await db
    .insertInto('uploads')
    .values({ studyId, sha256: '', sizeBytes: 0 })
    .returning('id')
    .executeTakeFirstOrThrow();
  let [position, sizeBytes] = [0, 0];
  for await (const bytes of createReadStream(filePath, { highWaterMark: CHUNK_BYTES }) as AsyncIterable<Buffer>) {
    hash.update(bytes);
    sizeBytes += bytes.length;
    await db.insertInto('uploadChunks').values({ uploadId: id, position: position++, bytes }).execute();
  }
  await db
    .updateTable('uploads')
    .set({ sha256: hash.digest('hex'), sizeBytes })
    .where('id', '=', id)
    .execute();
  return id;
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
