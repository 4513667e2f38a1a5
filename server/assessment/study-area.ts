import { CATEGORIES, impactOnsets, metricOf, type Category } from '../acoustics/criteria.ts';
import { energySum } from '../acoustics/decibels.ts';
import type { Metric } from '../acoustics/exposure.ts';
import { distanceToLevelFt } from '../acoustics/propagation.ts';
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import type { Study } from '../study/schema.ts';
import type { NoiseModel } from './alternative.ts';
import type { TrackModel } from './track-model.ts';

const LEAST_STUDY_AREA_FT = 1000;

export const studyExistingDba = ({ existingNoise }: Study, category: Category): number | undefined =>
  metricOf(category) === 'Ldn' ? existingNoise?.ldnDba : existingNoise?.leqDba;

/** The farthest that a level can reach: as if every track's loudest section lay on one line. */
export function farthestReachFt(tracks: readonly TrackModel[], metric: Metric, levelDba: number): number {
  const at50FtDba = energySum(tracks.map(({ loudestAt50FtDba }) => loudestAt50FtDba[metric]));
  return at50FtDba === null ? 0 : distanceToLevelFt(at50FtDba, levelDba);
}

/**
 * The largest of the screening distance, the farthest open-ground contour and 1,000 ft, since screening can miss
 * impacts (as in FRA 2012, Example 4-1). A site quieter than the study's existing level pushes it out further.
 */
export function studyAreaFt({ study, sites, tracks, criteria }: Omit<NoiseModel, 'studyAreaFt'>): number {
  const screeningFt = tracks
    .flatMap(({ operations }) => operations.flatMap(({ emissions }) => emissions))
    .reduce((most, { model, speedMph }) => Math.max(most, TRAIN_MODELS[model].screeningFt(speedMph)), 0);
  const contoursFt = CATEGORIES.map((category) => {
    const quietestDba = sites.reduce(
      (least, site) => (site.category === category && site.existing ? Math.min(least, site.existing.levelDba) : least),
      studyExistingDba(study, category) ?? Infinity,
    );
    if (quietestDba === Infinity) return 0;
    return farthestReachFt(tracks, metricOf(category), impactOnsets(quietestDba, category, criteria).moderate.levelDba);
  });
  return Math.ceil(Math.max(LEAST_STUDY_AREA_FT, screeningFt, ...contoursFt));
}
