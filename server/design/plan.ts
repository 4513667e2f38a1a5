// A height for each slot, with its cost and its effect kept up to date. Changes can be taken back.
import type { Problem } from './problem.ts';

/** A change of height counts as this much wall, so that the top does not step for the sake of pennies. */
const STEP_SQ_FT = 20;
const [ENDS_VIEW, ENDS_VOICE, ENDS_POINT] = [1, 2, 3];

/** The terms that one slot shields, in the order of their sites. */
interface Reach {
  terms: number[];
  shares: number[];
  savings: Float64Array[];
}

export class Plan {
  readonly problem: Problem;
  readonly levels: Uint8Array;
  readonly energies: Float64Array;
  /** How many of each site's goals are met. */
  readonly met: Uint8Array;
  /** The slot that stands for the wall that does most for each site; -1 if none can. */
  readonly anchors: Int32Array;
  /** For each slot, the benefited sites anchored there that have goals, and the units of all that are benefited. */
  readonly provers: Int32Array;
  readonly benefitedUnits: Int32Array;
  costUsd = 0;
  worth = 0;
  /** Since the last `keep`: the slots that changed, and the sites that lost a goal or their benefit. */
  readonly changed: number[] = [];
  readonly failed: number[] = [];
  readonly unbenefited: number[] = [];
  /** Terms visited so far. It bounds the search without a clock, so that a design is repeatable. */
  effort = 0;

  readonly #earlier: number[] = [];
  #steps = 0;
  readonly #reaches: Reach[];
  readonly #firstTerms: Int32Array;
  readonly #siteOf: number[] = [];
  readonly #ends: number[] = [];
  readonly #left: number[] = [];
  readonly #most: number[] = [];
  /** What an ordinary assessment has shown each site's form to be short by. */
  readonly #scales: Float64Array;
  readonly #isBenefited: Uint8Array;
  /** For each slot, where in its reach lowering it last failed. It is likely to fail there again. */
  readonly #snags: Int32Array;

  constructor(problem: Problem) {
    const { slots, needs } = problem;
    this.problem = problem;
    this.levels = new Uint8Array(slots.length);
    this.provers = new Int32Array(slots.length);
    this.benefitedUnits = new Int32Array(slots.length);
    this.#snags = new Int32Array(slots.length);
    this.#reaches = slots.map(() => ({ terms: [], shares: [], savings: [] }));
    this.met = new Uint8Array(needs.length);
    this.#isBenefited = new Uint8Array(needs.length);
    this.#scales = new Float64Array(needs.length).fill(1);
    this.anchors = new Int32Array(needs.length).fill(-1);
    this.#firstTerms = new Int32Array(needs.length + 1);
    for (const site of needs.keys()) this.#index(site);
    this.energies = Float64Array.from(needs, (_, site) => this.#energyOf(site));
  }

  /** What the search makes least of. */
  get outlayUsd(): number {
    return this.costUsd + this.#steps * STEP_SQ_FT * this.problem.rules.costUsdPerSqFt;
  }

  set(slot: number, level: number): void {
    if (level === this.levels[slot]) return;
    this.changed.push(slot);
    this.#earlier.push(this.levels[slot]);
    this.#apply(slot, level);
  }

  /** Takes back the changes after the first so many. */
  undo(kept = 0): void {
    const [failed, unbenefited] = [this.failed.length, this.unbenefited.length];
    while (this.changed.length > kept) this.#apply(this.changed.pop() as number, this.#earlier.pop() as number);
    this.failed.length = kept === 0 ? 0 : failed;
    this.unbenefited.length = kept === 0 ? 0 : unbenefited;
  }

  keep(): void {
    for (const list of [this.changed, this.#earlier, this.failed, this.unbenefited]) list.length = 0;
  }

  restore(levels: Uint8Array): void {
    for (const [slot, level] of levels.entries()) this.set(slot, level);
    this.keep();
  }

  isBenefited(site: number): boolean {
    return this.#isBenefited[site] === 1;
  }

  /** The least energy that walls can bring a site to. */
  leastEnergy(site: number): number {
    return this.problem.leastEnergy[site] * this.#scales[site];
  }

  /** Makes a site's form give the energy that an ordinary assessment found. */
  correct(site: number, energy: number): void {
    this.#scales[site] *= energy / this.energies[site];
    this.#update(site);
  }

  moveAnchor(site: number, slot: number): void {
    if (this.isBenefited(site)) this.#credit(site, -1);
    this.anchors[site] = slot;
    if (this.isBenefited(site)) this.#credit(site, 1);
  }

  /** A site's terms in the order of `termsOf`: whether each is in its voice's loudest view, at the loudest point. */
  loudestTerms(site: number): boolean[] {
    const first = this.#firstTerms[site];
    const isLoudest: boolean[] = [];
    let [view, loudest, from, voiceFrom] = [0, -1, 0, 0];
    let [point, loudestPoint, pointFrom] = [0, -1, 0];
    for (let t = first; t < this.#firstTerms[site + 1]; t++) {
      view += Math.min(this.#most[t], this.#left[t]);
      isLoudest.push(false);
      if (this.#ends[t] === 0) continue;
      if (view > loudest) isLoudest.fill(false, voiceFrom).fill(true, from);
      [view, loudest, from] = [0, Math.max(view, loudest), isLoudest.length];
      if (this.#ends[t] === ENDS_VIEW) continue;
      [point, loudest, voiceFrom] = [point + loudest, -1, from];
      if (this.#ends[t] === ENDS_VOICE) continue;
      if (point > loudestPoint) isLoudest.fill(false, 0, pointFrom);
      else isLoudest.fill(false, pointFrom);
      [point, loudestPoint, pointFrom] = [0, Math.max(point, loudestPoint), from];
    }
    return isLoudest;
  }

  /** Whether some site would lose a goal if a slot had another level. It changes nothing. */
  wouldFail(slot: number, level: number): boolean {
    const { terms, shares, savings } = this.#reaches[slot];
    const now = this.levels[slot];
    const start = this.#snags[slot];
    for (let done = 0; done < terms.length;) {
      const from = (start + done) % terms.length;
      const site = this.#siteOf[terms[from]];
      let to = from;
      for (; to < terms.length && this.#siteOf[terms[to]] === site; to++);
      done += to - from;
      this.effort += to - from;
      if (this.met[site] === 0) continue;
      for (let i = from; i < to; i++) this.#left[terms[i]] += shares[i] * (savings[i][now] - savings[i][level]);
      const energy = this.#energyOf(site);
      for (let i = from; i < to; i++) this.#left[terms[i]] -= shares[i] * (savings[i][now] - savings[i][level]);
      if (energy < this.problem.needs[site].goals[this.met[site] - 1].energy) continue;
      this.#snags[slot] = from;
      return true;
    }
    return false;
  }

  #index(site: number): void {
    let mostSaved = 0;
    const { voices } = this.problem.needs[site];
    for (const [v, { views, point }] of voices.entries()) {
      for (const view of views) {
        for (const { openEnergy, mostEnergy, slots, shares, savings } of view) {
          for (const [i, slot] of slots.entries()) {
            const reach = this.#reaches[slot];
            reach.terms.push(this.#left.length);
            reach.shares.push(shares[i]);
            reach.savings.push(savings[i]);
            const saved = shares[i] * savings[i][savings[i].length - 1];
            if (saved > mostSaved) [mostSaved, this.anchors[site]] = [saved, slot];
          }
          this.#siteOf.push(site);
          this.#left.push(openEnergy);
          this.#most.push(mostEnergy);
          this.#ends.push(0);
        }
        this.#ends[this.#ends.length - 1] = ENDS_VIEW;
      }
      this.#ends[this.#ends.length - 1] = voices[v + 1]?.point === point ? ENDS_VOICE : ENDS_POINT;
    }
    this.#firstTerms[site + 1] = this.#left.length;
  }

  #energyOf(site: number): number {
    let most = 0;
    let sum = 0;
    let loudest = 0;
    let view = 0;
    for (let t = this.#firstTerms[site]; t < this.#firstTerms[site + 1]; t++) {
      view += Math.min(this.#most[t], this.#left[t]);
      if (this.#ends[t] === 0) continue;
      if (view > loudest) loudest = view;
      view = 0;
      if (this.#ends[t] === ENDS_VIEW) continue;
      sum += loudest;
      loudest = 0;
      if (this.#ends[t] === ENDS_VOICE) continue;
      if (sum > most) most = sum;
      sum = 0;
    }
    return most * this.#scales[site];
  }

  #stepsAt(slot: number): number {
    const level = this.levels[slot];
    let steps = 0;
    for (let step = -1; step <= 1 && level > 0; step += 2) {
      const other = this.problem.beside(slot, step);
      if (other >= 0 && this.levels[other] > 0 && this.levels[other] !== level) steps++;
    }
    return steps;
  }

  #apply(slot: number, level: number): void {
    const { heightsFt, slots } = this.problem;
    const now = this.levels[slot];
    this.costUsd += slots[slot].usdPerFt * (heightsFt[level] - heightsFt[now]);
    this.#steps -= this.#stepsAt(slot);
    this.levels[slot] = level;
    this.#steps += this.#stepsAt(slot);
    const { terms, shares, savings } = this.#reaches[slot];
    for (let i = 0; i < terms.length; i++) {
      this.#left[terms[i]] += shares[i] * (savings[i][now] - savings[i][level]);
      const site = this.#siteOf[terms[i]];
      if (i + 1 === terms.length || this.#siteOf[terms[i + 1]] !== site) this.#update(site);
    }
    this.effort += terms.length + 1;
  }

  #update(site: number): void {
    const energy = (this.energies[site] = this.#energyOf(site));
    const { goals } = this.problem.needs[site];
    let met = this.met[site];
    while (met < goals.length && energy < goals[met].energy) this.worth += goals[met++].worth;
    while (met > 0 && energy >= goals[met - 1].energy) this.worth -= goals[--met].worth;
    if (met < this.met[site]) this.failed.push(site);
    this.met[site] = met;

    const isBenefited = energy <= this.problem.benefitEnergy[site];
    if (isBenefited === this.isBenefited(site)) return;
    this.#isBenefited[site] = Number(isBenefited);
    this.#credit(site, isBenefited ? 1 : -1);
    if (!isBenefited) this.unbenefited.push(site);
  }

  #credit(site: number, sign: number): void {
    const { goals, units } = this.problem.needs[site];
    if (goals.length > 0) this.provers[this.anchors[site]] += sign;
    this.benefitedUnits[this.anchors[site]] += sign * units;
  }
}
