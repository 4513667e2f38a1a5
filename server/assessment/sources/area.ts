// Sources widen the study area around themselves, and not along the whole track.
import { metricOf } from '../../acoustics/criteria.ts';
import { toEnergy, toLevel } from '../../acoustics/decibels.ts';
import { boxGapFt } from '../../corridor/box-index.ts';
import type { Outline } from '../../corridor/outline.ts';
import { boxOf, type Box } from '../../corridor/plane.ts';
import type { NoiseModel } from '../alternative.ts';
import type { PlacedSite } from '../placement.ts';
import { ALOFT_FT, FAINTEST_DBA, type Source } from './source.ts';

/** As for a track. */
const LEAST_AREA_FT = 1000;

export class SourceArea {
  readonly #model: NoiseModel;
  readonly #boxes: Map<Source, Box>;

  constructor(model: NoiseModel) {
    this.#model = model;
    this.#boxes = new Map(model.sources.all.map((source) => [source, boxOf(source.screening.lines.flat())]));
  }

  #isNear(source: Source, outline: Outline, spanFt: number): boolean {
    const areaFt = Math.max(LEAST_AREA_FT, source.screeningFt);
    // A large site's screening distance runs from its boundary.
    return (
      spanFt <= areaFt || (source.screening.isArea && boxGapFt(this.#boxes.get(source) as Box, outline.box) <= areaFt)
    );
  }

  /** Whether a site is near a source, or the sources and the tracks together could be loud enough for an impact. */
  holds({ category, heightFt, isUpstairs }: PlacedSite, outline: Outline, trackFt: number): boolean {
    const { sources, paths, judge, method } = this.#model;
    const { hasTerrain } = paths.surroundings;
    let energy = 0;
    for (const source of sources.all) {
      const metric = metricOf(category ?? 2);
      const earFt = hasTerrain ? ALOFT_FT : heightFt;
      const isFar = boxGapFt(this.#boxes.get(source) as Box, outline.box) > 3 * LEAST_AREA_FT;
      if (isFar && !source.mayReach(outline.box, metric, FAINTEST_DBA, earFt)) continue;
      const { spanFt } = source.nearestOn(outline);
      if (this.#isNear(source, outline, spanFt)) return true;
      energy += toEnergy(source.loudestDba(metric, spanFt, earFt));
    }
    if (energy === 0 || !category || method === 'screening') return false;
    const onsetDba = judge.leastOnsetDba(category);
    if (onsetDba === null) return false;
    const leftDba = toLevel(toEnergy(onsetDba) - energy);
    if (leftDba === null) return true;
    return paths.reachFt(metricOf(category), leftDba, hasTerrain || isUpstairs ? 'any' : 'standing') >= trackFt;
  }
}
