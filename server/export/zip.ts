import { createWriteStream } from 'node:fs';
import { Readable, type PassThrough } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';

export type Chunk = string | Uint8Array;
export type Chunks = Iterable<Chunk> | AsyncIterable<Chunk>;
export type AddToZip = (name: string, chunks: Chunks) => Promise<void>;

const BATCH_LENGTH = 256 * 1024;

/** Joins small pieces of text, since each chunk costs a round trip to zlib's thread. */
export function* batched(pieces: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}

/** Streams a zip to a file. `fill` adds entries one after another, so that only one is in memory. */
export async function writeZip(filePath: string, fill: (add: AddToZip) => Promise<void>): Promise<void> {
  const zip = new ZipFile();
  const output = zip.outputStream as PassThrough;
  zip.on('error', (error: Error) => output.destroy(error));
  const written = pipeline(output, createWriteStream(filePath));
  const add: AddToZip = (name, chunks) =>
    new Promise((resolve, reject) => {
      const stream = Readable.from(chunks, { objectMode: false }).once('end', resolve).once('error', reject);
      zip.addReadStream(stream, name);
    });
  const filled = fill(add).then(() => zip.end());
  try {
    await Promise.all([filled, written]);
  } catch (error) {
    output.destroy();
    await written.catch(() => {});
    throw error;
  }
}
