// What the search is given: slots, sites and limits, with no geometry and no decibels.
import { benefitFromDb, type WallRules } from '../study/parts/wall-design.ts';
import { energyOf, type Term, type Voice } from './site-form.ts';
import type { Slot } from './slots.ts';

export interface Goal {
  /** The onset that the site is to get under. */
  impact: 'severe' | 'moderate';
  energy: number;
  worth: number;
}

export interface Need {
  voices: Voice[];
  /** With no designed wall. */
  energy: number;
  /** The easier first. None for a home that counts only toward the ceiling on cost. */
  goals: Goal[];
  units: number;
  /** Its dwelling units, or 1 if it has none. */
  weight: number;
}

/** Pieces that an obstacle no longer than this keeps apart are one wall. */
const BRIDGED_FT = 250;
/** Keeps rounding from deciding a verdict: 0.001 dB. */
export const MARGIN = 10 ** -0.0001;

export const termsOf = ({ voices }: Need): Term[] => voices.flatMap(({ views }) => views.flat());

export class Problem {
  readonly slots: readonly Slot[];
  readonly needs: readonly Need[];
  readonly rules: WallRules;
  /** By level, of which 0 is no panel. */
  readonly heightsFt: readonly number[];
  /** For each slot, the lowest level and each higher one that does more for some site. None at an obstacle. */
  readonly levels: number[][];
  /** The free slot before and after each in the same wall, across a short obstacle; else -1. */
  readonly before: Int32Array;
  readonly after: Int32Array;
  /** For each site, the energy at or under which it is benefited, and the least that walls can bring it to. */
  readonly benefitEnergy: Float64Array;
  readonly leastEnergy: Float64Array;

  constructor(slots: readonly Slot[], heightsFt: readonly number[], needs: readonly Need[], rules: WallRules) {
    this.slots = slots;
    this.needs = needs;
    this.rules = rules;
    this.heightsFt = [0, ...heightsFt];
    this.levels = this.#usefulLevels();
    this.before = new Int32Array(slots.length).fill(-1);
    this.after = new Int32Array(slots.length).fill(-1);
    let last = -1;
    for (const [i, { obstacle, row, fromFt }] of slots.entries()) {
      if (obstacle) continue;
      if (slots[last]?.row === row && fromFt - slots[last].toFt <= BRIDGED_FT)
        [this.after[last], this.before[i]] = [i, last];
      last = i;
    }
    const benefitShare = 10 ** (-benefitFromDb(rules) / 10) * MARGIN;
    this.benefitEnergy = Float64Array.from(needs, ({ energy }) => energy * benefitShare);
    this.leastEnergy = Float64Array.from(needs, ({ voices }) => energyOf(voices, this.mostSaved));
  }

  readonly mostSaved = ({ slots, shares, savings }: Term): number => {
    let sum = 0;
    for (const [i, slot] of slots.entries()) {
      let most = 0;
      for (const level of this.levels[slot]) most = Math.max(most, savings[i][level]);
      sum += shares[i] * most;
    }
    return sum;
  };

  /** The free slot that touches this one, a step of 1 or -1 away; else -1. */
  beside(slot: number, step: number): number {
    return (step > 0 ? this.after : this.before)[slot] === slot + step ? slot + step : -1;
  }

  lengthFt(slot: number): number {
    return this.slots[slot].toFt - this.slots[slot].fromFt;
  }

  #usefulLevels(): number[][] {
    const isUseful = this.slots.map(() => new Uint8Array(this.heightsFt.length).fill(1, 1, 2));
    for (const { slots, savings, openEnergy } of this.needs.flatMap(termsOf))
      for (const [i, slot] of slots.entries())
        for (let level = 2; level < savings[i].length; level++)
          if (savings[i][level] > savings[i][level - 1] + 1e-9 * openEnergy) isUseful[slot][level] = 1;
    return this.slots.map(({ obstacle, mostHeightFt }, slot) =>
      this.heightsFt.flatMap((ft, level) => (!obstacle && isUseful[slot][level] && ft <= mostHeightFt ? level : [])),
    );
  }
}
