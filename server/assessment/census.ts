import type { Site } from './sites.ts';

/** JSON has no Infinity, so null stands for it. */
export type Facts = Record<string, number | null>;

/**
 * The only way from a method to all the sites at once. A stretch of a run has only its own, so it is given the facts
 * that were found from all of them, and skips the checks that they have passed.
 */
export class Census {
  readonly facts: Facts;
  readonly #sites: readonly Site[] | null;

  constructor(known: { sites: readonly Site[] } | { facts: Facts }) {
    this.facts = 'facts' in known ? known.facts : {};
    this.#sites = 'sites' in known ? known.sites : null;
  }

  /** Ask while preparing, and not later. */
  fact(name: string, find: (sites: readonly Site[]) => number): number {
    if (!(name in this.facts)) {
      if (!this.#sites) throw new Error(`The plan of this run lacks "${name}".`);
      const value = find(this.#sites);
      this.facts[name] = value === Infinity ? null : value;
    }
    return this.facts[name] ?? Infinity;
  }

  check(test: (sites: readonly Site[]) => void): void {
    if (this.#sites) test(this.#sites);
  }
}
