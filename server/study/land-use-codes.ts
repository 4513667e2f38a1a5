import { InputError } from '../input-error.ts';
import { looseName } from '../words.ts';
import { LAND_USE_NAMES, LAND_USES, type LandUse } from './land-uses.ts';
import type { Study } from './schema.ts';

interface Mapped {
  use: LandUse;
  units?: number;
}

export interface ResolvedCode {
  /** Null when no part of the code is mapped. */
  mapped: Mapped | null;
  /** Every mapped part of a list. Vibration ranks them otherwise than noise does. */
  uses?: LandUse[];
  unmapped: string[];
}

export const partsOfCode = (code: string): string[] => code.split(/[,;|]/).flatMap((part) => part.trim() || []);

/** Whether text fits a pattern in which `*` stands for anything. */
function fits(text: string, pattern: string): boolean {
  const [head, ...parts] = pattern.split('*');
  const tail = parts.pop() ?? '';
  let at = head.length;
  for (const part of parts) {
    at = text.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return text.startsWith(head) && text.endsWith(tail) && at <= text.length - tail.length;
}

/** Lower is more sensitive to noise. */
function rank({ use }: Mapped): number {
  const { category, animals, vibrationOnly } = LAND_USES[use];
  return category ?? (animals ? 4 : vibrationOnly ? 5 : 6);
}

/** Breaks a tie in favour of the part with the most homes. */
const homes = ({ use, units }: Mapped): number =>
  units ?? (use === 'multi-family' ? 1.5 : use === 'single-family' ? 1 : 0);

/** Turns a layer's codes into land uses: an exact entry, else one of our own names, else the longest pattern. */
export function landUseResolver(landUses: Study['landUses'] = {}): (code: string) => ResolvedCode {
  const entries = Object.entries(landUses).map(([code, value]): [string, Mapped] => [
    code.trim(),
    typeof value === 'string' ? { use: value } : value,
  ]);
  const exact = new Map(entries);
  const patterns = entries
    .filter(([code]) => code.includes('*'))
    .sort(([a], [b]) => b.replaceAll('*', '').length - a.replaceAll('*', '').length);
  const ownNames = new Map(LAND_USE_NAMES.map((use) => [looseName(use), { use }]));

  const named = (code: string): Mapped | undefined => {
    if (exact.has(code)) return exact.get(code);
    const alike = entries.filter(([entry]) => entry.toLowerCase() === code.toLowerCase());
    if (new Set(alike.map(([, mapped]) => JSON.stringify(mapped))).size > 1) {
      throw new InputError(
        `landUses: "${code}" could be ${alike.map(([entry]) => `"${entry}"`).join(' or ')}. Add an entry for it.`,
      );
    }
    return alike.at(0)?.[1] ?? ownNames.get(looseName(code));
  };
  const lookUp = (code: string): Mapped | undefined =>
    named(code) ?? patterns.find(([pattern]) => fits(code.toLowerCase(), pattern.toLowerCase()))?.[1];

  const resolve = (code: string): ResolvedCode => {
    const parts = named(code) ? [code] : partsOfCode(code);
    const found = parts.flatMap((part) => lookUp(part) ?? []).sort((a, b) => rank(a) - rank(b) || homes(b) - homes(a));
    const unmapped = [...new Set(parts.filter((part) => !lookUp(part)))];
    return { mapped: found.at(0) ?? null, ...(found.length > 1 && { uses: found.map(({ use }) => use) }), unmapped };
  };
  const known = new Map<string, ResolvedCode>();
  return (code) => {
    const resolved = known.get(code) ?? resolve(code);
    known.set(code, resolved);
    return resolved;
  };
}
