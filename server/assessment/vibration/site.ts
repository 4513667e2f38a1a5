import { ASSUMED_BUILDING, type Building } from '../../acoustics/vibration/building.ts';
import { VIBRATION_USES, type Effect, type VibrationUse } from '../../acoustics/vibration/criteria.ts';
import { LAND_USES } from '../../study/land-uses.ts';
import type { Site } from '../sites.ts';

export interface VibrationSite {
  use: VibrationUse;
  /** Equipment does not hear, but those who share a laboratory's site do. */
  noiseUse: VibrationUse | null;
  building: Building;
  /** What the site does not say of its building. */
  assumed: (keyof Building)[];
}

export const useFor = (
  { use, noiseUse }: Pick<VibrationSite, 'use' | 'noiseUse'>,
  effect: Effect,
): VibrationUse | null => (effect === 'vibration' ? use : noiseUse);

/** Null for a site to which no vibration limit applies. A mixed use takes its most sensitive part. */
export function vibrationSiteOf({ uses, values, isOutbuilding }: Site): VibrationSite | null {
  const { vibrationUse, buildingType, floor, basement } = values;
  const own = vibrationUse ? [vibrationUse] : uses.map((use) => LAND_USES[use].vibration);
  const found = VIBRATION_USES.filter((use) => own.includes(use));
  if (found.length === 0 || isOutbuilding) return null;
  const assumed: VibrationSite['assumed'] = [];
  if (buildingType === undefined) assumed.push('type');
  if (floor === undefined) assumed.push('floor');
  if (basement === undefined) assumed.push('basement');
  return {
    use: found[0],
    noiseUse: found.find((use) => use !== 'category-1') ?? null,
    building: {
      type: buildingType ?? ASSUMED_BUILDING.type,
      floor: floor ?? ASSUMED_BUILDING.floor,
      basement: basement ?? ASSUMED_BUILDING.basement,
    },
    assumed,
  };
}

/** Why `vibrationSiteOf` gave null. */
export function exemptionOf({ landUse, values, isOutbuilding }: Site): string {
  if (isOutbuilding) return 'An outbuilding.';
  if (values.vibrationUse === 'none') return 'Its vibration category is set to none.';
  if (!landUse) return 'Its land use is unknown.';
  return LAND_USES[landUse].outdoor ? 'Vibration limits apply only indoors.' : 'This use has no vibration limit.';
}
