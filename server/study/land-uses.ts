import type { Category } from '../acoustics/criteria.ts';
import type { VibrationUse } from '../acoustics/vibration/criteria.ts';

interface LandUseKind {
  /** FRA 2012 and FTA 2006, Table 3-2. Null where the noise criteria do not apply. */
  category: Category | null;
  /** FRA 2012, Tables 7-1 and 7-2, and FTA 2006, Tables 8-1 and 8-2. Absent where no vibration limit applies. */
  vibration?: VibrationUse;
  /** Assessed at its boundary rather than at a building. */
  outdoor?: true;
  /** Judged by one passby instead (FRA 2012, Table 3-3). */
  animals?: true;
  vibrationOnly?: true;
}

const KINDS = {
  'single-family': { category: 2, vibration: 'category-2' },
  'multi-family': { category: 2, vibration: 'category-2' },
  hotel: { category: 2, vibration: 'category-2' },
  hospital: { category: 2, vibration: 'category-2' },
  school: { category: 3, vibration: 'category-3' },
  worship: { category: 3, vibration: 'category-3' },
  library: { category: 3, vibration: 'category-3' },
  theater: { category: 3, vibration: 'theater' },
  auditorium: { category: 3, vibration: 'auditorium' },
  museum: { category: 3, vibration: 'category-3' },
  cemetery: { category: 3, outdoor: true },
  park: { category: 3, outdoor: true },
  'concert-hall': { category: 1, vibration: 'concert-hall' },
  studio: { category: 1, vibration: 'studio' },
  amphitheater: { category: 1, outdoor: true },
  office: { category: null, vibration: 'category-3', vibrationOnly: true },
  laboratory: { category: null, vibration: 'category-1', vibrationOnly: true },
  livestock: { category: null, outdoor: true, animals: true },
  wildlife: { category: null, outdoor: true, animals: true },
  commercial: { category: null },
  industrial: { category: null },
  other: { category: null },
} satisfies Record<string, LandUseKind>;

export type LandUse = keyof typeof KINDS;
export const LAND_USES: Record<LandUse, LandUseKind> = KINDS;
export const LAND_USE_NAMES = Object.keys(KINDS) as [LandUse, ...LandUse[]];
