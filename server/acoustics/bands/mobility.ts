import { toEnergy } from '../decibels.ts';
import type { Spectrum } from './bands.ts';

/** A transfer mobility, and how far from the source it was measured. */
export interface Measured {
  distanceFt: number;
  levelsDb: Spectrum;
}

/** One band's point-source mobility against distance: `atOneFtDb + slopeDb × log(r)`. */
export interface Fit {
  atOneFtDb: number;
  slopeDb: number;
  /** The root-mean-square distance of the measurements from the line. */
  scatterDb: number;
}

/** Both manuals ask for this many distances in a test line. */
export const LEAST_DISTANCES = 4;
const STEPS = 64;

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const decibels = (energy: number): number => 10 * Math.log10(energy);

/**
 * The line-source mobility from a line of impacts, by the trapezoidal rule (FRA 2012, section 9.3.3). `distanceFt` is
 * each impact's place along the track. The spacing need not be even.
 */
export function sumImpactLine(impacts: readonly Measured[]): Spectrum {
  const sorted = impacts.toSorted((a, b) => a.distanceFt - b.distanceFt);
  const shareFt = (i: number): number =>
    ((sorted[i + 1] ?? sorted[i]).distanceFt - (sorted[i - 1] ?? sorted[i]).distanceFt) / 2;
  return sorted[0].levelsDb.map((_, b) =>
    decibels(sorted.reduce((sum, { levelsDb }, i) => sum + shareFt(i) * toEnergy(levelsDb[b]), 0)),
  );
}

/** Least squares in each band. Needs two different distances. */
export function fitPointMobility(measured: readonly Measured[]): Fit[] {
  const logs = measured.map(({ distanceFt }) => Math.log10(distanceFt));
  const offsets = logs.map((log) => log - mean(logs));
  return measured[0].levelsDb.map((_, b) => {
    const levelsDb = measured.map((each) => each.levelsDb[b]);
    const slopeDb = mean(offsets.map((offset, i) => offset * levelsDb[i])) / mean(offsets.map((offset) => offset ** 2));
    const atOneFtDb = mean(levelsDb) - slopeDb * mean(logs);
    const scatterDb = Math.sqrt(mean(levelsDb.map((levelDb, i) => (levelDb - atOneFtDb - slopeDb * logs[i]) ** 2)));
    return { atOneFtDb, slopeDb, scatterDb };
  });
}

export const pointMobilityAt = (fits: readonly Fit[], distanceFt: number): Spectrum =>
  fits.map(({ atOneFtDb, slopeDb }) => atOneFtDb + slopeDb * Math.log10(distanceFt));

/**
 * The point-source fit summed along a train that stands centred on the receiver, as an incoherent line. Simpson's rule
 * runs over u, where y = D sinh(u), which puts the steps where the energy is however long the train.
 */
export function lineMobilityFromFit(fits: readonly Fit[], distanceFt: number, trainLengthFt: number): Spectrum {
  const step = Math.asinh(trainLengthFt / 2 / distanceFt) / STEPS;
  const stretches = Array.from({ length: STEPS + 1 }, (_, i) => Math.cosh(i * step));
  const weight = (i: number): number => (i === 0 || i === STEPS ? 1 : i % 2 ? 4 : 2);
  return pointMobilityAt(fits, distanceFt).map((abreastDb, b) => {
    const sum = stretches.reduce((total, stretch, i) => total + weight(i) * stretch ** (1 + fits[b].slopeDb / 10), 0);
    return abreastDb + decibels((2 * distanceFt * step * sum) / 3);
  });
}

/** One spectrum for each distance, nearest first. Repeated measurements are averaged in decibels, as a fit would. */
export function byDistance(measured: readonly Measured[]): Measured[] {
  const distancesFt = [...new Set(measured.map(({ distanceFt }) => distanceFt))].sort((a, b) => a - b);
  return distancesFt.map((distanceFt) => {
    const here = measured.filter((each) => each.distanceFt === distanceFt);
    return { distanceFt, levelsDb: here[0].levelsDb.map((_, b) => mean(here.map(({ levelsDb }) => levelsDb[b]))) };
  });
}

/**
 * Straight in the logarithm of distance between the two measurements on either side. Outside them it follows the
 * nearest two, but never rises with distance. `sorted` comes from `byDistance`, and holds two or more.
 */
export function interpolateMobility(sorted: readonly Measured[], distanceFt: number): Spectrum {
  const next = sorted.findIndex((each) => each.distanceFt >= distanceFt);
  const far = next < 0 ? sorted.length - 1 : Math.max(next, 1);
  const [a, b] = [sorted[far - 1], sorted[far]];
  const share = Math.log(distanceFt / a.distanceFt) / Math.log(b.distanceFt / a.distanceFt);
  return a.levelsDb.map((nearDb, band) => {
    const farDb = b.levelsDb[band];
    const along = farDb > nearDb ? Math.min(1, Math.max(0, share)) : share;
    return nearDb + (farDb - nearDb) * along;
  });
}
