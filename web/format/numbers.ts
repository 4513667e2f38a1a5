export const KM_PER_MILE = 1.609344;
export const METRES_PER_FOOT = 0.3048;

/**
 * A typed number: undefined when blank, NaN when it is not one. A comma is taken only between thousands, so that
 * "1,5" is refused rather than read as 15.
 */
export function parseNumber(text: string): number | undefined {
  const typed = text.trim().replace('−', '-');
  if (!typed) return undefined;
  return /^[+-]?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(typed)
    ? Number(typed.replaceAll(',', ''))
    : NaN;
}
