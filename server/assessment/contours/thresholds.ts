// What the noise contours of an alternative stand for.
import { CATEGORIES, metricOf, type Category } from '../../acoustics/criteria.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import type { Xy } from '../../corridor/plane.ts';
import type { NoiseModel } from '../alternative.ts';
import type { OnsetsDba } from '../existing/judge.ts';
import type { Listener } from '../placement.ts';
import type { Contour } from '../results.ts';

/** A contour holds the ground where the project's level is at or over its threshold. */
export interface Threshold {
  fields: Omit<Contour, 'geometry' | 'shielded' | 'metric'> & { metric: Metric };
  /** Null where there is no existing level to judge by. Without a listener, the ground is open. */
  onsetAt: (at: Xy, listener: Listener | null) => number | null;
  /** Null if the onset varies by place. */
  uniformDba: number | null;
  leastDba: number;
  /** One that is nowhere higher, so that its contour holds this one's. */
  within?: Threshold;
}

/** Whether the search for a category's contours has met places that have an existing level, and places that lack one. */
export type Coverage = Record<Category, { some: boolean; gaps: boolean }>;

const LEVEL_STEPS_DBA = [45, 50, 55, 60, 65, 70, 75, 80, 85, 90];
/** A horn or a yard may carry a level contour past the tracks' study area, but the methods say little beyond this. */
const FARTHEST_LEVEL_FT = 5280;

function impactThresholds({ judge }: NoiseModel, category: Category, coverage: Coverage[Category]): Threshold[] {
  const uniform = judge.uniformOnsets(category);
  const leastDba = uniform?.moderateDba ?? judge.leastOnsetDba(category);
  coverage.some = uniform !== null;
  coverage.gaps = leastDba === null;
  if (leastDba === null) return [];

  // Each sample asks for both classes in turn.
  let last: { at: Xy; listener: Listener | null; onsets: OnsetsDba | null } | undefined;
  const onsetsAt = (at: Xy, listener: Listener | null): OnsetsDba | null => {
    if (last?.at !== at || last.listener !== listener)
      last = { at, listener, onsets: judge.onsetsAt(at, category, listener) };
    coverage[last.onsets ? 'some' : 'gaps'] = true;
    return last.onsets;
  };
  const [moderate, severe] = (['moderate', 'severe'] as const).map((kind): Threshold => {
    const uniformDba = uniform?.[`${kind}Dba`] ?? null;
    return {
      fields: { kind, category, metric: metricOf(category), levelDba: uniformDba },
      onsetAt: (at, listener) => uniformDba ?? onsetsAt(at, listener)?.[`${kind}Dba`] ?? null,
      uniformDba,
      leastDba: uniformDba ?? leastDba,
    };
  });
  return [moderate, { ...severe, within: moderate }];
}

function levelThresholds({ paths, sources, studyAreaFt }: NoiseModel): Threshold[] {
  const fits = (levelDba: number): boolean =>
    paths.reachFt('Ldn', levelDba) <= studyAreaFt &&
    sources.all.every((source) => source.reachFt('Ldn', levelDba) <= Math.max(studyAreaFt, FARTHEST_LEVEL_FT));
  const steps: Threshold[] = [];
  for (const levelDba of LEVEL_STEPS_DBA.filter(fits)) {
    const fields = { kind: 'level', category: null, metric: 'Ldn', levelDba } as const;
    steps.push({ fields, onsetAt: () => levelDba, uniformDba: levelDba, leastDba: levelDba, within: steps.at(-1) });
  }
  return steps;
}

/** Each comes after the one that holds it. */
export function thresholdsOf(model: NoiseModel): { thresholds: Threshold[]; coverage: Coverage } {
  const unknown = (): Coverage[Category] => ({ some: false, gaps: false });
  const coverage = { 1: unknown(), 2: unknown(), 3: unknown() };
  const limits = model.judge.limits.map(
    ({ kind, label, metric, levelDba, onsetAt, uniformOnsetDba, leastOnsetDba }): Threshold => ({
      fields: { kind, category: null, metric, levelDba: levelDba ?? uniformOnsetDba, label },
      onsetAt: (at, listener) => uniformOnsetDba ?? onsetAt(at, listener),
      uniformDba: uniformOnsetDba,
      leastDba: uniformOnsetDba ?? leastOnsetDba,
    }),
  );
  const impacts = CATEGORIES.flatMap((category) => impactThresholds(model, category, coverage[category]));
  return { thresholds: [...impacts, ...levelThresholds(model), ...limits], coverage };
}
