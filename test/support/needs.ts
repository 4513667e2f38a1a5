import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const sharedPath = (relative = '') => path.join(ROOT, '..', 'shared', relative);

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe', 'msedge.exe'];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = folders.flatMap((folder) => names.map((name) => path.join(folder, name)));
  return [process.env.CHROMIUM_PATH, ...candidates].find((file) => file && existsSync(file));
}
export const CHROMIUM = findChromium();

/** What a suite may need beyond Node, and what to say when it is absent. */
const NEEDS = {
  shared: { met: existsSync(sharedPath('real')), lack: 'the reference data is not in ../shared' },
  postgres: { met: Boolean(process.env.TEST_DATABASE_URL), lack: 'TEST_DATABASE_URL names no PostgreSQL + PostGIS' },
  chromium: { met: Boolean(CHROMIUM), lack: 'no Chromium on PATH or in CHROMIUM_PATH' },
};

/** A suite that runs when its needs are met, and otherwise is skipped under a title that says why. */
export function describeWith(needs, title, body) {
  const lacks = [needs].flat().flatMap((need) => (NEEDS[need].met ? [] : [NEEDS[need].lack]));
  if (lacks.length === 0) describe(title, body);
  else describe.skip(`${title} (not run: ${lacks.join('; ')})`, body);
}
