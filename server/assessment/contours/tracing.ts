// What tracing on open ground and tracing with shadows have in common.
import type { Level } from '../../acoustics/decibels.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import type { Precision } from '../../corridor/field-mesh.ts';
import type { Region } from '../../corridor/field-rings.ts';
import { seedsAround } from '../../corridor/field-seeds.ts';
import type { Xy } from '../../corridor/plane.ts';
import type { NoiseModel } from '../alternative.ts';
import type { Assessed } from '../assessed.ts';
import type { Hearer } from '../open-ground.ts';
import type { Listener } from '../placement.ts';
import type { Threshold } from './thresholds.ts';

export type Traced = Map<Threshold, Xy[][]>;

/** The margin where nothing is heard, or nothing can be judged. */
const SILENT_DB = -60;
/** This far under a threshold, a sample is plainly outside, and needs no closer look. */
export const PLAINLY_DB = 3;
/** Only an absurd source is heard so far. */
const FARTHEST_FT = 528_000;

export const marginOver = (levelDba: Level, onsetDba: number | null): number =>
  levelDba === null || onsetDba === null ? SILENT_DB : Math.max(SILENT_DB, levelDba - onsetDba);

export function marginAt(threshold: Threshold, at: Xy, levelDba: Level, listener: Listener | null): number {
  const atMostDb = marginOver(levelDba, threshold.leastDba);
  return atMostDb < -PLAINLY_DB ? atMostDb : marginOver(levelDba, threshold.onsetAt(at, listener));
}

export const floorOf = (thresholds: readonly Threshold[]): number =>
  Math.min(...thresholds.map(({ leastDba }) => leastDba));

/** Traces the thresholds of each metric together, so that they share their samples. */
export function byMetric(
  thresholds: readonly Threshold[],
  trace: (some: Threshold[], metric: Metric) => Xy[][][],
): Traced {
  return new Map(
    (['Ldn', 'Leq'] as const).flatMap((metric) => {
      const some = thresholds.filter(({ fields }) => fields.metric === metric);
      return some.length > 0 ? trace(some, metric).map((rings, i) => [some[i], rings] as const) : [];
    }),
  );
}

export const regionsOf = (thresholds: readonly Threshold[], precision: (threshold: Threshold) => Precision): Region[] =>
  thresholds.map((threshold) => ({
    ...precision(threshold),
    within:
      threshold.within && thresholds.includes(threshold.within) ? thresholds.indexOf(threshold.within) : undefined,
  }));

export const soundingLines = ({ tracks, sources }: NoiseModel): Xy[][] => [
  ...tracks.flatMap(({ open }) => open.items.map(({ line }) => line)),
  // A horn sounds along a track, which is here already.
  ...sources.all.flatMap(({ kind, lines }) => (kind === 'horn' ? [] : lines)),
];

/** Seeds around every track and source, out to where the project is plainly under a level. None if it never reaches it. */
export function seedsFor(
  model: NoiseModel,
  { metric, floorDba, hearer }: { metric: Metric; floorDba: number; hearer: Hearer },
  spacingFt: number,
): Xy[] {
  const reachFt = model.sources.reachFt(metric, floorDba, hearer);
  return reachFt === 0 ? [] : seedsAround(soundingLines(model), Math.min(reachFt, FARTHEST_FT), spacingFt);
}

/** A site that has a verdict, and the point at which it got it. */
export interface Judged {
  at: Xy;
  result: Assessed;
}

/** The sites that some thresholds of one metric could give a verdict. */
export const judgedBy = (thresholds: readonly Threshold[], judged: readonly Judged[]): Judged[] =>
  judged.filter(({ result: { site } }) =>
    thresholds.some(({ fields: { category, kind } }) => (category ? category === site.category : kind !== 'level')),
  );

/** Loudest first: of sites at one point, the first stands. */
export const judgedOf = (results: readonly Assessed[], { plane }: NoiseModel): Judged[] =>
  results
    .filter(({ receiver }) => receiver.impact !== 'not-assessed')
    .sort((a, b) => (b.receiver.projectDba ?? 0) - (a.receiver.projectDba ?? 0))
    .map((result) => ({ at: plane.toXy([result.receiver.lon ?? NaN, result.receiver.lat ?? NaN]), result }));
