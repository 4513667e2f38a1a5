// Large-neighbourhood search: spoil a short stretch, make it good again, and keep the change if it pays.
import { groupBy } from '../group-by.ts';
import { Builder } from './builder.ts';
import { clearUnsound, trimToCeiling } from './ceiling.ts';
import type { Plan } from './plan.ts';
import { areSound, isUnderCeiling, touchedSlots, wallAt, wallsOf } from './wall-rules.ts';

/** What is being made least: the outlay, less `priceUsd` for each unit of worth, within a budget. */
export interface Terms {
  priceUsd: number;
  budgetUsd: number;
}

/** How long to go on: so many tries for each slot in play, but no longer than an effort. */
export interface Span {
  triesPerSlot: number;
  effort: number;
  /** Called after each change that is kept, and now and then besides, with the share that is done. */
  onStep?: (share: number) => void;
}

/** A price at which any goal is worth any wall. */
export const ANY_PRICE_USD = 1e12;
const LONGEST_WINDOW = 24;
/** A change may let panels this many slots away be lowered. */
const PRUNED_SLOTS = 12;
/** A small problem gets the tries of one with this many slots. */
const FEWEST_SLOTS = 60;

export class Search extends Builder {
  /** The sites with a goal that walls can meet, in the order of their anchors. */
  readonly sites: number[];
  readonly #anchored: Map<number, number[]>;
  /** The slots that can do something for those sites. */
  readonly #inPlay: number[];

  constructor(plan: Plan) {
    super(plan);
    const { anchors, problem } = plan;
    const impacted = [...problem.needs.keys()].filter((site) => problem.needs[site].goals.length > 0);
    this.sites = impacted.filter((site) => this.aimOf(site) < Infinity).sort((a, b) => anchors[a] - anchors[b]);
    this.#anchored = groupBy(impacted, (site) => anchors[site]);
    const isInPlay = new Uint8Array(problem.slots.length);
    for (const site of this.sites)
      for (const { slots } of this.terms[site]) for (const slot of slots) isInPlay[slot] = 1;
    this.#inPlay = [...isInPlay.keys()].filter((slot) => isInPlay[slot]);
  }

  /** Meets every goal that the rules allow, the neediest site first. */
  build(): void {
    for (const site of this.#neediestFirst(this.sites)) this.serve(site, this.aimOf(site));
    this.settle();
  }

  /** Brings every wall within the rules, and takes away what no goal needs. */
  settle(budgetUsd = Infinity): void {
    const { plan } = this;
    const built = (): number[] => wallsOf(plan).flat();
    this.#prove(wallsOf(plan).map(([slot]) => slot));
    if (plan.costUsd > budgetUsd) plan.undo();
    this.prune(this.shuffled(built()));
    plan.keep();
    for (const [slot] of wallsOf(plan)) {
      const wall = wallAt(plan, slot);
      if (!isUnderCeiling(plan, wall)) trimToCeiling(this, wall, budgetUsd);
    }
    clearUnsound(
      plan,
      wallsOf(plan).map(([slot]) => slot),
    );
    this.prune(built());
    plan.keep();
  }

  /** Serves sites whose form has been corrected. Under a budget, what that costs is found elsewhere or not spent. */
  makeGood(sites: readonly number[], budgetUsd: number): void {
    this.bias = () => 1;
    if (budgetUsd === Infinity) for (const site of sites) this.serve(site, this.aimOf(site));
    else for (const site of sites) this.add(site, budgetUsd);
    this.settle(budgetUsd);
  }

  /** Meets one site's next goal, if that can be done within the rules and a budget. */
  add(site: number, budgetUsd: number): void {
    const { plan } = this;
    const { worth } = plan;
    this.#serveNext(site);
    if (this.#finish([]) && plan.costUsd <= budgetUsd && plan.worth > worth) plan.keep();
    else plan.undo();
  }

  /** A change for the worse may be kept at first, by less and less. The best plan that was seen is the one left. */
  improve({ priceUsd, budgetUsd }: Terms, { triesPerSlot, effort, onStep }: Span, slackUsd = 0): void {
    const { plan } = this;
    if (this.sites.length === 0) return;
    const tries = triesPerSlot * Math.max(FEWEST_SLOTS, this.#inPlay.length);
    const startEffort = plan.effort;
    const lossSince = (outlayUsd: number, worth: number): number =>
      plan.outlayUsd - outlayUsd + priceUsd * (worth - plan.worth);
    let best = { outlayUsd: plan.outlayUsd, worth: plan.worth, levels: plan.levels.slice() };
    for (let i = 0, share = 0; share < 1; share = Math.max(++i / tries, (plan.effort - startEffort) / effort)) {
      const { outlayUsd, worth } = plan;
      const isSound = this.#try(priceUsd < ANY_PRICE_USD, budgetUsd);
      const isKept =
        isSound &&
        plan.costUsd <= budgetUsd &&
        lossSince(outlayUsd, worth) <= slackUsd * (1 - share) ** 2 * this.random();
      if (isKept) plan.keep();
      else plan.undo();
      if (slackUsd > 0 && isKept && lossSince(best.outlayUsd, best.worth) < -0.01)
        best = { outlayUsd: plan.outlayUsd, worth: plan.worth, levels: plan.levels.slice() };
      if (isKept || i % 64 === 0) onStep?.(share);
    }
    if (slackUsd > 0) plan.restore(best.levels);
  }

  /** False if the walls that result break a rule. */
  #try(mayGiveUp: boolean, budgetUsd: number): boolean {
    const { plan } = this;
    const hasBudget = budgetUsd < Infinity;
    const centre = this.#anySlot();
    const window = this.#window(centre, mayGiveUp && this.random() < 0.1 ? 10 * LONGEST_WINDOW : LONGEST_WINDOW);
    const [tabu, salt, roughness] = [1 + 3 * this.random() ** 2, this.random(), this.random() ** 2];
    const [first, last] = [window[0], window[window.length - 1]];
    this.bias = (slot) => (slot >= first && slot <= last ? tabu : 1) * (1 + roughness * ((salt * (slot + 7) ** 2) % 1));

    const move = this.random();
    let spared: number[] = [];
    if (move < 0.5) {
      this.#spoil(window);
      const share = mayGiveUp || hasBudget ? this.pick([0, 0, 0.5, 1]) : 1;
      const failed = [...new Set(plan.failed)].filter(() => this.random() < share);
      for (const site of this.random() < 0.5 ? this.shuffled(failed) : this.#neediestFirst(failed))
        if (share === 1 && !mayGiveUp && !hasBudget) this.serve(site, this.aimOf(site));
        else this.#serveNext(site);
      if (hasBudget && this.random() < 0.5) this.#serveSome();
    } else if (move < 0.75 || !this.#serveSome()) spared = this.#raise(window.slice(0, 8));
    if (plan.changed.length === 0) return false;
    if (!this.#finish(spared)) return false;
    for (let cuts = 0; cuts < 3 && plan.costUsd > budgetUsd; cuts++) {
      this.#spoil(this.#window(this.#anySlot(), 4));
      if (!this.#finish([])) return false;
    }
    return true;
  }

  /** Mostly a built one. */
  #anySlot(): number {
    let slot = this.pick(this.#inPlay);
    for (let tries = 0; tries < 8 && this.plan.levels[slot] === 0; tries++) slot = this.pick(this.#inPlay);
    return slot;
  }

  /** Free slots around one, in order. Short windows are the more likely. */
  #window(centre: number, most: number): number[] {
    const { before, after } = this.plan.problem;
    const size = Math.floor((most + 1) ** this.random());
    let first = centre;
    for (let back = Math.floor(size * this.random()); back > 0 && before[first] >= 0; back--) first = before[first];
    const window: number[] = [];
    for (let slot = first; slot >= 0 && window.length < size; slot = after[slot]) window.push(slot);
    return window;
  }

  #levelUpTo(slot: number, most: number): number {
    return this.plan.problem.levels[slot].findLast((level) => level <= most) ?? 0;
  }

  #spoil(window: readonly number[]): void {
    const { plan } = this;
    const changes = plan.changed.length;
    const tallest = Math.max(...window.map((slot) => plan.levels[slot]));
    const most = this.random() < 0.4 ? 0 : Math.floor(tallest * this.random() ** 0.5);
    for (const slot of window) if (plan.levels[slot] > most) plan.set(slot, this.#levelUpTo(slot, most));
    this.mend(changes, this.random() < 0.8 ? 'clear' : 'lengthen');
  }

  #raise(window: readonly number[]): number[] {
    const { plan } = this;
    const level = this.pick(plan.problem.levels[window[0]]);
    for (const slot of window) plan.set(slot, Math.max(plan.levels[slot], this.#levelUpTo(slot, level)));
    this.mend(0, 'lengthen');
    return [...plan.changed];
  }

  #serveNext(site: number): void {
    const goal = this.plan.problem.needs[site].goals.at(this.plan.met[site]);
    if (goal && goal.energy >= this.aimOf(site)) this.serve(site, this.random() < 0.5 ? goal.energy : this.aimOf(site));
  }

  /** Serves a site that is short of its aim, and perhaps its neighbours, who may pay for a wall together. */
  #serveSome(): boolean {
    const { plan, sites } = this;
    for (let tries = 0; tries < 4; tries++) {
      const from = Math.floor(this.random() * sites.length);
      if (plan.energies[sites[from]] < this.aimOf(sites[from])) continue;
      const anchor = plan.anchors[sites[from]];
      const group = sites.slice(from, from + Math.floor(LONGEST_WINDOW ** (this.random() ** 2)));
      for (const site of group) if (Math.abs(plan.anchors[site] - anchor) <= LONGEST_WINDOW) this.#serveNext(site);
      return true;
    }
    return false;
  }

  #neediestFirst(sites: readonly number[]): number[] {
    const shortBy = new Map(sites.map((site) => [site, this.plan.problem.needs[site].energy / this.aimOf(site)]));
    return sites.toSorted((a, b) => (shortBy.get(b) as number) - (shortBy.get(a) as number));
  }

  /** A wall may be lengthened to a site that can prove it, so those a little past its ends count too. */
  #prove(slots: readonly number[]): void {
    const beside = [-4, -3, -2, -1, 1, 2, 3, 4];
    this.prove(slots, (slot) => {
      const own = this.#anchored.get(slot) ?? [];
      return own.length > 0 ? own : beside.flatMap((step) => this.#anchored.get(slot + step) ?? []);
    });
  }

  /** Proves and prunes around the changes. `spared` slots are pruned last, so that they may stand in for others. */
  #finish(spared: readonly number[]): boolean {
    const { plan } = this;
    this.#prove(touchedSlots(plan));
    const near = new Set<number>();
    const add = (slot: number): unknown => plan.levels[slot] > 0 && near.add(slot);
    for (const slot of new Set(plan.changed)) for (let i = -PRUNED_SLOTS; i <= PRUNED_SLOTS; i++) add(slot + i);
    for (const site of new Set(plan.failed))
      if (plan.energies[site] >= this.aimOf(site)) for (const { slots } of this.terms[site]) slots.forEach(add);
    for (const slot of spared) near.delete(slot);
    plan.effort += 10 * near.size;
    this.prune(this.shuffled(near));
    this.prune(this.shuffled(spared));
    return areSound(plan, touchedSlots(plan));
  }
}
