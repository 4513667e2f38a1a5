import type { SourceSetting } from '../alternative.ts';
import type { Assessed } from '../assessed.ts';
import type { Findings } from '../part.ts';
import type { Crossing } from './crossings.ts';
import type { Source } from './source.ts';
import type { Facility } from './stationary.ts';

export interface Gathered {
  crossings: Crossing[];
  horns: Source[];
  /** One for each crossing. */
  bells: (Source | null)[];
  facilities: Facility[];
  roadways: Source[];
}

export const sourceFindings: (
  gathered: Gathered,
  results: readonly Assessed[],
  setting: SourceSetting,
) => Partial<Findings> = () => ({});
