import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** Lends paths for temporary files, and removes the files afterwards. */
export async function withScratch<T>(use: (nextPath: () => string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(path.join(tmpdir(), 'wayside-'));
  let files = 0;
  try {
    return await use(() => path.join(folder, String(++files)));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
