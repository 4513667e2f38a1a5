import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../input-error.ts';
import type { LoadedFile } from './format.ts';
import { megabytes } from './limits.ts';
import type { SourceFile } from './types.ts';

const NOT_FOUND = 'there is no such file. Check its name and folder.';
const NOT_ALLOWED = 'there is no permission to read the file. Check its access rights.';
const REASONS: Record<string, string | undefined> = {
  ENOENT: NOT_FOUND,
  ENOTDIR: NOT_FOUND,
  ENAMETOOLONG: NOT_FOUND,
  ELOOP: NOT_FOUND,
  ERR_INVALID_ARG_VALUE: NOT_FOUND,
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EBUSY: 'another program has locked the file. Close it there and try again.',
};

export async function readBytes(file: SourceFile, maxBytes: number, remedy: string): Promise<Buffer> {
  try {
    const stats = await stat(file.path);
    if (!stats.isFile()) {
      const what = stats.isDirectory() ? 'a folder' : 'a device or a pipe';
      throw new InputError(`${file.name}: this is ${what}, not a file. Name the file itself.`);
    }
    if (stats.size > maxBytes) {
      throw new InputError(
        `${file.name}: the file is ${megabytes(stats.size)}, over the limit of ${megabytes(maxBytes)}. ${remedy}`,
      );
    }
    return await readFile(file.path);
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''];
    throw reason ? new InputError(`${file.name}: ${reason}`) : error;
  }
}

export async function loadFile(file: SourceFile, maxBytes: number, remedy: string): Promise<LoadedFile> {
  const bytes = await readBytes(file, maxBytes, remedy);
  if (bytes.length === 0) throw new InputError(`${file.name}: the file is empty. Save or copy it again.`);
  // The Windows rules take both kinds of slash.
  const { name: stem, ext } = path.win32.parse(file.name);
  return { ...file, bytes, stem, extension: ext.toLowerCase() };
}
