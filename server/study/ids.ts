import type { Alternative } from './schema.ts';

// Windows cannot make folders with these names.
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** The alternative's id: its own, or its name made safe for a path. */
export function alternativeId({ id, name }: Pick<Alternative, 'id' | 'name'>, position: number): string {
  const safe = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9_]+/g, '-')
    .slice(0, 64)
    .replace(/^[-_]+|-+$/g, '');
  return id ?? (safe && !RESERVED.test(safe) ? safe : `alternative-${position + 1}`);
}
