import { createReadStream } from 'node:fs';
import { toPages } from '../../db/pages.ts';
import { assess } from '../assessment/assess.ts';
import { prepare } from '../assessment/prepare.ts';
import type { OnProgress } from '../assessment/results.ts';
import { writeBundle } from '../export/bundle/write.ts';
import { bundleLooseParts, type ImportedLayer } from '../import/index.ts';
import { zipped } from '../service/import-study.ts';
import { withScratch } from '../service/scratch.ts';
import { layerKey, layerUses, readOptionsOf } from '../study/layer-uses.ts';
import { withPins } from '../study/pins.ts';
import type { StudyFile } from '../study/study-file.ts';

/** The bundle that importing a study file, running it once and exporting it would give. */
export async function bundleFromFile(
  { study, files }: StudyFile,
  imported: ReadonlyMap<string, ImportedLayer>,
  filePath: string,
  onProgress: OnProgress,
): Promise<void> {
  const createdAt = new Date().toISOString();
  const pins = prepare(study, imported).alternatives.map(({ tracks }) => tracks.map(({ alignment }) => alignment.pin));
  const document = withPins(study, pins);
  const ready = prepare(document, imported);
  const { summary, alternatives } = assess(ready, onProgress);

  const uses = new Map(layerUses(study).map((use) => [use.key, use]));
  const layers = [...uses.values()].map(({ key, spec, role }) => {
    const { features, ...header } = imported.get(key) as ImportedLayer;
    const upload = files.findIndex(({ name }) => name === spec.file);
    return {
      file: spec.file,
      upload,
      options: readOptionsOf(spec, role),
      header,
      featureCount: features.length,
      features: () => toPages(features),
    };
  });
  const used = new Set(ready.land.usedBuildings);
  const buildings =
    (study.layers.buildings && imported.get(layerKey(study.layers.buildings, 'buildings'))?.features) ?? [];
  const run = {
    ...{ number: 1, studyRevision: 1, document, waysideVersion: summary.waysideVersion, summary },
    ...{ createdAt, finishedAt: new Date().toISOString(), layers: [...layers.keys()] },
    unusedBuildings: [...buildings.keys()].filter((i) => !used.has(i)),
    alternatives: alternatives.map(({ tracks, shared, contours, drawing, features, tables, receivers }) => ({
      tracks,
      shared,
      drawn: () => JSON.stringify({ contours, drawing, features, tables }),
      receivers: () => toPages(receivers),
    })),
  };
  await withScratch(async (nextPath) => {
    const uploads = [];
    for (const file of files) {
      const { name, path } = /\.shp$/i.test(file.name) ? await zipped(file, nextPath, bundleLooseParts) : file;
      uploads.push({ name, bytes: () => createReadStream(path) });
    }
    await writeBundle(filePath, { study: { document, revision: 1, layers: run.layers }, uploads, layers, runs: [run] });
  });
}
