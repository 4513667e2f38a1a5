import type { Building } from '../../acoustics/vibration/building.ts';
import { EFFECTS, lowestLimit, type Effect } from '../../acoustics/vibration/criteria.ts';
import { reachFt } from '../../acoustics/vibration/curves.ts';
import { levelOf, partsAt } from '../../acoustics/vibration/general.ts';
import type { Soil, Source } from '../../acoustics/vibration/source.ts';
import type { VibrationSite } from './site.ts';
import type { Run } from './stretches.ts';

const known = new WeakMap<Source, Map<string, number | null>>();

/** How far along the ground a level reaches in a building, or null if it never does. */
export function reachOf(
  source: Source,
  soil: Soil | null,
  building: Building,
  effect: Effect,
  level: number,
): number | null {
  const reaches = known.get(source) ?? new Map<string, number | null>();
  known.set(source, reaches);
  const key = `${soil} ${building.type} ${building.floor} ${building.basement} ${effect} ${level}`;
  if (!reaches.has(key))
    reaches.set(
      key,
      reachFt((distanceFt) => levelOf(partsAt(source, distanceFt, soil, building), effect), level),
    );
  return reaches.get(key) ?? null;
}

/** How far either of a site's limits is reached by a run. */
export function impactReachFt(
  { source, eventClass }: Run,
  soil: Soil | null,
  site: Pick<VibrationSite, 'uses' | 'building'>,
): number {
  const reaches = EFFECTS.map((effect) => {
    const limit = lowestLimit(site.uses, effect, eventClass);
    return source && limit !== null ? (reachOf(source, soil, site.building, effect, limit) ?? 0) : 0;
  });
  return Math.max(...reaches);
}
