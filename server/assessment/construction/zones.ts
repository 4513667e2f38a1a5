// Construction on the map: its sites, and the ground within each limit.
import { noiseSlopeDb } from '../../acoustics/construction/noise.ts';
import { NEAREST_FT } from '../../acoustics/construction/vibration.ts';
import { CLOSEST_FT } from '../../acoustics/propagation.ts';
import { toMultiPolygon } from '../../corridor/clip.ts';
import type { Place } from '../../corridor/places.ts';
import type { Plane, Xy } from '../../corridor/plane.ts';
import { summedReach } from '../../corridor/summed-reach.ts';
import { someOf } from '../../words.ts';
import type { MapFeature, ResultTable } from '../findings.ts';
import type { Contour } from '../results.ts';
import { limitLabel, UNITS, type Limit } from './limits.ts';
import type { ConstructionModel, PhaseModel, Rules } from './model.ts';

/** Distances are held at these, so a limit that is met there is met everywhere. */
const leastFt = ({ effect }: Limit): number => (effect === 'noise' ? CLOSEST_FT : NEAREST_FT);

function ringsOf(phase: PhaseModel, limit: Limit, { groundFactor }: Rules): Xy[][] {
  const reached = phase.ranges.flatMap(({ whole, sounding }, range) => {
    const reachFt = limit.reachFt(phase, range);
    return reachFt === null ? [] : [{ places: limit.effect === 'noise' ? sounding : whole, reachFt }];
  });
  const alone = reached.filter(({ reachFt }) => reachFt >= leastFt(limit));
  if (limit.effect !== 'noise' || reached.length < 2)
    return alone.flatMap(({ places, reachFt }) => places.around(reachFt));
  // Machines that keep to different sites add by energy, and reach farther together.
  const groups = reached.map(({ places, reachFt }) => places.edges.map((line) => ({ line, reachFt })));
  const falloff = { power: noiseSlopeDb(groundFactor) / 10, closestFt: CLOSEST_FT };
  return [...summedReach(groups, falloff), ...alone.flatMap(({ places }) => places.areas)];
}

/** One for each limit: the ground where any phase exceeds it. */
export function limitContours({ phases, rules }: ConstructionModel, limits: readonly Limit[], plane: Plane): Contour[] {
  return limits.flatMap((limit): Contour[] => {
    const { effect, metric, value } = limit;
    const rings = phases.flatMap((phase) => ringsOf(phase, limit, rules));
    const geometry = toMultiPolygon(rings, plane);
    if (!geometry) return [];
    return [
      {
        kind: `construction-${effect}`,
        category: null,
        shielded: false,
        metric: effect === 'damage' ? 'PPV' : effect === 'annoyance' ? 'Lv' : metric === 'monthLdn' ? 'Ldn' : 'Leq',
        levelDba: effect === 'noise' ? value : null,
        levelVdb: effect === 'annoyance' ? value : null,
        label: limitLabel(limit),
        geometry,
      },
    ];
  });
}

export function distanceTable({ phases, rules }: ConstructionModel, limits: readonly Limit[]): ResultTable {
  const from = rules.noiseFrom === 'center' ? 'Noise is from the center of an area, and vibration' : 'They are';
  return {
    id: 'construction-distances',
    title: 'Distances to construction limits',
    about:
      `By ${rules.manual}, over open ground, with all of a phase's machines at one spot. ${from} from the edge of the ` +
      'work. A distance of 0 means that the limit is met even beside the machines.',
    columns: [
      { name: 'phase', title: 'Phase', type: 'text' },
      { name: 'effect', title: 'Effect', type: 'text' },
      { name: 'measure', title: 'Measure', type: 'text' },
      { name: 'appliesTo', title: 'Applies to', type: 'text' },
      { name: 'limit', title: 'Limit', type: 2 },
      { name: 'unit', title: 'Unit', type: 'text' },
      { name: 'distanceFt', title: 'Distance', type: 1 },
    ],
    rows: phases.flatMap((phase) =>
      limits.flatMap((limit) => {
        const { effect, measure, appliesTo, value } = limit;
        const reachFt = limit.reachFt(phase);
        if (reachFt === null) return [];
        const distanceFt = reachFt < leastFt(limit) ? 0 : reachFt;
        return [{ phase: phase.name, effect, measure, appliesTo, limit: value, unit: UNITS[effect], distanceFt }];
      }),
    ),
  };
}

function geometryOf({ line, area }: Place, plane: Plane): MapFeature['geometry'] | null {
  if (area) return toMultiPolygon(area.rings, plane);
  const coordinates = line.map((vertex) => plane.toLonLat(vertex));
  return line.length > 1 ? { type: 'LineString', coordinates } : { type: 'Point', coordinates: coordinates[0] };
}

export function siteFeatures({ places, phases }: ConstructionModel, plane: Plane): MapFeature[] {
  return places.flatMap((place): MapFeature[] => {
    const geometry = geometryOf(place, plane);
    const names = phases.filter(({ siteNames }) => siteNames.includes(place.name)).map(({ name }) => name);
    const detail = names.length > 0 ? `Construction: ${someOf(names)}` : 'No phase works here';
    return geometry ? [{ kind: 'construction-site', label: place.name, detail, geometry }] : [];
  });
}
