import { adjust, shown, type Term } from './term.ts';

export const WALL_STATUSES = ['proposed', 'existing'] as const;
export type WallStatus = (typeof WALL_STATUSES)[number];

/** The General Assessment's fixed credit for a wall that breaks the line of sight. */
export interface WallCredit {
  creditDb: number;
  source: string;
}

/** A wall, by its height over the rail or over the edge of a cut. Null where it earns nothing. */
export type WallRule = (status: WallStatus, heightFt: number, profileCreditDb: number) => WallCredit | null;

/** FRA gives no figure for a lower wall. */
export const FRA_LOWEST_WALL_FT = 8;
const FRA_EXISTING_WALL_FT = 10;
const FRA_TALL_WALL_FT = 16;

/** `tableCreditDb` is Table 4-4's for a 10 ft wall. A height between those that the manual lists takes the smaller credit. */
export const fraWallRule =
  (tableCreditDb: number): WallRule =>
  (status, heightFt, profileCreditDb) => {
    if (heightFt < FRA_LOWEST_WALL_FT) return null;
    if (status === 'proposed')
      return { creditDb: heightFt < FRA_TALL_WALL_FT ? 5 : 8, source: 'FRA 2012, section 4.2.7, step 4' };
    // Table 4-4 lists cases, of which one applies: a wall on a cut or an embankment adds only what it has over them.
    const ownDb = heightFt < FRA_EXISTING_WALL_FT ? Math.min(5, tableCreditDb) : tableCreditDb;
    const creditDb = ownDb - profileCreditDb;
    return creditDb > 0 ? { creditDb, source: 'FRA 2012, Table 4-4' } : null;
  };

/** The whole train gets it, as in Example 5-1. */
export const ftaWallRule: WallRule = () => ({ creditDb: 5, source: 'FTA 2006, Table 5-2' });

type WallPart = WallCredit & { share: number };

function wallsTerm(parts: readonly WallPart[], open: number, lossDb: number): Term {
  if (parts.length === 0) {
    const detail = 'A wall is in the way, but is too low, is overlooked, or earns nothing more for this train';
    return adjust('Noise walls', 0, detail, 'No credit');
  }
  const shares = new Map<number, number>();
  for (const { creditDb, share } of parts) shares.set(creditDb, (shares.get(creditDb) ?? 0) + share);
  const percent = (share: number): string => `${shown(100 * share)}%`;
  const sum = [...shares].map(([creditDb, share]) => `${percent(share)} × 10^(−${creditDb} / 10)`).join(' + ');
  const detail = `10 log(${sum} + ${percent(open)} open), by shares of the view of the track`;
  return adjust('Noise walls', -lossDb, detail, [...new Set(parts.map(({ source }) => source))].join('; '));
}

/** What walls take off, when each credit holds for a share of the view and the rest is open. Shares add by energy. */
export function wallCreditsDb(parts: readonly WallPart[], terms?: Term[]): number {
  let open = 1;
  let passing = 0;
  for (const { creditDb, share } of parts) {
    open -= share;
    passing += share * 10 ** (-creditDb / 10);
  }
  open = Math.max(0, open);
  const lossDb = -10 * Math.log10(passing + open);
  terms?.push(wallsTerm(parts, open, lossDb));
  return lossDb;
}
