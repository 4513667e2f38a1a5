// The rules that each wall of a plan must meet.
import type { Plan } from './plan.ts';

const STATION_SLACK_FT = 0.01;

/** The touching slots around one that, like it, are all built or all empty. It looks no farther than `enoughFt`. */
function stretchAt({ problem, levels }: Plan, slot: number, enoughFt: number): number[] | null {
  const isBuilt = levels[slot] > 0;
  const ends = [slot, slot];
  let lengthFt = problem.lengthFt(slot) + STATION_SLACK_FT;
  for (let end = 0; end < 2; end++) {
    const step = 2 * end - 1;
    for (let next = problem.beside(slot, step); lengthFt < enoughFt; next = problem.beside(next, step)) {
      if (next < 0 || levels[next] > 0 !== isBuilt) break;
      ends[end] = next;
      lengthFt += problem.lengthFt(next);
    }
  }
  return lengthFt < enoughFt ? ends : null;
}

/** The first and last slots of the piece of wall here, if it is too short. */
export const stubAt = (plan: Plan, slot: number): number[] | null =>
  slot >= 0 && plan.levels[slot] > 0 ? stretchAt(plan, slot, plan.problem.rules.minLengthFt) : null;

/** The first and last slots of the opening between two walls here, if it is too short. */
export function slitAt(plan: Plan, slot: number): number[] | null {
  const { problem, levels } = plan;
  const ends = slot >= 0 && levels[slot] === 0 ? stretchAt(plan, slot, problem.rules.minOpeningFt) : null;
  return ends && problem.beside(ends[0], -1) >= 0 && problem.beside(ends[1], 1) >= 0 ? ends : null;
}

/** The slots of the wall that has this one, in order. */
export function wallAt({ problem: { before, after }, levels }: Plan, slot: number): number[] {
  let first = slot;
  while (before[first] >= 0 && levels[before[first]] > 0) first = before[first];
  const wall: number[] = [];
  for (let each = first; each >= 0 && levels[each] > 0; each = after[each]) wall.push(each);
  return wall;
}

export function wallsOf(plan: Plan): number[][] {
  const { levels, problem } = plan;
  return [...levels.keys()]
    .filter((slot) => levels[slot] > 0 && !levels[problem.before[slot]])
    .map((slot) => wallAt(plan, slot));
}

/** Whether the wall here gives the minimum reduction to a site that it is built for. */
export function isProven({ problem, levels, provers }: Plan, slot: number): boolean {
  if (problem.rules.minReductionDb === 0) return levels[slot] > 0;
  for (let [down, up] = [slot, slot]; levels[down] > 0 || levels[up] > 0;) {
    if ((levels[down] > 0 && provers[down] > 0) || (levels[up] > 0 && provers[up] > 0)) return true;
    if (levels[down] > 0) down = problem.before[down];
    if (levels[up] > 0) up = problem.after[up];
  }
  return false;
}

/** What a panel's benefited homes would justify spending, less what it costs. */
export function surplusUsd({ problem, levels, benefitedUnits }: Plan, slot: number): number {
  const { rules, slots, heightsFt } = problem;
  // Each panel's price is rounded to a dollar when it is reported.
  return (rules.maxCostPerUnitUsd ?? 0) * benefitedUnits[slot] - slots[slot].usdPerFt * heightsFt[levels[slot]] - 1;
}

export const isUnderCeiling = (plan: Plan, wall: readonly number[]): boolean =>
  plan.problem.rules.maxCostPerUnitUsd === undefined ||
  wall.reduce((sum, slot) => sum + surplusUsd(plan, slot), 0) >= 0;

/** Built slots, among which is one of each wall that the changes after the first so many could have made unsound. */
export function touchedSlots(plan: Plan, changes = 0, losses = 0): number[] {
  const { problem, levels, changed, unbenefited, anchors } = plan;
  const touched = new Set<number>();
  for (let i = changes; i < changed.length; i++) {
    const slot = changed[i];
    if (levels[slot] > 0) touched.add(slot);
    else touched.add(problem.before[slot]).add(problem.after[slot]);
  }
  for (let i = losses; i < unbenefited.length; i++) touched.add(anchors[unbenefited[i]]);
  return [...touched].filter((slot) => levels[slot] > 0);
}

/** Whether the walls at some slots give the minimum reduction and stay under the ceiling. */
export function areSound(plan: Plan, slots: readonly number[]): boolean {
  const hasCeiling = plan.problem.rules.maxCostPerUnitUsd !== undefined;
  let wall: number[] = [];
  return slots.every((slot) => {
    if (slot >= wall[0] && slot <= wall[wall.length - 1]) return true;
    if (hasCeiling) wall = wallAt(plan, slot);
    return isProven(plan, slot) && isUnderCeiling(plan, wall);
  });
}
