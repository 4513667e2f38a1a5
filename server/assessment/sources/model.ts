import type { Part } from '../part.ts';
import type { SourceSetting } from '../alternative.ts';

export interface SourceModel {
  part: Part;
}

export const prepareSources: (setting: SourceSetting) => SourceModel = () => ({ part: {} });
