/** 12345 as `123+45`. */
export function formatStation(stationFt: number): string {
  const wholeFt = Math.round(Math.abs(stationFt));
  const sign = stationFt < 0 && wholeFt > 0 ? '-' : '';
  return `${sign}${Math.floor(wholeFt / 100)}+${String(wholeFt % 100).padStart(2, '0')}`;
}

/**
 * The feet that `123+45`, `-1+20.5`, `Sta. 123+45` or `12,345` stands for; null for anything else. `12+345` is a
 * metric station and `12+5` a slip, so neither is read.
 */
export function parseStation(text: string): number | null {
  const match = /^(?:sta(?:tion|\.)?\s*)?([-−]?)\s*(\d+\s*\+\s*\d\d|\d{1,3}(?:,\d{3})+|\d+)(\.\d+)?(?:\s*ft)?$/i.exec(
    text.trim(),
  );
  if (!match) return null;
  const [, minus, whole, fraction = ''] = match;
  const feet = Number(whole.replace(/\D/g, '') + fraction);
  if (feet === Infinity) return null;
  return minus ? 0 - feet : feet;
}
