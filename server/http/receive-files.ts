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
const MOST_REQUEST_BYTES = 4 * MAX_FILE_BYTES;

export const MULTIPART_OPTIONS = {
  preservePath: true,
  throwFileSizeLimit: false,
  limits: { fileSize: MAX_FILE_BYTES, files: MOST_FILES, fields: 10, fieldSize: MAX_JSON_BYTES },
};

const tooLarge = (what: string, limitBytes: number): Error =>
  Object.assign(new Error(`${what} is over the limit of ${megabytes(limitBytes)}. Clip the layers to the corridor.`), {
    statusCode: 413,
  });

async function spool(request: FastifyRequest, nextPath: () => string): Promise<Received> {
  const received: Received = { files: [] };
  for await (const part of request.parts()) {
    // A name is only ever a label. The bytes go to a path of our own.
    const name = part.type === 'file' ? (part.filename ?? '').replace(/\p{Cc}/gu, '') : part.fieldname;
    const file = { path: nextPath(), name: name || part.fieldname };
    if (part.type === 'file') {
      part.file.once('limit', () => part.file.destroy(tooLarge(file.name, MAX_FILE_BYTES)));
      await pipeline(part.file, createWriteStream(file.path));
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
  if (Number(request.headers['content-length']) > MOST_REQUEST_BYTES) throw tooLarge('The upload', MOST_REQUEST_BYTES);
  return withScratch(async (nextPath) => {
    const received = await spool(request, nextPath).catch((error: Error & { statusCode?: number; errno?: number }) => {
      if (error instanceof InputError || error.statusCode || error.errno) throw error;
      throw new InputError(`The upload was cut short or malformed (${error.message}). Send it again.`);
    });
    return use(received);
  });
}
