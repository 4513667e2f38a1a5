import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

/** Gives paths in a folder that is removed after the current file or suite. */
export function useScratch() {
  let folder;
  afterAll(() => folder && rmSync(folder, { recursive: true, force: true }));
  return (...parts) => path.join((folder ??= mkdtempSync(path.join(tmpdir(), 'wayside-test-'))), ...parts);
}
