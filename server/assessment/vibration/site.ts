import { ASSUMED_BUILDING, type Building } from '../../acoustics/vibration/building.ts';
import { VIBRATION_USES, type VibrationUse } from '../../acoustics/vibration/criteria.ts';
import { LAND_USE_NAMES, LAND_USES } from '../../study/land-uses.ts';
import type { Assessed } from '../assessed.ts';
import type { Site } from '../sites.ts';

export interface VibrationSite {
  /** The most sensitive of its uses, under which it is counted. */
  use: VibrationUse;
  /** All of them. No one use has the lowest limit for every effect and class of event. */
  uses: readonly VibrationUse[];
  building: Building;
  /** What the site does not say of its building. */
  assumed: readonly (keyof Building)[];
}

function describe(
  own: readonly (string | undefined)[],
  { buildingType, floor, basement }: Site['values'],
): VibrationSite | null {
  const found = VIBRATION_USES.filter((use) => own.includes(use));
  if (found.length === 0) return null;
  const assumed: (keyof Building)[] = [];
  if (buildingType === undefined) assumed.push('type');
  if (floor === undefined) assumed.push('floor');
  if (basement === undefined) assumed.push('basement');
  return {
    use: found[0],
    uses: found,
    building: {
      type: buildingType ?? ASSUMED_BUILDING.type,
      floor: floor ?? ASSUMED_BUILDING.floor,
      basement: basement ?? ASSUMED_BUILDING.basement,
    },
    assumed,
  };
}

/** Most sites say nothing but their land use, and share one of these. */
const PLAIN = new Map(LAND_USE_NAMES.map((use) => [use, describe([LAND_USES[use].vibration], {})]));

/** Null for a site to which no vibration limit applies. A mixed use takes its most sensitive part. */
export function vibrationSiteOf({ uses, values, isOutbuilding }: Site): VibrationSite | null {
  if (isOutbuilding) return null;
  const { vibrationUse, buildingType, floor, basement } = values;
  if (uses.length === 1 && (vibrationUse ?? buildingType ?? floor ?? basement) === undefined)
    return PLAIN.get(uses[0]) ?? null;
  return describe(vibrationUse ? [vibrationUse] : uses.map((use) => LAND_USES[use].vibration), values);
}

/** The categories that some sites have, the most sensitive first. */
export function categoriesIn(results: readonly Assessed[]): VibrationUse[] {
  const present = new Set<string | null>();
  for (const { receiver } of results) present.add(receiver.vibrationCategory);
  return VIBRATION_USES.filter((use) => present.has(use));
}

/** Why `vibrationSiteOf` gave null. */
export function exemptionOf({ landUse, values, isOutbuilding }: Site): string {
  if (isOutbuilding) return 'An outbuilding.';
  if (values.vibrationUse === 'none') return 'Its vibration category is set to none.';
  if (!landUse) return 'Its land use is unknown.';
  return LAND_USES[landUse].outdoor ? 'Vibration limits apply only indoors.' : 'This use has no vibration limit.';
}
