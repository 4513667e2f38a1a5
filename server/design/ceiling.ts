// Cuts a wall that costs too much for the homes that it benefits down to the parts that do not.
import type { Builder } from './builder.ts';
import type { Plan } from './plan.ts';
import { areSound, surplusUsd, touchedSlots, wallAt } from './wall-rules.ts';

/** A wall must run on past the last home that it benefits, by some number of panels. */
const OVERHANGS = [0, 1, 2, 4, 8, 16];

/** The stretch of a wall with the greatest surplus, and then those of what is left either side, by position. */
function payingStretches(surplusesUsd: readonly number[], from = 0, to = surplusesUsd.length): number[][] {
  let [best, bestUsd, start, sumUsd] = [[0, 0], 0, from, 0];
  for (let i = from; i < to; i++) {
    if (sumUsd <= 0) [start, sumUsd] = [i, 0];
    sumUsd += surplusesUsd[i];
    if (sumUsd > bestUsd) [best, bestUsd] = [[start, i], sumUsd];
  }
  if (bestUsd === 0) return [];
  return [...payingStretches(surplusesUsd, from, best[0]), best, ...payingStretches(surplusesUsd, best[1] + 1, to)];
}

/** Clearing one wall may take the benefit from a home behind the next, so it goes on until all are sound. */
export function clearUnsound(plan: Plan, slots: readonly number[]): void {
  for (let open = slots; open.length > 0;) {
    const [changes, losses] = [plan.changed.length, plan.unbenefited.length];
    for (const slot of open)
      if (plan.levels[slot] > 0 && !areSound(plan, [slot])) for (const each of wallAt(plan, slot)) plan.set(each, 0);
    open = touchedSlots(plan, changes, losses);
  }
}

/** Tries the wall as it is and at each even height, since a taller one may benefit enough more homes. */
export function trimToCeiling(builder: Builder, wall: readonly number[], budgetUsd: number): void {
  const { plan } = builder;
  const { problem } = plan;
  let best = { worth: -1, costUsd: 0, levels: plan.levels };
  for (const even of [0, ...new Set(wall.flatMap((slot) => problem.levels[slot]))]) {
    for (const slot of even > 0 ? wall : [])
      plan.set(slot, problem.levels[slot].findLast((level) => level <= even) ?? 1);
    const stretches = payingStretches(wall.map((slot) => surplusUsd(plan, slot)));
    const changes = plan.changed.length;
    for (const overhang of OVERHANGS) {
      for (const [i, slot] of wall.entries())
        if (!stretches.some(([from, to]) => i >= from - overhang && i <= to + overhang)) plan.set(slot, 0);
      builder.mend(changes, 'clear');
      clearUnsound(plan, [...wall, ...touchedSlots(plan)]);
      const { worth, costUsd } = plan;
      if (costUsd <= budgetUsd && (worth > best.worth || (worth === best.worth && costUsd < best.costUsd)))
        best = { worth, costUsd, levels: plan.levels.slice() };
      plan.undo(changes);
    }
    plan.undo();
  }
  plan.restore(best.levels);
}
