/** The nominal centres of the one-third-octave bands that a spectrum may hold. */
export const BANDS_HZ = [
  1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8, 10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315,
  400, 500, 630, 800, 1000,
];

/** Levels in dB, one for each band of a list that is kept beside it. */
export type Spectrum = number[];

const bandNumber = (frequencyHz: number): number => Math.round(10 * Math.log10(frequencyHz));
const exactHz = (frequencyHz: number): number => 10 ** (bandNumber(frequencyHz) / 10);

/** Analyzers label a band 31.5, 31.6, 31.25 or 32, and another 12.5, 12 or 13. Centres are 26% apart. */
const LABEL_TOLERANCE = 0.05;

/** The place in `BANDS_HZ` of the band with this centre, or null if none has it. */
export function bandIndexOf(frequencyHz: number): number | null {
  const index = bandNumber(frequencyHz);
  const isCentre = Math.abs(frequencyHz / exactHz(frequencyHz) - 1) <= LABEL_TOLERANCE;
  return isCentre && index >= 0 && index < BANDS_HZ.length ? index + 0 : null;
}

export const bandRange = (bandsHz: readonly number[]): string => `${bandsHz[0]} to ${bandsHz.at(-1)} Hz`;

/** The A-weighting of IEC 61672-1, at a band's exact centre. */
export function aWeightingDb(bandHz: number): number {
  const f2 = exactHz(bandHz) ** 2;
  const poles = (f2 + 20.6 ** 2) * Math.sqrt((f2 + 107.7 ** 2) * (f2 + 737.9 ** 2)) * (f2 + 12194 ** 2);
  return 20 * Math.log10((12194 ** 2 * f2 ** 2) / poles) + 2;
}
