import path from 'node:path';
import { layerUses } from '../../server/study/layer-uses.ts';
import { studyOnDisk } from './api.ts';
import { ROOT } from './needs.ts';

/** The sample town with its first alternative alone, which runs in a third of the time of the whole. */
export function throughTown() {
  const { study, files } = studyOnDisk(path.join(ROOT, 'data/sample/study.json'));
  study.alternatives.length = 1;
  return { study, files: Object.fromEntries(layerUses(study).map(({ spec }) => [spec.file, files[spec.file]])) };
}
