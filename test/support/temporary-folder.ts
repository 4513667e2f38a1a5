import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** Gives the tests, and the processes that they start, one temporary folder that goes when they end. */
export default function setup() {
  const folder = mkdtempSync(path.join(tmpdir(), 'wayside-'));
  Object.assign(process.env, { TMPDIR: folder, TEMP: folder });
  return () => rmSync(folder, { recursive: true, force: true });
}
