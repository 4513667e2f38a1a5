/** How a cell shows its number: as a date, one with milliseconds, padded with zeros to so many digits, or as it is. */
export type NumberStyle = 'date' | 'instant' | number | undefined;

const MS_PER_DAY = 86_400_000;

/** `code` is the style's own format, where it is not a built-in one. The ids are those of ECMA-376, 18.8.30. */
export function numberStyle(id: number, code?: string): NumberStyle {
  if (code === undefined) return (id >= 14 && id <= 22) || (id >= 45 && id <= 47) ? 'date' : undefined;
  if (/^0{2,}$/.test(code)) return code.length;
  return /[ymdhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '')) ? 'date' : undefined;
}

/** A number as text, in the 15 digits that Excel keeps. A format never rounds it. */
export function numberText(stored: string, style: NumberStyle, from1904: boolean): string {
  const value = Number(stored);
  if (stored === '' || !Number.isFinite(value)) return stored;
  if (style === 'date' || style === 'instant') {
    const epoch = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    if (style === 'instant') return new Date(epoch + Math.round(value * MS_PER_DAY)).toJSON()?.slice(0, 23) ?? stored;
    const iso = new Date(epoch + Math.round((value * MS_PER_DAY) / 1000) * 1000).toJSON();
    return iso?.slice(0, 19).replace('T00:00:00', '') ?? stored;
  }
  // The code 013 is the number 13 in the format 000.
  if (/^\d+$/.test(stored)) return stored.padStart(style ?? 0, '0');
  return String(Number(value.toPrecision(15)));
}

/** A workbook writes a character that XML cannot hold as _x000D_. */
export const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

/** From 0, for a reference such as AB12. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = column * 26 + (reference.charCodeAt(i) & 31);
  return column - 1;
}
