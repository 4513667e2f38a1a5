import { CATEGORIES, metricOf, type Category } from '../acoustics/criteria.ts';
import type { Metric } from '../acoustics/exposure.ts';
import { TRAIN_MODELS } from '../acoustics/train-models.ts';
import type { Outline } from '../corridor/outline.ts';
import type { NoiseModel } from './alternative.ts';
import type { PlacedSite } from './placement.ts';

const LEAST_STUDY_AREA_FT = 1000;

type JudgedModel = Omit<NoiseModel, 'studyAreaFt'>;
interface Onset {
  metric: Metric;
  levelDba: number;
}

/** The lowest project levels that could matter to a category: by the manuals, and by any other agency's tests. */
function leastOnsets({ judge }: JudgedModel, category: Category): Onset[] {
  const levelDba = judge.leastOnsetDba(category);
  return [
    ...(levelDba === null ? [] : [{ metric: metricOf(category), levelDba }]),
    ...judge.limits.map(({ metric, leastOnsetDba }) => ({ metric, levelDba: leastOnsetDba })),
  ];
}

/**
 * From the tracks, the largest of the screening distance, the farthest open-ground contour and 1,000 ft, since
 * screening can miss impacts (as in FRA 2012, Example 4-1). The quietest place or site sets the contour.
 */
export function studyAreaFt(model: JudgedModel): number {
  const screeningFt = model.tracks
    .flatMap(({ operations }) => operations.flatMap(({ emissions }) => emissions))
    .reduce((most, { model, speedMph }) => Math.max(most, TRAIN_MODELS[model].screeningFt(speedMph)), 0);
  const contoursFt = CATEGORIES.flatMap((category) => leastOnsets(model, category)).map(({ metric, levelDba }) =>
    model.paths.reachFt(metric, levelDba),
  );
  return Math.ceil(Math.max(LEAST_STUDY_AREA_FT, screeningFt, ...contoursFt));
}

/**
 * The study area holds for someone standing on level ground. Sound carries farther to an upper floor or across a
 * valley, so this tests whether the trains could matter at such a site beyond it, if nothing built or grown shielded it.
 */
export function aloftTest(model: NoiseModel): (site: PlacedSite, outline: Outline, trackFt: number) => boolean {
  const { paths, tracks } = model;
  const byCategory = new Map<Category, (Onset & { reachFt: number })[]>();
  return (site, outline, trackFt) => {
    if (!site.category || model.method === 'screening' || !(site.isUpstairs || paths.surroundings.hasTerrain))
      return false;
    const onsets =
      byCategory.get(site.category) ??
      leastOnsets(model, site.category).map((onset) => ({
        ...onset,
        reachFt: paths.reachFt(onset.metric, onset.levelDba, 'any'),
      }));
    byCategory.set(site.category, onsets);
    const { heightFt, isUpstairs, own } = site;
    const listener = { heightFt, isUpstairs, own, rowsOverride: 0, isUnscreened: true };
    return onsets.some(
      ({ metric, levelDba, reachFt }) =>
        trackFt <= reachFt &&
        tracks.some(
          ({ openLine }) =>
            openLine && (paths.levelAt(openLine.fromOutline(outline).from, metric, listener) ?? -Infinity) >= levelDba,
        ),
    );
  };
}
