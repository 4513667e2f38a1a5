// Takes a US street address apart. The page reads what a resident types with the same patterns.

export interface AddressParts {
  house: string;
  street: string;
  unit: string;
  town: string;
}

/** 12, 12A, 12-C, 12.5 or 12 1/2. */
const NUMBER = String.raw`\d+(?:\.5|\s+1/2|\s*½)?(?:-?(?:rear|[a-z]))?`;
/** One number or a range. A space must follow, so "5th St" has none. */
const HOUSE = new RegExp(String.raw`^(${NUMBER}(?:\s*[-–]\s*${NUMBER})?)(?:[\s,]+|$)`, 'i');
const UNIT = /(?:^|[\s,]+)(?:(?:apt|apartment|unit|ste|suite|apto|depto|apartamento|unidad)\b\.?\s*#?|#)\s*([^\s,]+)/i;
const CARE_OF = /(?:^|[\s,]+)(?:c\/o|attn|care of)\b[^,]*/gi;
const BLANK = /^(n\/?a|null|none|unknown|0+|-+)?$/i;

export function takeHouse(text: string): [house: string, rest: string] {
  const [whole = '', house = ''] = HOUSE.exec(text) ?? [];
  const [first, last = first] = house.split(/\s*[-–]\s*/);
  return [first === last ? first : house.replace(/\s*[-–]\s*/g, '-'), text.slice(whole.length)];
}

export function takeUnit(text: string): [unit: string, rest: string] {
  const [whole, unit = ''] = UNIT.exec(text) ?? [];
  // Sainte Marie is no suite.
  const isUnit = whole !== undefined && (/[\d#]/.test(whole) || unit.length < 3);
  return isUnit ? [unit, text.replace(whole, ' ').trim()] : ['', text];
}

/** Assessors write in capitals. */
const unshouted = (text: string): string =>
  text === text.toUpperCase()
    ? text.replace(/[\p{L}\d]+/gu, (word) =>
        /^([NS][EW]|US|NY|RR)$/.test(word) ? word : word[0] + word.slice(1).toLowerCase(),
      )
    : text;

/** Null for a blank. Whatever comes before the street line, or after "c/o", is left out: it may be a name. */
export function addressParts(address: string | null): AddressParts | null {
  const [unit, text] = takeUnit((address ?? '').replace(CARE_OF, '').replace(/[\r\n]+/g, ','));
  const lines = text
    .replace(/\s+/g, ' ')
    .replace(/^ ?(\d+) ?,/, '$1 ')
    .split(',')
    .map((line) => line.trim())
    .filter((line) => !BLANK.test(line));
  const numbered = lines.findIndex((line) => takeHouse(line).every(Boolean));
  const [line, ...after] = lines.slice(Math.max(0, numbered));
  if (!line) return null;
  const [house, street] = numbered < 0 ? ['', line] : takeHouse(line);
  // Some layers repeat the street as a line of its own.
  const isRepeat = (part: string): boolean => part.includes(' ') || part === street;
  const town = after.filter((part) => !(isRepeat(part) && line.endsWith(part)));
  return {
    house: house.toUpperCase(),
    street: unshouted(street),
    unit,
    town: town.map((part) => (/^[A-Z]{2}\b/.test(part) && !/[A-Z]{3}/.test(part) ? part : unshouted(part))).join(' '),
  };
}

export const streetLine = (house: string, street: string, unit = ''): string =>
  [house, street, unit && `#${unit}`].filter(Boolean).join(' ');
