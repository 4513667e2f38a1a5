/** A level in dB, or null for no sound energy. Silence is never 0 dB. */
export type Level = number | null;

const NEPERS_PER_DB = Math.LN10 / 10;

/** `exp` is several times quicker than a power, but only a power keeps a round level such as 60 dB exact. */
export const toEnergy = (level: Level): number =>
  level === null ? 0 : Number.isInteger(level) ? 10 ** (level / 10) : Math.exp(level * NEPERS_PER_DB);

export const toLevel = (energy: number): Level => (energy > 0 ? 10 * Math.log10(energy) : null);

export const energySum = (levels: readonly Level[]): Level =>
  toLevel(levels.reduce<number>((sum, level) => sum + toEnergy(level), 0));
