// The checks and bounds that are made before any site is placed.
import { coordAll } from '@turf/turf';
import { CATEGORIES, curveOnsetsDba, metricOf, type Category } from '../../acoustics/criteria.ts';
import { underLdnDb } from '../../acoustics/existing-estimate.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import type { Outline } from '../../corridor/outline.ts';
import { InputError } from '../../input-error.ts';
import { count, someOf } from '../../words.ts';
import type { JudgeSetting } from '../alternative.ts';
import type { Site } from '../sites.ts';
import { NEIGHBORHOOD_REACH_FT } from './areas.ts';
import { ownLevel, type ExistingField } from './field.ts';
import { linesOf } from './project-lines.ts';
import { indexOfLines } from './scaling.ts';

const needsLevel = ({ category, geometry, isOutbuilding }: Site): boolean => !!category && !!geometry && !isOutbuilding;

/** The level at some corner of a site. Which point is assessed is not yet known. */
function levelNear(site: Site, metric: Metric, field: ExistingField, { plane }: JudgeSetting): number | undefined {
  if (field.isUniform || !site.geometry) return undefined;
  for (const position of coordAll(site.geometry)) {
    const found = field.at(plane.toXy(position), metric);
    if (found) return found.levelDba;
  }
  return undefined;
}

export function missingRemedy(metric: Metric): string {
  const [key, field] = metric === 'Ldn' ? ['ldnDba', 'existingLdnDba'] : ['leqDba', 'existingLeqDba'];
  return `Set "existingNoise.${key}" in the study, give each site an "${field}", or cover it with a measurement, a zone or a population layer.`;
}

/** Without its existing level, not even a distant site can be said to lie beyond the impact contour. */
export function requireExistingNoise(field: ExistingField, sites: readonly Site[], setting: JudgeSetting): void {
  const problems = [...new Set(CATEGORIES.map(metricOf))].sort().flatMap((metric) => {
    if (field.estimator.studyDba[metric] !== undefined) return [];
    const lacking = sites
      .filter((site) => site.category && needsLevel(site) && metricOf(site.category) === metric)
      .filter((site) => !ownLevel(site, metric) && levelNear(site, metric, field, setting) === undefined)
      .map(({ id }) => id);
    const which = `${count(lacking.length, 'site')} (${someOf(lacking, 3)})`;
    return lacking.length > 0
      ? [
          `Existing noise (${metric}) is missing for ${which}, and impact is judged against it. ${missingRemedy(metric)}`,
        ]
      : [];
  });
  if (problems.length > 0) throw new InputError(problems);
}

/** The lowest level that the layers or the study give anywhere that the project could matter. Infinity if there is none. */
export function quietestPlaceDba(
  field: ExistingField,
  metric: Metric,
  sites: readonly Site[],
  setting: JudgeSetting,
): number {
  const { studyDba, leqPeriod } = field.estimator;
  let leastDba = studyDba[metric] ?? Infinity;
  if (field.isUniform) return leastDba;
  for (const { levelDba } of field.readings(metric)) leastDba = Math.min(leastDba, levelDba);
  if (studyDba[metric] === undefined) {
    // A road alone may then give a level, lower than any area's.
    for (const site of sites.filter(needsLevel))
      leastDba = Math.min(leastDba, levelNear(site, metric, field, setting) ?? Infinity);
  }

  // A county's layer may hold empty country far from the project.
  const { zones, neighborhoods } = field.layers;
  const areas: { outline: Outline; levelDba: number }[] = [
    ...zones.map(({ outline, levelsDba }) => ({ outline, levelDba: levelsDba[metric] ?? Infinity })),
    ...neighborhoods.map(({ outline, band }) => ({ outline, levelDba: band.ldnDba - underLdnDb(metric, leqPeriod) })),
  ];
  const project = indexOfLines(linesOf(setting));
  const reaches = new Map<number, number>();
  for (const { outline, levelDba } of areas.sort((a, b) => a.levelDba - b.levelDba)) {
    if (levelDba >= leastDba) break;
    // STB's test of increase is met at about the existing level itself.
    const lowestDba = Math.min(levelDba, curveOnsetsDba(levelDba, 2, setting.criteria)[0]);
    if (!reaches.has(levelDba))
      reaches.set(levelDba, setting.sources.reachFt(metric, lowestDba, 'any') + NEIGHBORHOOD_REACH_FT);
    if (project.fromOutline(outline).spanFt <= (reaches.get(levelDba) ?? 0)) return levelDba;
  }
  return leastDba;
}

/** The lowest level that the analyst gave any site, or any of one category. */
export function quietestOwnDba(sites: readonly Site[], metric: Metric, category?: Category): number {
  let leastDba = Infinity;
  for (const site of sites)
    if (!category || site.category === category)
      leastDba = Math.min(leastDba, ownLevel(site, metric)?.levelDba ?? Infinity);
  return leastDba;
}
