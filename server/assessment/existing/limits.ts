import type { Level } from '../../acoustics/decibels.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import type { Xy } from '../../corridor/plane.ts';
import type { Assessed } from '../assessed.ts';
import type { Findings } from '../part.ts';
import type { Listener } from '../placement.ts';
import { metricOf } from '../../acoustics/criteria.ts';
import type { SoundModel } from '../alternative.ts';
import { listen } from '../sources/listening.ts';
import type { Heard, Today } from './today.ts';

/** A test of another agency, as the project level that meets it. */
export interface Limit {
  kind: 'stb' | 'fhwa';
  label: string;
  metric: Metric;
  /** Null where the test is of an increase, or may be. */
  levelDba: number | null;
  onsetAt: (at: Xy, listener?: Listener | null) => number | null;
  /** Null where the onset varies by place. */
  uniformOnsetDba: number | null;
  leastOnsetDba: number;
}

/** Criteria that are applied beside the manuals' own. */
export interface OtherCriteria {
  limits: Limit[];
  /** For a located site in the study area. */
  assess: (result: Assessed) => void;
  finish: (results: readonly Assessed[]) => Partial<Findings>;
}

/** The lowest existing level that a limit may have to reckon with, in a metric. Infinity if there is none. */
export type Quietest = (metric: Metric) => number;

/** A site in a metric that need not be its category's. It is then heard where that metric is loudest. */
export function heardIn(
  result: Assessed,
  metric: Metric,
  model: SoundModel,
  today: Today,
): { projectDba: Level; heard: Heard | null } {
  const { site, receiver } = result;
  if (!site.outline || (site.category && metricOf(site.category) === metric))
    return { projectDba: receiver.projectDba, heard: today.of(result, metric, receiver.projectDba) };
  const { at, levelDba } = listen(model, site, site.outline, metric);
  return { projectDba: levelDba, heard: today.of(result, metric, levelDba, at) };
}
