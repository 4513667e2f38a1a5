import { stat } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { WhatIf } from '../assessment/what-if.ts';
import { totalCounts } from '../export/counts.ts';
import { readLayer, type ImportedLayer } from '../import/index.ts';
import { InputError } from '../input-error.ts';
import { layerUses, readOptionsOf } from '../study/layer-uses.ts';
import { openStudyFile } from '../study/study-file.ts';
import { count } from '../words.ts';
import { countLines, print, printError } from './terminal.ts';

/** Editors and shared drives differ in what they announce, so the files are looked at instead. */
const POLL_MS = 200;

/** Changes when a file does, or any loose part of a shapefile. */
async function stampOf(file: string): Promise<string> {
  const stem = file.slice(0, -path.extname(file).length);
  const parts = /\.shp$/i.test(file) ? ['dbf', 'prj', 'cpg', 'DBF', 'PRJ', 'CPG'].map((part) => `${stem}.${part}`) : [];
  const stats = await Promise.all([file, ...parts].map((each) => stat(each).catch(() => undefined)));
  return stats.map((each) => `${each?.mtimeMs} ${each?.size}`).join();
}

class Watcher {
  readonly #studyPath: string;
  readonly #whatIf = new WhatIf();
  #stamps = new Map<string, string>();
  #kept = new Map<string, { from: string; layer: ImportedLayer }>();

  constructor(studyPath: string) {
    this.#studyPath = studyPath;
  }

  async hasChanged(): Promise<boolean> {
    for (const [file, stamp] of this.#stamps) if ((await stampOf(file)) !== stamp) return true;
    return false;
  }

  async report(): Promise<string> {
    const beganMs = performance.now();
    this.#stamps = new Map([[this.#studyPath, await stampOf(this.#studyPath)]]);
    const { study, files } = await openStudyFile(this.#studyPath);
    for (const file of files) this.#stamps.set(file.path, await stampOf(file.path));
    const kept = new Map<string, { from: string; layer: ImportedLayer }>();
    for (const { key, spec, role } of layerUses(study)) {
      const file = files.find(({ name }) => name === spec.file);
      if (!file || kept.has(key)) continue;
      const [from, known] = [this.#stamps.get(file.path) ?? '', this.#kept.get(key)];
      kept.set(key, known?.from === from ? known : { from, layer: await readLayer(file, readOptionsOf(spec, role)) });
    }
    this.#kept = kept;
    const outcomes = this.#whatIf.assess(study, new Map([...kept].map(([key, { layer }]) => [key, layer])));
    const assessed = count(
      outcomes.reduce((sum, { assessedCount }) => sum + assessedCount, 0),
      'site',
    );
    return [
      ...outcomes.flatMap(({ model, totals }) => ['', model.name, ...countLines(totalCounts(model.method, totals))]),
      `\nAssessed ${assessed} in ${((performance.now() - beganMs) / 1000).toFixed(1)} s. Waiting for a change...`,
    ].join('\n');
  }
}

export async function watchCommand(studyPath: string): Promise<void> {
  const watcher = new Watcher(studyPath);
  printError('These are totals only. "wayside assess" gives the warnings that bear on them. Press Ctrl+C to stop.');
  print(await watcher.report());
  for (;;) {
    await sleep(POLL_MS);
    try {
      if (await watcher.hasChanged()) print(await watcher.report());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const problem of error.problems) printError(`Error: ${problem}`);
    }
  }
}
