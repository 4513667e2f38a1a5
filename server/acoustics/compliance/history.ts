import { toEnergy } from '../decibels.ts';

const REFERENCE_PA = 0.00002;

export const pressurePa = (levelDba: number): number => REFERENCE_PA * 10 ** (levelDba / 20);

/** Tp: from the nose to the tail. */
export const passbyTimeS = (lengthM: number, speedKmh: number): number => lengthM / (speedKmh / 3.6);

/** FRA 2022, Equation 2. `energyS` is the integral of 10^(L/10) over the time. */
export const equivalentDba = (energyS: number, durationS: number): number => 10 * Math.log10(energyS / durationS);

export const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Levels at a constant step. Each holds until the next, and times count from the first. */
export class History {
  readonly levelsDba: readonly number[];
  readonly stepS: number;
  readonly durationS: number;
  /** The energy before each sample. */
  readonly #before: Float64Array;

  constructor(levelsDba: readonly number[], stepS: number) {
    this.levelsDba = levelsDba;
    this.stepS = stepS;
    this.durationS = levelsDba.length * stepS;
    this.#before = new Float64Array(levelsDba.length + 1);
    for (const [i, dba] of levelsDba.entries()) this.#before[i + 1] = this.#before[i] + toEnergy(dba) * stepS;
  }

  #energyUntil(timeS: number): number {
    const samples = Math.min(this.levelsDba.length, Math.max(0, timeS / this.stepS));
    const i = Math.min(this.levelsDba.length - 1, Math.floor(samples));
    return this.#before[i] + (samples - i) * (this.#before[i + 1] - this.#before[i]);
  }

  /** Part of a sample counts pro rata. */
  energyS(fromS = 0, toS = this.durationS): number {
    return this.#energyUntil(toS) - this.#energyUntil(fromS);
  }

  leqDba(fromS: number, lengthS: number): number {
    return equivalentDba(this.energyS(fromS, fromS + lengthS), lengthS);
  }

  /** Where the loudest window begins. Energy is linear between samples, so one of its ends lies on a sample's edge. */
  loudestStartS(lengthS: number): number {
    const latestS = Math.max(0, this.durationS - lengthS);
    let [bestS, most] = [0, 0];
    for (let i = 0; i <= this.levelsDba.length; i++) {
      for (const edgeS of [i * this.stepS, i * this.stepS - lengthS]) {
        const fromS = Math.min(latestS, Math.max(0, edgeS));
        const energy = this.energyS(fromS, fromS + lengthS);
        if (energy > most) [bestS, most] = [fromS, energy];
      }
    }
    return bestS;
  }

  loudestDba(lengthS: number): number {
    return this.leqDba(this.loudestStartS(lengthS), lengthS);
  }

  /** How long the level is at or over `levelDba`, in all. */
  timeAtLeastS(levelDba: number): number {
    return this.stepS * this.levelsDba.filter((dba) => dba >= levelDba).length;
  }

  /** As a spreadsheet's PERCENTILE, for each share from 0 to 1. */
  percentilesDba(shares: readonly number[]): number[] {
    const sorted = Float64Array.from(this.levelsDba).sort();
    return shares.map((share) => {
      const rank = share * (sorted.length - 1);
      const below = sorted[Math.floor(rank)];
      return below + (rank % 1) * (sorted[Math.ceil(rank)] - below);
    });
  }
}
