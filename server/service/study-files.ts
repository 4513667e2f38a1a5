// Which file stands for each layer that a study names.
import type { BoundLayer } from '../../db/layers.ts';
import type { SourceFile } from '../import/types.ts';
import { InputError } from '../input-error.ts';
import { layerUses, uploadFor, type LayerUse } from '../study/layer-uses.ts';
import type { Study } from '../study/schema.ts';
import { someOf } from '../words.ts';
import type { StoredFile } from './uploads.ts';

/** A file on disk, or an upload. */
export type StudyFileSource = SourceFile | StoredFile;

export interface MatchedLayer extends LayerUse {
  file: StudyFileSource;
  /** Set if the study has this very layer already. */
  layerId?: string;
}

export const missingFiles = (study: Study, present: readonly { key: string }[]): string[] => [
  ...new Set(layerUses(study).flatMap(({ key, spec }) => (present.some((each) => each.key === key) ? [] : spec.file))),
];

export const missingFilesError = (missing: readonly string[]): InputError =>
  new InputError(
    `The study names files that were not uploaded: ${missing.join(', ')}. Upload them, each under that name.`,
  );

/** A file that was sent replaces the stored one of its name. Layers that have neither are left out. */
export function matchFiles(
  study: Study,
  sent: readonly StudyFileSource[],
  stored: readonly BoundLayer[],
): { layers: MatchedLayer[]; unusedFiles: string[] } {
  const names = sent.map(({ name }) => name);
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated) throw new InputError(`Two files are named ${repeated}. Rename one, in the study too.`);

  const uses = layerUses(study);
  const layers = uses.flatMap((use): MatchedLayer[] => {
    // A shapefile's loose parts have become a zip by now.
    const asNamed = /\.shp$/i.test(use.spec.file) ? names.map((each) => each.replace(/\.zip$/i, '.shp')) : names;
    const name = uploadFor(use.spec.file, study, asNamed);
    const earlier = stored.find((bound) => bound.file === use.spec.file);
    const file =
      sent.find((_file, i) => asNamed[i] === name) ??
      (earlier && { id: earlier.uploadId, name: earlier.file, sha256: earlier.sha256 });
    if (!file) return [];
    const same = stored.find(({ key, uploadId }) => key === use.key && 'id' in file && uploadId === file.id);
    return [{ ...use, file, layerId: same?.layerId }];
  });

  const unusedFiles = sent.filter((file) => !layers.some((layer) => layer.file === file)).map(({ name }) => name);
  if (sent.length > 0 && unusedFiles.length === sent.length) {
    const named = [...new Set(uses.map(({ spec }) => spec.file))].join(', ');
    throw new InputError(
      `The study does not name ${someOf(unusedFiles)}. Its files are ${named}. Rename the upload, or change "file" in the study.`,
    );
  }
  return { layers, unusedFiles };
}
