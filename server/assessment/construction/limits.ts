// Every limit that construction is held to, and how far each phase carries to it over open ground.
import { NOISE_CLASSES, noiseLimits, type NoiseClass } from '../../acoustics/construction/noise-limits.ts';
import { NOISE_METRICS, noiseLevelDba, noiseReachFt, type NoiseMetric } from '../../acoustics/construction/noise.ts';
import {
  annoyanceReachFt,
  DAMAGE_CLASS_NAMES,
  DAMAGE_CLASSES,
  damageReachFt,
} from '../../acoustics/construction/vibration.ts';
import { shown } from '../../acoustics/term.ts';
import { ASSUMED_BUILDING, buildingDb, buildingTitle } from '../../acoustics/vibration/building.ts';
import { limitOf, VIBRATION_USES, type VibrationUse } from '../../acoustics/vibration/criteria.ts';
import type { PhaseModel, Rules, Shaker } from './model.ts';

export const EFFECTS = ['noise', 'damage', 'annoyance'] as const;
export type Effect = (typeof EFFECTS)[number];

export const UNITS = { noise: 'dBA', damage: 'in/s', annoyance: 'VdB' } as const;

export interface Limit {
  effect: Effect;
  /** Of noise. */
  metric?: NoiseMetric;
  measure: string;
  value: number;
  appliesTo: string;
  /** How far the machines of one range reach alone or, with none named, all standing together. Null if none counts. */
  reachFt: (phase: PhaseModel, range?: number) => number | null;
}

export const annoyanceLimitVdb = (use: VibrationUse, { events }: Rules): number =>
  limitOf(use, 'vibration', events) as number;

const grouped = <T>(items: readonly T[], keyOf: (item: T) => string | number): T[][] =>
  [...new Set(items.map(keyOf))].map((key) => items.filter((item) => keyOf(item) === key));

function farthest(
  { shakers }: PhaseModel,
  range: number | undefined,
  reachFt: (shaker: Shaker) => number,
): number | null {
  const reachesFt = shakers.filter((shaker) => (range ?? shaker.range) === shaker.range).map(reachFt);
  return reachesFt.length > 0 ? Math.max(...reachesFt) : null;
}

function ofNoise(rules: Rules): Limit[] {
  const byClass = NOISE_CLASSES.flatMap((use: NoiseClass) =>
    noiseLimits(use, rules).map((limit) => ({ use, ...limit })),
  );
  return grouped(byClass, ({ metric, value }) => `${metric} ${value}`).map((alike) => {
    const [{ metric, value }] = alike;
    return {
      effect: 'noise',
      metric,
      measure: NOISE_METRICS[metric],
      value,
      appliesTo: alike.map(({ use }) => use).join(', '),
      reachFt: ({ noise }, range) => {
        const emissions = (noise[metric] ?? []).filter(({ machine }) => (range ?? machine.range) === machine.range);
        const levelDba = noiseLevelDba(emissions, () => 0);
        return levelDba === null ? null : noiseReachFt(levelDba, value, rules.groundFactor);
      },
    };
  });
}

const ofDamage = (): Limit[] =>
  DAMAGE_CLASS_NAMES.map((name) => {
    const { limitInPerS } = DAMAGE_CLASSES[name];
    return {
      effect: 'damage',
      measure: 'Peak velocity',
      value: limitInPerS,
      appliesTo: `class ${name} buildings`,
      reachFt: (phase, range) => farthest(phase, range, ({ ppvInPerS }) => damageReachFt(ppvInPerS.value, limitInPerS)),
    };
  });

function ofAnnoyance(rules: Rules): Limit[] {
  const limitFor = (use: VibrationUse): number => annoyanceLimitVdb(use, rules);
  const gainDb = rules.buildingAdjustments ? buildingDb(ASSUMED_BUILDING) : 0;
  return grouped(VIBRATION_USES, limitFor).map((uses) => ({
    effect: 'annoyance',
    measure: rules.buildingAdjustments ? `Vibration indoors (${buildingTitle(ASSUMED_BUILDING)})` : 'Ground vibration',
    value: limitFor(uses[0]),
    appliesTo: uses
      .map((use) => use.replace('-', ' '))
      .sort()
      .join(', '),
    reachFt: (phase, range) =>
      farthest(phase, range, ({ vibrationVdb }) => annoyanceReachFt(vibrationVdb.value + gainDb, limitFor(uses[0]))),
  }));
}

export const limitsOf = (rules: Rules): Limit[] => [...ofNoise(rules), ...ofDamage(), ...ofAnnoyance(rules)];

export const limitLabel = ({ effect, measure, value, appliesTo }: Limit): string =>
  `${measure}, ${shown(value)} ${UNITS[effect]}: ${appliesTo}`;
