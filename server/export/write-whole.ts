import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../input-error.ts';

/** Has `write` fill a file beside `target`, then moves it there: a failure leaves any earlier file as it was. */
export async function writeWhole<T>(target: string, write: (filePath: string) => Promise<T>): Promise<T> {
  let staging: string | undefined;
  try {
    const folder = path.dirname(path.resolve(target));
    await mkdir(folder, { recursive: true });
    staging = await mkdtemp(path.join(folder, '.writing-'));
    const filePath = path.join(staging, 'file');
    const result = await write(filePath);
    await rename(filePath, target);
    return result;
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    const remedy = 'Name a file in a folder that you can write to, and close any program that has it open.';
    throw new InputError(`Cannot write ${target} (${code}). ${remedy}`);
  } finally {
    if (staging) await rm(staging, { recursive: true, force: true });
  }
}
