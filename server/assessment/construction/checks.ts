// A receiver's recorded levels, each beside its limit. The column, the list, the counts and the trace all read these.
import { NOISE_METRICS } from '../../acoustics/construction/noise.ts';
import type { Effect } from './limits.ts';
import type { Shared, Working, WorkPath } from './recorded.ts';

export const CONCERNS = ['day noise', 'night noise', '30-day noise', 'damage', 'annoyance'] as const;
export type Concern = (typeof CONCERNS)[number];

export interface Check {
  concern: Concern;
  effect: Effect;
  measure: string;
  phase: string;
  /** What makes the most of it. */
  machine: string;
  path: WorkPath;
  level: number;
  limit: number;
  isOver: boolean;
}

export function checksOf(
  working: NonNullable<Working['construction']>,
  shared: NonNullable<Shared['construction']>,
): Check[] {
  return working.phases.flatMap(({ phase: position, noise, damage, annoyance }) => {
    const { name: phase, shakers, noise: emitted } = shared.phases[position];
    const checks = (working.noise?.limits ?? []).flatMap(({ metric, value: limit }, i): Check[] => {
      const found = noise?.levels[i];
      if (!found) return [];
      const [loudest] = (emitted[metric] ?? [])
        .map(({ machine, levelDba }) => ({ machine: machine.title, path: noise.paths[machine.range], levelDba }))
        .sort((a, b) => b.levelDba + b.path.changeDb - a.levelDba - a.path.changeDb);
      const { machine, path } = loudest;
      const { levelDba: level, isOver } = found;
      const measure = NOISE_METRICS[metric];
      return [{ concern: CONCERNS[i], effect: 'noise', measure, phase, machine, path, level, limit, isOver }];
    });
    const shaken = (
      effect: 'damage' | 'annoyance',
      path: WorkPath & { shaker: number; isOver: boolean },
      measure: string,
      [level, limit]: number[],
    ): void => {
      const machine = shakers[path.shaker].title;
      checks.push({ concern: effect, effect, measure, phase, machine, path, level, limit, isOver: path.isOver });
    };
    if (damage && working.damage) {
      const measure = `Peak velocity, class ${working.damage.class}${working.damage.assumed ? ' (assumed)' : ''}`;
      shaken('damage', damage, measure, [damage.ppvInPerS, working.damage.limitInPerS]);
    }
    if (annoyance && working.annoyance) {
      const measure = working.annoyance.building ? 'Vibration indoors' : 'Ground vibration';
      shaken('annoyance', annoyance, measure, [annoyance.levelVdb, working.annoyance.limitVdb]);
    }
    return checks;
  });
}

/** For each concern, the phase in which it is worst. */
export const worstChecks = (checks: readonly Check[]): Check[] =>
  CONCERNS.flatMap((concern) =>
    checks
      .filter((check) => check.concern === concern)
      .sort((a, b) => b.level - a.level)
      .slice(0, 1),
  );
