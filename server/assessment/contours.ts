import { CATEGORIES, impactOnsets, metricOf } from '../acoustics/criteria.ts';
import { toEnergy, toLevel } from '../acoustics/decibels.ts';
import type { Metric } from '../acoustics/exposure.ts';
import { WILDLIFE_SEL_DBA } from '../acoustics/passby-zones.ts';
import { CLOSEST_FT, DISTANCE_SLOPE_DB, distanceLossDb, distanceToLevelFt } from '../acoustics/propagation.ts';
import { buffer, toMultiPolygon, union } from '../corridor/clip.ts';
import { boxAt, type Plane, type Xy } from '../corridor/plane.ts';
import { coverFromLine, type Region } from '../corridor/spokes.ts';
import type { Study } from '../study/schema.ts';
import { loudestSection } from './loudest-section.ts';
import type { AlternativeModel } from './prepare.ts';
import type { Contour } from './results.ts';
import { farthestReachFt, studyExistingDba } from './study-area.ts';
import type { SectionModel, TrackModel } from './track-model.ts';

const LEVEL_STEPS_DBA = [45, 50, 55, 60, 65, 70, 75, 80, 85, 90];

/** Where several tracks together reach a level. */
function summedRegion(tracks: readonly TrackModel[], metric: Metric, targetDba: number): Region {
  const clearanceFt = (point: Xy): number => {
    const place = boxAt(point);
    let [energy, energyPerFt] = [0, 0];
    for (const track of tracks) {
      const heard = loudestSection(track, metric, place, ({ index, levelAt50FtDba }) => {
        const distanceFt = Math.max(CLOSEST_FT, index.fromPoint(point).spanFt);
        return { distanceFt, levelDba: (levelAt50FtDba[metric] ?? -Infinity) - distanceLossDb(distanceFt) };
      });
      if (!heard) continue;
      energy += toEnergy(heard.levelDba);
      energyPerFt += toEnergy(heard.levelDba) / heard.distanceFt;
    }
    // The sum falls no faster than would one track at the energy-weighted harmonic mean of the distances.
    const marginDb = (toLevel(energy) ?? -Infinity) - targetDba;
    return (energy / energyPerFt) * (10 ** (marginDb / DISTANCE_SLOPE_DB) - 1);
  };
  return { clearanceFt, farthestFt: farthestReachFt(tracks, metric, targetDba), coreFt: CLOSEST_FT };
}

/** The rings around open ground that is at or above a level. */
function levelRings(allTracks: readonly TrackModel[], metric: Metric, targetDba: number): Xy[][] {
  const tracks = allTracks.filter(({ loudestAt50FtDba }) => loudestAt50FtDba[metric] !== null);
  const region = summedRegion(tracks, metric, targetDba);
  if (region.farthestFt < CLOSEST_FT) return [];
  return tracks
    .flatMap(({ open }) => open.items)
    .flatMap(({ line, levelAt50FtDba }) => {
      const reachFt = distanceToLevelFt(levelAt50FtDba[metric] ?? -Infinity, targetDba);
      const aloneFt = reachFt < CLOSEST_FT ? 0 : reachFt;
      const alone = aloneFt > 0 ? buffer(line, aloneFt) : [];
      // One track's contour is the union of its sections' buffers. Several tracks add, and reach farther.
      return tracks.length === 1 ? alone : union([...alone, ...coverFromLine(line, aloneFt, region)]);
    });
}

/** Open-ground contours. Each holds the ground that is at least so loud, so severe lies inside moderate. */
export function drawContours(study: Study, alternative: AlternativeModel, plane: Plane): Contour[] {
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
