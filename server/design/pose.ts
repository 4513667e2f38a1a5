// Turns an alternative into a problem for the search.
import { toEnergy } from '../acoustics/decibels.ts';
import type { NoiseModel } from '../assessment/alternative.ts';
import { blankResult, type Assessed } from '../assessment/assessed.ts';
import { noisePart } from '../assessment/noise.ts';
import type { Prepared } from '../assessment/prepare.ts';
import type { OnProgress, Receiver } from '../assessment/results.ts';
import { wallRulesOf, type WallRules } from '../study/parts/wall-design.ts';
import { keptWall, modelWithWalls, type Drawn } from './barriers.ts';
import { obstaclesOf } from './obstacles.ts';
import { paced } from './paced.ts';
import { MARGIN, Problem, type Goal, type Need } from './problem.ts';
import { WORTH } from './result.ts';
import { energyOf, SiteFormer } from './site-form.ts';
import { heightsOf, laySlots } from './slots.ts';

export interface Posed {
  problem: Problem;
  /** The alternative with the walls that are kept, and no others. */
  model: NoiseModel;
  kept: Drawn[];
  /** Every site as that model assesses it, and those that are the problem's, in its order. */
  before: Assessed[];
  sites: Assessed[];
}

function impactsToLeave({ impact }: Receiver, { target }: WallRules): Goal['impact'][] {
  if (target === 'no-severe') return impact === 'severe' ? ['severe'] : [];
  return impact === 'severe' ? ['severe', 'moderate'] : impact === 'moderate' ? ['moderate'] : [];
}

export const onsetDba = (receiver: Receiver, impact: Goal['impact']): number =>
  (impact === 'severe' ? receiver.severeDba : receiver.moderateDba) as number;

function needOf({ site, receiver }: Assessed, rules: WallRules, former: SiteFormer): Need {
  const levelDba = receiver.projectDba as number;
  const impacts = impactsToLeave(receiver, rules);
  const soughtDba = Math.min(levelDba - rules.minReductionDb, ...impacts.map((each) => onsetDba(receiver, each)));
  const voices = former.voicesOf(site, soughtDba - 0.1);
  const energy = energyOf(voices, () => 0);
  const weight = Math.max(1, receiver.units);
  const goals = impacts.map((impact) => ({
    impact,
    energy: energy * toEnergy(onsetDba(receiver, impact) - levelDba) * MARGIN,
    worth: weight * WORTH[impact],
  }));
  return { voices, energy, goals, units: receiver.units, weight };
}

export function pose(prepared: Prepared, position: number, onProgress: OnProgress): Posed {
  const given = prepared.alternatives[position];
  const rules = wallRulesOf(given.spec);
  const kept = given.paths.walls.filter(({ status }) => status === 'existing' || rules.keepProposed).map(keptWall);
  const model = modelWithWalls(given, kept);
  const half =
    (from: number): OnProgress =>
    ({ step, share }) =>
      onProgress({ step, share: from + share / 2 });

  onProgress({ step: 'Finding where walls can stand', share: 0 });
  const slots = laySlots(obstaclesOf(model, prepared.land.buildings()), rules);
  const noise = noisePart(model);
  const before = paced(prepared.land.placement().sites, 'Finding the impacts', half(0), (site) => {
    const result = blankResult(site);
    if (site.counted) noise.assess?.(result);
    return result;
  });
  const sites = before.filter(
    ({ receiver }) =>
      impactsToLeave(receiver, rules).length > 0 ||
      (rules.maxCostPerUnitUsd !== undefined && receiver.units > 0 && receiver.projectDba !== null),
  );
  const heightsFt = heightsOf(rules, model);
  const former = new SiteFormer(model, slots, heightsFt);
  const needs = paced(sites, 'Working out what each panel would do', half(0.5), (site) => needOf(site, rules, former));
  return { problem: new Problem(slots, heightsFt, needs, rules), model, kept, before, sites };
}
