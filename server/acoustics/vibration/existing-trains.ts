// Where trains already run: FRA 2012, section 7.1.2, and FTA 2006, section 8.1.2.
import type { Manual } from '../term.ts';
import { exceeds } from './criteria.ts';

/** The trains that pass a site today. */
export interface Today {
  level: number;
  /** The limit for their own event class. */
  limit: number;
  trainsPerDay: number;
}

/** What each case of the manuals' rules says, and how far from today's level it puts the onset of impact. */
export const EXISTING_RULES = {
  'within-limit': { riseDb: null, says: 'Today’s trains are within their limit, so the ordinary limit applies' },
  'few-trains': { riseDb: null, says: 'Fewer than 5 trains a day run today, so the ordinary limit applies' },
  moderate: { riseDb: -5, says: 'With 5 to 12 trains a day today, there is no impact 5 dB or more under their level' },
  doubled: { riseDb: null, says: 'The project about doubles a busy line’s events, so the ordinary limit applies' },
  heavy: { riseDb: 3, says: 'With over 12 trains a day today, and events not doubled, impact needs a rise of 3 dB' },
  moved: { riseDb: 3, says: 'These trains were over the limit before the move, so impact needs a rise of over 3 dB' },
} as const;
export type ExistingRule = keyof typeof EXISTING_RULES;

/** Events at least this many times today's are "approximately doubled". */
export const DOUBLING_RATIO = 2;

/** The rule for new trains beside today's. One over 5 dB above them is an impact under every rule. */
export function corridorRule(
  today: Today,
  projectTrainsPerDay: number,
  manual: Manual,
  doublingRatio = DOUBLING_RATIO,
): ExistingRule {
  const { level, limit, trainsPerDay } = today;
  if (!exceeds(level, limit, manual)) return 'within-limit';
  if (trainsPerDay < 5) return 'few-trains';
  if (trainsPerDay <= 12) return 'moderate';
  return trainsPerDay + projectTrainsPerDay >= doublingRatio * trainsPerDay ? 'doubled' : 'heavy';
}

/** The rule for today's trains on a track that the project moves. */
export const movedRule = ({ level, limit }: Today, manual: Manual): ExistingRule =>
  exceeds(level, limit, manual) ? 'moved' : 'within-limit';

export interface Allowance {
  rule: ExistingRule;
  todayLevel: number;
}

/** The level at which impact begins. It is never under the limit. */
export function onsetOf(limit: number, allowance: Allowance | null): number {
  const riseDb = allowance && EXISTING_RULES[allowance.rule].riseDb;
  return allowance && riseDb !== null ? Math.max(limit, allowance.todayLevel + riseDb) : limit;
}

export function isImpact(level: number, limit: number, manual: Manual, allowance: Allowance | null): boolean {
  if (!exceeds(level, limit, manual)) return false;
  const riseDb = allowance && EXISTING_RULES[allowance.rule].riseDb;
  if (!allowance || riseDb === null) return true;
  return allowance.rule === 'heavy' ? level >= allowance.todayLevel + riseDb : level > allowance.todayLevel + riseDb;
}
