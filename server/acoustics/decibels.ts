/** A level in dB, or null for no sound energy. Silence is never 0 dB. */
export type Level = number | null;

export const toEnergy = (level: Level): number => (level === null ? 0 : 10 ** (level / 10));

export const toLevel = (energy: number): Level => (energy > 0 ? 10 * Math.log10(energy) : null);

export const energySum = (levels: readonly Level[]): Level =>
  toLevel(levels.reduce<number>((sum, level) => sum + toEnergy(level), 0));
