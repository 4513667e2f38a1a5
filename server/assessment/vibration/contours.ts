import { ASSUMED_BUILDING, buildingTitle, type Building } from '../../acoustics/vibration/building.ts';
import {
  EFFECTS,
  limitOf,
  VIBRATION_CRITERIA,
  VIBRATION_USES,
  type Effect,
  type VibrationUse,
} from '../../acoustics/vibration/criteria.ts';
import { isEfficient } from '../../acoustics/vibration/general.ts';
import type { Soil } from '../../acoustics/vibration/source.ts';
import { buffer, intersect, toMultiPolygon } from '../../corridor/clip.ts';
import type { Xy } from '../../corridor/plane.ts';
import type { Assessed } from '../assessed.ts';
import type { Contour } from '../results.ts';
import type { VibrationModel } from './model.ts';
import { reachOf } from './reach.ts';
import { categoriesIn } from './site.ts';
import { soilOfPath } from './soils.ts';
import type { Stretch } from './stretches.ts';

const CATEGORIES: Partial<Record<VibrationUse, 1 | 2 | 3>> = { 'category-1': 1, 'category-2': 2, 'category-3': 3 };
/** A narrower band cannot be drawn. */
const NARROWEST_FT = 0.1;

/** The ground within each stretch's reach, which is farther inside zones of efficient soil. */
export function reachedGround(
  { stretches, soils, plane }: VibrationModel,
  reachFt: (stretch: Stretch, soil: Soil | null) => number,
): Contour['geometry'] | null {
  const efficient = [...new Set(soils.items.map(({ soil }) => soil))].filter(isEfficient);
  const rings = stretches.items.flatMap((stretch): Xy[][] => {
    const { line, index, trackwork } = stretch;
    const ownFt = reachFt(stretch, trackwork.soil);
    const inZones = efficient.flatMap((soil) => {
      const zoneFt = reachFt(stretch, soilOfPath(trackwork.soil, soil));
      if (zoneFt <= Math.max(ownFt, NARROWEST_FT)) return [];
      const zones = soils.within(index.box, zoneFt).flatMap((zone) => (zone.soil === soil ? zone.outline.rings : []));
      return zones.length > 0 ? intersect(buffer(line, zoneFt), zones) : [];
    });
    return [...(ownFt > NARROWEST_FT ? buffer(line, ownFt) : []), ...inZones];
  });
  return toMultiPolygon(rings, plane);
}

function contoursFor(model: VibrationModel, effect: Effect, use: VibrationUse, building: Building): Contour[] {
  const classes = new Set(model.stretches.items.flatMap(({ runs }) => runs.map(({ eventClass }) => eventClass)));
  const limits = new Set([...classes].flatMap((eventClass) => limitOf(use, effect, eventClass) ?? []));
  return [...limits]
    .sort((a, b) => a - b)
    .flatMap((limit): Contour[] => {
      const geometry = reachedGround(model, ({ runs }, soil) =>
        Math.max(
          ...runs.map(({ source, eventClass }) =>
            source && limitOf(use, effect, eventClass) === limit
              ? (reachOf(source, soil, building, effect, limit) ?? 0)
              : 0,
          ),
        ),
      );
      if (!geometry) return [];
      const isNoise = effect === 'groundborne';
      return [
        {
          kind: effect,
          category: CATEGORIES[use] ?? null,
          shielded: false,
          metric: isNoise ? 'Lmax' : 'Lv',
          levelDba: isNoise ? limit : null,
          levelVdb: isNoise ? null : limit,
          label: `${VIBRATION_CRITERIA[use].title}: ${limit} ${isNoise ? 'dBA' : 'VdB'}, ${buildingTitle(building)}`,
          geometry,
        },
      ];
    });
}

/** The three categories, and the special buildings that the study has. Homes lead, as the map opens on the first. */
export function drawnUses(results: readonly Assessed[]): VibrationUse[] {
  const present = categoriesIn(results);
  const others = VIBRATION_USES.filter((use) => use !== 'category-2' && (use in CATEGORIES || present.includes(use)));
  return ['category-2', ...others];
}

export function generalContours(model: VibrationModel, results: readonly Assessed[]): Contour[] {
  const uses = drawnUses(results);
  const asked = model.settings.contourBuildings?.map(({ buildingType: type, floor = 1, basement = false }) => ({
    type,
    floor,
    basement,
  }));
  const buildings = new Map((asked ?? [ASSUMED_BUILDING]).map((building) => [buildingTitle(building), building]));
  return EFFECTS.flatMap((effect) =>
    [...buildings.values()].flatMap((building) => uses.flatMap((use) => contoursFor(model, effect, use, building))),
  );
}
