import { CATEGORIES, impactOnsets, metricOf } from '../acoustics/criteria.ts';
import type { Metric } from '../acoustics/exposure.ts';
import { WILDLIFE_SEL_DBA } from '../acoustics/passby-zones.ts';
import { CLOSEST_FT, DISTANCE_SLOPE_DB, distanceToLevelFt } from '../acoustics/propagation.ts';
import { buffer, toMultiPolygon } from '../corridor/clip.ts';
import type { Plane, Xy } from '../corridor/plane.ts';
import { summedReach } from '../corridor/summed-reach.ts';
import type { Study } from '../study/schema.ts';
import type { NoiseModel } from './alternative.ts';
import type { Contour } from './results.ts';
import { farthestReachFt, studyExistingDba } from './study-area.ts';
import type { SectionModel, TrackModel } from './track-model.ts';

const LEVEL_STEPS_DBA = [45, 50, 55, 60, 65, 70, 75, 80, 85, 90];

const FALLOFF = { power: DISTANCE_SLOPE_DB / 10, closestFt: CLOSEST_FT };

/** The rings around open ground that is at or above a level. */
function levelRings(tracks: readonly TrackModel[], metric: Metric, targetDba: number): Xy[][] {
  if (farthestReachFt(tracks, metric, targetDba) < CLOSEST_FT) return [];
  const groups = tracks
    .map(({ open }) =>
      open.items.flatMap(({ line, levelAt50FtDba: { [metric]: levelDba } }) =>
        levelDba === null ? [] : [{ line, reachFt: distanceToLevelFt(levelDba, targetDba) }],
      ),
    )
    .filter((sources) => sources.length > 0);
  // One track's contour is the union of its sections' buffers. Several tracks add, and reach farther.
  if (groups.length > 1) return summedReach(groups, FALLOFF);
  return groups.flat().flatMap(({ line, reachFt }) => (reachFt < CLOSEST_FT ? [] : buffer(line, reachFt)));
}

/** Open-ground contours. Each holds the ground that is at least so loud, so severe lies inside moderate. */
export function drawContours(study: Study, alternative: NoiseModel, plane: Plane): Contour[] {
  const { tracks, criteria, studyAreaFt } = alternative;
  const contours: Contour[] = [];
  const add = (properties: Omit<Contour, 'geometry' | 'shielded'>, rings: Xy[][]): void => {
    const geometry = toMultiPolygon(rings, plane);
    if (geometry) contours.push({ ...properties, shielded: false, geometry });
  };

  for (const category of CATEGORIES) {
    const existingDba = studyExistingDba(study, category);
    if (existingDba === undefined) continue;
    const [metric, onsets] = [metricOf(category), impactOnsets(existingDba, category, criteria)];
    for (const kind of ['moderate', 'severe'] as const) {
      const { levelDba } = onsets[kind];
      add({ kind, category, metric, levelDba }, levelRings(tracks, metric, levelDba));
    }
  }
  for (const levelDba of LEVEL_STEPS_DBA) {
    if (farthestReachFt(tracks, 'Ldn', levelDba) > studyAreaFt) continue;
    add({ kind: 'level', category: null, metric: 'Ldn', levelDba }, levelRings(tracks, 'Ldn', levelDba));
  }

  const zone = (radiusFt: (section: SectionModel) => number): Xy[][] =>
    tracks.flatMap(({ sections }) =>
      sections.flatMap((section) => (radiusFt(section) > 0 ? buffer(section.line, radiusFt(section)) : [])),
    );
  add(
    { kind: 'startle', category: null, metric: null, levelDba: null },
    zone(({ startleFt }) => startleFt),
  );
  add(
    { kind: 'wildlife', category: null, metric: 'SEL', levelDba: WILDLIFE_SEL_DBA },
    zone(({ wildlifeFt }) => wildlifeFt),
  );
  return contours;
}
