// Holds a plan against the assessment itself, and makes good what the quick form got wrong.
import { toEnergy } from '../acoustics/decibels.ts';
import { blankResult, type Assessed } from '../assessment/assessed.ts';
import { mitigationParts } from '../assessment/mitigation/unmitigated.ts';
import { benefitFromDb } from '../study/parts/wall-design.ts';
import { drawPlan, modelWithWalls, type Drawn } from './barriers.ts';
import { onsetDba, type Posed } from './pose.ts';
import { MARGIN } from './problem.ts';
import type { Search } from './search.ts';
import { areSound, wallsOf } from './wall-rules.ts';

const MOST_ROUNDS = 8;
/** A site this close to the least that walls can leave it with, as a ratio of energies, has nothing more to try. */
const ALL_TRIED = 1.002;

/** Corrects the plan's view of one site. True if it had counted on a goal or a benefit that the site does not get. */
function correct(search: Search, site: number, before: Assessed, after: Assessed, round: number): boolean {
  const { plan } = search;
  const { needs, rules, benefitEnergy } = plan.problem;
  const levelDba = after.receiver.projectDba ?? -Infinity;
  const missedEnergies = needs[site].goals
    .slice(0, plan.met[site])
    .filter(({ impact }) => levelDba >= onsetDba(after.receiver, impact))
    .map(({ impact, energy }) => energy * toEnergy(levelDba - onsetDba(after.receiver, impact)));
  const shortDb = benefitFromDb(rules) - ((before.receiver.projectDba as number) - levelDba);
  if (plan.isBenefited(site) && shortDb > 0) missedEnergies.push(benefitEnergy[site] * toEnergy(shortDb));
  if (missedEnergies.length === 0) return false;
  // A wider margin each round keeps a site from creeping up to its onset for ever.
  const foundEnergy = Math.max(...missedEnergies) / MARGIN ** (2 * 3 ** round);
  // The error may lie in these panels alone, so a goal is given up only once all that could help has been tried.
  const headroom = plan.energies[site] / plan.leastEnergy(site);
  const mostEnergy = headroom > ALL_TRIED ? (search.aimOf(site) * headroom) / Math.sqrt(ALL_TRIED) : Infinity;
  plan.correct(site, Math.min(foundEnergy, mostEnergy));
  return true;
}

/** Gives the layer: the kept walls, and then the plan's. */
export function repair(
  search: Search,
  { model, kept, sites }: Posed,
  budgetUsd: number,
  onRound: (round: number) => void,
): Drawn[] {
  const { plan } = search;
  const taken = kept.flatMap(({ properties }) => [properties.id, properties.wall]);
  for (let round = 0; ; round++) {
    onRound(round);
    const { walls, panels } = drawPlan(plan, model.plane, taken);
    const layer = [...kept, ...panels];
    if (round === MOST_ROUNDS) return layer;
    const { noise } = mitigationParts(modelWithWalls(model, layer), { bare: model, unwalled: () => model });
    const missed = sites.flatMap((before, site) => {
      if (plan.met[site] === 0 && !plan.isBenefited(site)) return [];
      const after = blankResult(before.site);
      noise.assess?.(after);
      // The wall table decides which wall a home counts for, so the rules must go by that.
      const credited = walls.get(after.working.wallEffect?.wall ?? '') ?? [];
      const anchor = plan.anchors[site];
      if (plan.isBenefited(site) && !credited.includes(anchor))
        plan.moveAnchor(site, credited.toSorted((a, b) => Math.abs(a - anchor) - Math.abs(b - anchor)).at(0) ?? -1);
      return correct(search, site, before, after, round) ? [site] : [];
    });
    plan.keep();
    const firstSlots = wallsOf(plan).map(([slot]) => slot);
    if (missed.length === 0 && areSound(plan, firstSlots)) return layer;
    search.makeGood(missed, budgetUsd);
  }
}
