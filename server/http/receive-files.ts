import { createWriteStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import type { FastifyRequest } from 'fastify';
import { MAX_FILE_BYTES, MAX_JSON_BYTES, megabytes } from '../import/limits.ts';
import type { SourceFile } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { withScratch } from '../service/scratch.ts';

export interface Received {
  /** The part named `study`, whether it came as a file or as text. */
  study?: SourceFile;
  files: SourceFile[];
}

const MOST_FILES = 100;
/** Room for the largest file and a study, so that a larger file is refused by its Content-Length, unread. */
const MOST_REQUEST_BYTES = MAX_FILE_BYTES + MAX_JSON_BYTES;

export const MULTIPART_OPTIONS = {
  preservePath: true,
  throwFileSizeLimit: false,
  limits: { fileSize: MAX_FILE_BYTES, files: MOST_FILES, fields: 10, fieldSize: MAX_JSON_BYTES },
};

function tooLarge(what: string): Error {
  const remedy = 'Send large files one at a time, or clip the layers to the corridor.';
  const message = `${what} is over the limit of ${megabytes(MAX_FILE_BYTES)}. ${remedy}`;
  return Object.assign(new Error(message), { statusCode: 413 });
}

async function spool(request: FastifyRequest, nextPath: () => string): Promise<Received> {
  const received: Received = { files: [] };
  let bytesLeft = MOST_REQUEST_BYTES;
  for await (const part of request.parts()) {
    // A name is only ever a label. The bytes go to a path of our own.
    const name = part.type === 'file' ? (part.filename ?? '').replace(/\p{Cc}/gu, '') : part.fieldname;
    const file = { path: nextPath(), name: name || part.fieldname };
    if (part.type === 'file') {
      part.file.once('limit', () => part.file.destroy(tooLarge(file.name)));
      const counted = async function* (chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
        for await (const chunk of chunks) {
          if ((bytesLeft -= chunk.length) < 0) throw tooLarge('The upload');
          yield chunk;
        }
      };
      await pipeline(part.file, counted, createWriteStream(file.path));
    } else if (part.fieldname === 'study') {
      await writeFile(file.path, typeof part.value === 'string' ? part.value : JSON.stringify(part.value));
    } else
      throw new InputError(`The form field "${part.fieldname}" is not known. Send files, and the study as "study".`);

    if (part.fieldname === 'study') received.study = file;
    else if (received.files.some((other) => other.name === file.name)) {
      throw new InputError(`Two files are named ${file.name}. Rename one, in the study too.`);
    } else received.files.push(file);
  }
  return received;
}

/** Spools a multipart request to temporary files, which last as long as `use` runs. */
export function withFiles<T>(request: FastifyRequest, use: (received: Received) => Promise<T>): Promise<T> {
  if (!request.isMultipart()) throw new InputError('Send the files as multipart/form-data.');
  if (Number(request.headers['content-length']) > MOST_REQUEST_BYTES) throw tooLarge('The upload');
  return withScratch(async (nextPath) => {
    const received = await spool(request, nextPath).catch((error: NodeJS.ErrnoException & { statusCode?: number }) => {
      // A browser reads no answer until it has sent everything.
      request.raw.unpipe().resume();
      if (error.code === 'FST_FILES_LIMIT') throw new InputError(`Send at most ${MOST_FILES} files at once.`);
      if (error instanceof InputError || error.statusCode || error.errno) throw error;
      throw new InputError(`The upload was cut short or malformed (${error.message}). Send it again.`);
    });
    return use(received);
  });
}
