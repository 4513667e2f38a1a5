import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe } from 'vitest';
import { hasOwnPostgres } from './own-postgres.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const sharedPath = (relative = '') => path.join(ROOT, '..', 'shared', relative);

function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.flatMap((folder) => names.map((name) => path.join(folder, name))).find((file) => existsSync(file));
}
export const CHROMIUM =
  process.env.CHROMIUM_PATH ??
  // The same engine, without the cost of a browser's windows.
  onPath('chromium-headless-shell') ??
  onPath('chromium', 'chromium-browser', 'google-chrome', 'chrome.exe', 'msedge.exe');

/** What a suite may need beyond Node, and what to say when it is absent. */
const NEEDS = {
  shared: { met: existsSync(sharedPath('real')), lack: 'the reference data is not in ../shared' },
  postgres: { met: Boolean(process.env.TEST_DATABASE_URL), lack: 'TEST_DATABASE_URL names no PostgreSQL + PostGIS' },
  postgresPrograms: { met: hasOwnPostgres, lack: "Debian's PostgreSQL and PostGIS are not installed" },
  prlimit: { met: Boolean(onPath('prlimit')), lack: "Linux's prlimit is not on PATH" },
  chromium: { met: Boolean(CHROMIUM), lack: 'no Chromium on PATH or in CHROMIUM_PATH' },
  gdal: { met: Boolean(onPath('ogrinfo', 'ogrinfo.exe')), lack: "GDAL's ogrinfo is not on PATH" },
  poppler: { met: Boolean(onPath('pdftotext', 'pdftotext.exe')), lack: "Poppler's pdftotext is not on PATH" },
};

/** A suite that runs when its needs are met, and otherwise is skipped under a title that says why. */
export function describeWith(needs, title, body) {
  const lacks = [needs].flat().flatMap((need) => (NEEDS[need].met ? [] : [NEEDS[need].lack]));
  if (lacks.length === 0) describe(title, body);
  else describe.skip(`${title} (not run: ${lacks.join('; ')})`, body);
}
