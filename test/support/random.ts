/** Draws from 0 to 1 (Park and Miller). The same seed gives the same draws. */
export function seededRandom(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
