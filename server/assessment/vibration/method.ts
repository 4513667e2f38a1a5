import type { Outline } from '../../corridor/outline.ts';
import type { Assessed } from '../assessed.ts';
import type { Findings } from '../part.ts';
import type { VibrationSite } from './site.ts';

/** The General Assessment, screening or Davis's method. */
export interface Method {
  /** Fills in a sensitive site's columns and working, and returns the sentences of its note. */
  assess: (result: Assessed, site: VibrationSite, outline: Outline) => string[];
  finish: (results: readonly Assessed[]) => Partial<Findings>;
}
