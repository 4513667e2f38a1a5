import { noiseLimits, type NoiseClass } from '../../acoustics/construction/noise-limits.ts';
import { ASSUMED_DAMAGE_CLASS, DAMAGE_CLASSES } from '../../acoustics/construction/vibration.ts';
import { buildingDb } from '../../acoustics/vibration/building.ts';
import { strictestUse } from '../../acoustics/vibration/criteria.ts';
import type { Outline } from '../../corridor/outline.ts';
import { LAND_USES } from '../../study/land-uses.ts';
import type { Assessed } from '../assessed.ts';
import type { PlacedSite } from '../placement.ts';
import type { Setting } from '../setting.ts';
import { vibrationSiteOf } from '../vibration/site.ts';
import { annoyanceLimitVdb } from './limits.ts';
import type { Rules } from './model.ts';
import type { Criteria } from './recorded.ts';

export function noiseClassOf({ landUse, isOutbuilding }: PlacedSite): NoiseClass | null {
  if (!landUse || isOutbuilding) return null;
  const { category, vibrationOnly } = LAND_USES[landUse];
  if (category) return category === 3 ? 'institutional' : 'residential';
  return landUse === 'industrial' ? 'industrial' : vibrationOnly || landUse === 'commercial' ? 'commercial' : null;
}

/** The walls that vibration could damage. Any building counts, whatever its use; open land does not. */
export function structureOf(site: PlacedSite, { footprints }: Setting): { walls: Outline; atBoundary: boolean } | null {
  const { outline, place, landUse, values } = site;
  if (!outline) return null;
  if (place === 'wall') return { walls: outline, atBoundary: false };
  const built = place === 'outdoors' && footprints().onParcel(outline);
  if (built) return { walls: built.walls, atBoundary: false };
  const isBuiltOn = values.damageClass !== undefined || (landUse && landUse !== 'other' && !LAND_USES[landUse].outdoor);
  return isBuiltOn ? { walls: outline, atBoundary: place !== 'point' } : null;
}

export function criteriaOf(
  { site, receiver }: Assessed,
  structure: ReturnType<typeof structureOf>,
  rules: Rules,
): Criteria {
  const use = noiseClassOf(site);
  const existingLdnDba = (receiver.metric === 'Ldn' ? receiver.existingDba : null) ?? site.values.existingLdnDba;
  const damageClass = site.values.damageClass ?? ASSUMED_DAMAGE_CLASS;
  const felt = site.isOutbuilding ? null : vibrationSiteOf(site);
  const building = felt && rules.buildingAdjustments ? felt.building : null;
  const feltUse = felt && strictestUse(felt.uses, 'vibration', rules.events);
  return {
    noise: use && { use, limits: noiseLimits(use, rules, existingLdnDba) },
    damage: structure && {
      class: damageClass,
      assumed: site.values.damageClass === undefined,
      limitInPerS: DAMAGE_CLASSES[damageClass].limitInPerS,
      atBoundary: structure.atBoundary,
    },
    annoyance: feltUse && {
      use: feltUse,
      limitVdb: annoyanceLimitVdb(feltUse, rules),
      building,
      buildingDb: building ? buildingDb(building) : 0,
    },
  };
}
