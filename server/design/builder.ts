// The steps from which the search is made. Each leaves its changes open, to be kept or taken back.
import type { Plan } from './plan.ts';
import { termsOf } from './problem.ts';
import type { Term } from './site-form.ts';
import { areSound, isProven, slitAt, stubAt, touchedSlots, wallAt } from './wall-rules.ts';

export class Builder {
  readonly plan: Plan;
  /** Each site's terms. */
  readonly terms: Term[][];
  /** Multiplies a slot's price in `serve`, so that the same need may be met in another way. */
  bias: (slot: number) => number = () => 1;
  readonly #gains: Float64Array;
  #state = 1871;

  constructor(plan: Plan) {
    const { needs, slots, heightsFt } = plan.problem;
    this.plan = plan;
    this.terms = needs.map(termsOf);
    this.#gains = new Float64Array(slots.length * heightsFt.length);
  }

  /** A seeded draw from 0 up to 1 (Park and Miller). */
  random(): number {
    this.#state = (this.#state * 48271) % 2147483647;
    return this.#state / 2147483647;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.random() * choices.length)];
  }

  shuffled<T>(items: Iterable<T>): T[] {
    const list = [...items];
    for (let i = list.length - 1; i > 0; i--) {
      const j = Math.floor(this.random() * (i + 1));
      [list[i], list[j]] = [list[j], list[i]];
    }
    return list;
  }

  /** The energy of a site's hardest goal that walls can meet; Infinity if there is none. */
  aimOf(site: number): number {
    const { plan } = this;
    return plan.problem.needs[site].goals.findLast(({ energy }) => plan.leastEnergy(site) < energy)?.energy ?? Infinity;
  }

  /** Adds whatever takes most off a site for its price, until the site is under an energy. */
  serve(site: number, energy: number): void {
    const { plan } = this;
    while (plan.energies[site] >= energy) {
      const changes = plan.changed.length;
      if (!this.#raiseBest(site, plan.energies[site] - energy)) return;
      this.mend(changes, 'lengthen', site);
    }
  }

  /** Lengthens or clears the pieces that changes have left too short, and closes the openings that are. */
  mend(changes: number, stubs: 'lengthen' | 'clear', site?: number): void {
    const { plan } = this;
    const { problem, changed } = plan;
    for (let i = changes; i < changed.length; i++) {
      for (const slot of [changed[i], problem.beside(changed[i], -1), problem.beside(changed[i], 1)]) {
        const stub = stubAt(plan, slot);
        if (stub && stubs === 'clear') this.#fill(stub, 0);
        else if (stub) plan.set(this.#betterEnd(stub, site), 1);
      }
    }
    for (let i = changes; i < changed.length; i++) {
      for (const slot of [changed[i], problem.beside(changed[i], -1), problem.beside(changed[i], 1)]) {
        const slit = slitAt(plan, slot);
        if (slit) this.#fill(slit, 1);
      }
    }
  }

  /** Raises each wall at some slots until it gives the minimum reduction to a site, or clears it if it cannot. */
  prove(slots: readonly number[], sitesAt: (slot: number) => readonly number[]): void {
    const { plan } = this;
    const { benefitEnergy } = plan.problem;
    for (const slot of slots) {
      if (plan.levels[slot] === 0 || isProven(plan, slot)) continue;
      const wall = wallAt(plan, slot);
      const able = [...new Set(wall.flatMap(sitesAt))].filter((site) => plan.leastEnergy(site) < benefitEnergy[site]);
      if (able.length > 0) {
        const shortBy = (site: number): number => plan.energies[site] / benefitEnergy[site];
        const site = [this.pick(able), this.pick(able)].sort((a, b) => shortBy(a) - shortBy(b))[0];
        this.serve(site, benefitEnergy[site]);
      }
      if (!isProven(plan, slot)) for (const each of wallAt(plan, slot)) plan.set(each, 0);
    }
  }

  /** Lowers and clears panels for as long as no goal and no rule suffers. A step at a time keeps the top even. */
  prune(slots: readonly number[]): void {
    for (let open = slots; open.length > 0;) {
      const lowered = open.filter((slot) => this.plan.levels[slot] > 0 && this.#lower(slot));
      // Clearing the end of a wall makes an end of the next panel.
      const ends = lowered.flatMap((slot) => (this.plan.levels[slot] > 0 ? [] : [slot - 1, slot + 1]));
      open = [...lowered, ...ends];
    }
  }

  #fill([from, to]: number[], level: number): void {
    for (let slot = from; slot <= to; slot++) this.plan.set(slot, level);
  }

  #betterEnd([from, to]: number[], site?: number): number {
    const { problem } = this.plan;
    const ends = [problem.beside(from, -1), problem.beside(to, 1)].filter((slot) => slot >= 0);
    const shareAt = (slot: number): number =>
      site === undefined
        ? 0
        : this.terms[site].reduce((sum, term) => sum + (term.shares[term.slots.indexOf(slot)] ?? 0), 0);
    const scores = ends.map((slot) => (shareAt(slot) + 1e-6 * this.random()) / this.bias(slot));
    return ends[scores.indexOf(Math.max(...scores))];
  }

  #raiseBest(site: number, shortBy: number): boolean {
    const { plan } = this;
    const { problem, levels } = plan;
    const { heightsFt, rules } = problem;
    const isLoudest = plan.loudestTerms(site);
    const terms = this.terms[site].filter((_, t) => isLoudest[t]);
    const gains = this.#gains;
    for (const { slots, shares, savings } of terms) {
      plan.effort += 3 * slots.length;
      for (let i = 0; i < slots.length; i++) {
        const now = levels[slots[i]];
        for (const level of problem.levels[slots[i]])
          if (level > now)
            gains[slots[i] * heightsFt.length + level] += shares[i] * (savings[i][level] - savings[i][now]);
      }
    }
    let [bestScore, bestSlot, bestLevel] = [0, -1, 0];
    for (const { slots } of terms) {
      for (const slot of slots) {
        const now = levels[slot];
        const isAlone = now === 0 && !levels[problem.beside(slot, -1)] && !levels[problem.beside(slot, 1)];
        // A new wall brings its least length with it, of which some is of use.
        const extraFt = isAlone ? (heightsFt[1] * Math.max(0, rules.minLengthFt / problem.lengthFt(slot) - 1)) / 2 : 0;
        for (const level of problem.levels[slot]) {
          const gain = gains[slot * heightsFt.length + level];
          if (gain === 0) continue;
          gains[slot * heightsFt.length + level] = 0;
          const priceUsd = problem.slots[slot].usdPerFt * (heightsFt[level] - heightsFt[now] + extraFt);
          const score = Math.min(gain, shortBy + Number.MIN_VALUE) / (priceUsd * this.bias(slot));
          if (score > bestScore) [bestScore, bestSlot, bestLevel] = [score, slot, level];
        }
      }
    }
    if (bestSlot >= 0) plan.set(bestSlot, bestLevel);
    return bestSlot >= 0;
  }

  #lower(slot: number): boolean {
    const { plan } = this;
    const { problem, levels } = plan;
    const level = problem.levels[slot][problem.levels[slot].indexOf(levels[slot]) - 1] ?? 0;
    if (plan.wouldFail(slot, level)) return false;
    const [changes, losses, worth] = [plan.changed.length, plan.unbenefited.length, plan.worth];
    plan.set(slot, level);
    if (level === 0) {
      for (let slit = slitAt(plan, slot); slit && plan.worth >= worth; slit = slitAt(plan, slot))
        plan.set(slit[1] + 1, 0);
      this.mend(changes, 'clear');
    }
    const isHarmless = level > 0 && plan.unbenefited.length === losses;
    const isLower = plan.worth >= worth && levels[slot] === level;
    if (isLower && (isHarmless || areSound(plan, touchedSlots(plan, changes, losses)))) return true;
    plan.undo(changes);
    return false;
  }
}
