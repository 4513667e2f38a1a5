let state = 1871;

/** A seeded draw (Park and Miller), so that the sample changes only when the generator does. */
export function uniform(low: number, high: number): number {
  state = (state * 48271) % 2147483647;
  return low + ((high - low) * state) / 2147483647;
}

export const chance = (probability: number): boolean => uniform(0, 1) < probability;
export const pick = <T>(choices: T[]): T => choices[Math.floor(uniform(0, choices.length))];
