import type { Manual } from '../term.ts';

export const EVENT_CLASSES = ['frequent', 'occasional', 'infrequent'] as const;
export type EventClass = (typeof EVENT_CLASSES)[number];

/** Exactly 70 falls in neither column of the special buildings' table; the main table makes it occasional. */
export const eventClassOf = (eventsPerDay: number): EventClass =>
  eventsPerDay > 70 ? 'frequent' : eventsPerDay >= 30 ? 'occasional' : 'infrequent';

export const EFFECTS = ['vibration', 'groundborne'] as const;
export type Effect = (typeof EFFECTS)[number];

type Limits = readonly [frequent: number, occasional: number, infrequent: number];

interface Criterion {
  title: string;
  vibration: Limits;
  groundborne: Limits | null;
  /** The category as which it is screened (note to FTA 2006, Table 9-2). */
  screensAs: 1 | 2 | 3;
}

// FRA 2012, Tables 7-1 and 7-2, and FTA 2006, Tables 8-1 and 8-2, which agree. The most sensitive come first.
const CRITERIA = {
  'concert-hall': { title: 'Concert hall', vibration: [65, 65, 65], groundborne: [25, 25, 25], screensAs: 1 },
  studio: { title: 'TV or recording studio', vibration: [65, 65, 65], groundborne: [25, 25, 25], screensAs: 1 },
  'category-1': { title: 'Category 1, sensitive equipment', vibration: [65, 65, 65], groundborne: null, screensAs: 1 },
  'category-2': { title: 'Category 2, homes', vibration: [72, 75, 80], groundborne: [35, 38, 43], screensAs: 2 },
  auditorium: { title: 'Auditorium', vibration: [72, 80, 80], groundborne: [30, 38, 38], screensAs: 2 },
  theater: { title: 'Theater', vibration: [72, 80, 80], groundborne: [35, 43, 43], screensAs: 2 },
  'category-3': { title: 'Category 3, institutions', vibration: [75, 78, 83], groundborne: [40, 43, 48], screensAs: 3 },
} satisfies Record<string, Criterion>;

export type VibrationUse = keyof typeof CRITERIA;
export const VIBRATION_CRITERIA: Record<VibrationUse, Criterion> = CRITERIA;
export const VIBRATION_USES = Object.keys(CRITERIA) as [VibrationUse, ...VibrationUse[]];

/** In VdB or dBA. Null where none applies: equipment does not hear. */
export const limitOf = (use: VibrationUse, effect: Effect, eventClass: EventClass): number | null =>
  VIBRATION_CRITERIA[use][effect]?.[EVENT_CLASSES.indexOf(eventClass)] ?? null;

/** Of the uses that share a building, the one with the lowest limit. Null where none has one. */
export function strictestUse(
  uses: readonly VibrationUse[],
  effect: Effect,
  eventClass: EventClass,
): VibrationUse | null {
  let [strictest, lowest]: [VibrationUse | null, number] = [null, Infinity];
  for (const use of uses) {
    const limit = limitOf(use, effect, eventClass) ?? Infinity;
    if (limit < lowest) [strictest, lowest] = [use, limit];
  }
  return strictest;
}

export function lowestLimit(uses: readonly VibrationUse[], effect: Effect, eventClass: EventClass): number | null {
  const use = uses.length === 1 ? uses[0] : strictestUse(uses, effect, eventClass);
  return use && limitOf(use, effect, eventClass);
}

export function criteriaSource(use: VibrationUse, manual: Manual): string {
  const table = use.startsWith('category') ? 1 : 2;
  return `${manual}, Table ${manual === 'FRA 2012' ? 7 : 8}-${table}`;
}

/** FRA counts 0 dB over as an impact (section 8.2.1). FTA asks that the limit be exceeded (section 10.3). */
export const exceeds = (level: number, limit: number, manual: Manual): boolean =>
  manual === 'FRA 2012' ? level >= limit : level > limit;

/** From this far over the limit an impact is probable. Under it, a Detailed Analysis may well clear it. */
export const PROBABLE_EXCESS_DB = 5;
