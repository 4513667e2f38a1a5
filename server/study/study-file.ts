import path from 'node:path';
import { readJsonFile, readLayer, type ImportedLayer, type SourceFile } from '../import/index.ts';
import { layerUses, readOptionsOf } from './layer-uses.ts';
import { parseStudy } from './parse.ts';
import type { Study } from './schema.ts';

/** A study on disk, and the files that it names. */
export interface StudyFile {
  study: Study;
  files: SourceFile[];
}

export async function openStudyFile(studyPath: string): Promise<StudyFile> {
  const name = path.basename(studyPath);
  const study = parseStudy(await readJsonFile({ path: studyPath, name: studyPath }), name);
  const names = new Set(layerUses(study).map(({ spec }) => spec.file));
  // A study written on Windows opens anywhere.
  const resolve = (file: string): string => path.resolve(path.dirname(studyPath), file.replaceAll('\\', '/'));
  return { study, files: [...names].map((file) => ({ name: file, path: resolve(file) })) };
}

/** Imports each layer of a study once, by `layerKey`. */
export async function readLayers(
  { study, files }: StudyFile,
  onFile?: (name: string) => void,
): Promise<Map<string, ImportedLayer>> {
  const layers = new Map<string, ImportedLayer>();
  for (const { key, spec, role } of layerUses(study)) {
    const file = files.find(({ name }) => name === spec.file);
    if (!file || layers.has(key)) continue;
    onFile?.(file.name);
    layers.set(key, await readLayer(file, readOptionsOf(spec, role)));
  }
  return layers;
}
