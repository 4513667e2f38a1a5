import { VIBRATION_USES, type VibrationUse } from '../../acoustics/vibration/criteria.ts';
import { InputError } from '../../input-error.ts';
import type { VibrationModel } from './model.ts';
import { impactReachFt } from './reach.ts';
import type { VibrationSite } from './site.ts';
import { soilOfPath } from './soils.ts';

const LEAST_FT = 1000;
const MOST_FT = 52_800;
/** No building shakes more than the lowest floor of one that stands in rock. */
const LIVELIEST = { type: 'on-rock', floor: 1, basement: false } as const;

// Most of a town lies beyond, and formatting a number is slow.
const sentences = new Map<number, string>();

export function beyondArea(areaFt: number): string {
  const sentence =
    sentences.get(areaFt) ??
    `Beyond the vibration study area, which reaches ${areaFt.toLocaleString('en-US')} ft from the track for this use.`;
  sentences.set(areaFt, sentence);
  return sentence;
}

/** How far out a site is assessed: 1,000 ft, or as far as its limits could be reached in any building and soil here. */
export function studyAreaOf(model: VibrationModel, place: string): (site: VibrationSite) => number {
  const soils = [null, ...new Set(model.soils.items.map(({ soil }) => soil))];
  const runs = [...new Set(model.stretches.items.flatMap(({ runs }) => runs))];
  const areaFt = (use: VibrationUse): number => {
    let mostFt = LEAST_FT;
    for (const run of runs) {
      for (const soil of new Set(soils.map((zone) => soilOfPath(run.source?.trackwork.soil ?? null, zone)))) {
        mostFt = Math.max(mostFt, impactReachFt(run, soil, { uses: [use], building: LIVELIEST }));
        if (mostFt <= MOST_FT) continue;
        const remedy = 'Check its speed and its curve, which goes on at the slope of its last two points.';
        throw new InputError(`${place}: vibration from "${run.train}" would reach over 10 miles. ${remedy}`);
      }
    }
    return Math.ceil(mostFt);
  };
  const areas = new Map(VIBRATION_USES.map((use) => [use, areaFt(use)]));
  return ({ uses }) => uses.reduce((mostFt, use) => Math.max(mostFt, areas.get(use) ?? 0), 0);
}
