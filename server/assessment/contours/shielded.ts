// Contours with the shadows of rows, walls, trees and terrain.
import type { Level } from '../../acoustics/decibels.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import type { Precision } from '../../corridor/field-mesh.ts';
import { traceField } from '../../corridor/field-rings.ts';
import type { Footprint } from '../../corridor/footprints.ts';
import { centreOf, contains, type Outline } from '../../corridor/outline.ts';
import type { Xy } from '../../corridor/plane.ts';
import type { NoiseModel } from '../alternative.ts';
import { indexOfLines } from '../existing/scaling.ts';
import { BYSTANDER, type Listener } from '../placement.ts';
import type { Threshold } from './thresholds.ts';
import {
  byMetric,
  floorOf,
  judgedBy,
  marginAt,
  marginOver,
  PLAINLY_DB,
  regionsOf,
  seedsFor,
  soundingLines,
  type Judged,
  type Traced,
} from './tracing.ts';

/** A count of rows can change from one house to the next, so a finer edge would show nothing more that is real. */
const VERDICT_PRECISION: Precision = { tolerance: 0.25, cellFt: 32, jumpFt: 16 };
const LEVEL_PRECISION: Precision = { tolerance: 0.4, cellFt: 64, jumpFt: 32 };
/** Past this distance shadows are broad, and the precisions ease in proportion. Sites keep their verdicts regardless. */
const FINE_TO_FT = 500;
const SPACING_FT = 100;
const SPECK_SQ_FT = 2500;
/** More than either precision's tolerance. */
const FAINT_DB = 0.5;

const isLevel = ({ fields }: Threshold): boolean => fields.kind === 'level';

/** The project's level or, where that is plainly under a floor, some level that is too. It spares counting rows. */
function levelOver(
  { sources, paths, tracks }: NoiseModel,
  metric: Metric,
  floorDba: number,
): (at: Xy, listener: Listener) => Level {
  const isFaint = (levelDba: Level): boolean => levelDba === null || levelDba < floorDba - FAINT_DB;
  // Where nothing adds to a track, it need be followed only until it is faint.
  const isAlone = tracks.length === 1 && sources.all.length === 0;
  return (at, listener) => {
    const mayPassOpen = listener.isUpstairs || paths.surroundings.hasTerrain;
    let atMostDba = isAlone && mayPassOpen ? Infinity : sources.projectLevelAt(at, metric, null);
    if (isAlone) return isFaint(atMostDba) ? atMostDba : paths.levelAt(at, metric, listener, floorDba - 2 * FAINT_DB);
    if (isFaint(atMostDba) && mayPassOpen)
      atMostDba = sources.projectLevelAt(at, metric, { ...listener, rowsOverride: 0 });
    return isFaint(atMostDba) ? atMostDba : sources.projectLevelAt(at, metric, listener);
  };
}

function trace(model: NoiseModel, thresholds: Threshold[], metric: Metric, judged: readonly Judged[]): Xy[][][] {
  const floorDba = floorOf(thresholds);
  const levelAt = levelOver(model, metric, floorDba);
  const hasLevels = thresholds.some(isLevel);
  const footprints = model.footprints();
  const outdoors = (at: Xy, own = footprints.under(at)): number[] => {
    const listener = { ...BYSTANDER, own };
    const levelDba = levelAt(at, listener);
    return thresholds.map((threshold) => marginAt(threshold, at, levelDba, listener));
  };

  // A verdict belongs to the site, with its floor and its overrides. A level contour stays at the ground.
  const pins = judgedBy(thresholds, judged).map(({ at, result: { site, receiver } }) => {
    const { heightFt, isUpstairs, own, rowsOverride } = site;
    const listener = { heightFt, isUpstairs, own, rowsOverride };
    const levelDba = receiver.metric === metric ? receiver.projectDba : levelAt(at, listener);
    const ground = (isUpstairs || rowsOverride !== null) && hasLevels ? outdoors(at) : null;
    const margins = thresholds.map((threshold, i) => {
      const { kind, category } = threshold.fields;
      if (category === site.category)
        return marginOver(levelDba, kind === 'severe' ? receiver.severeDba : receiver.moderateDba);
      return ground && isLevel(threshold) ? ground[i] : marginAt(threshold, at, levelDba, listener);
    });
    return { x: at.x, y: at.y, margins, site };
  });

  // There is no outdoor level inside a building, so all of it takes the verdict of the wall at which it is assessed.
  const indoors = pins.flatMap(({ site: { place, outline, own }, margins }) =>
    place === 'wall' && outline ? [{ outline, own, margins }] : [],
  );
  const sitesIn = new Map<Footprint, { outline: Outline; margins: number[] }[]>();
  for (const site of indoors) {
    for (const footprint of site.own) {
      if (!sitesIn.has(footprint)) sitesIn.set(footprint, []);
      sitesIn.get(footprint)?.push(site);
    }
  }
  const field = (at: Xy): readonly number[] => {
    const own = footprints.under(at);
    const site = own.length > 0 ? sitesIn.get(own[0])?.find(({ outline }) => contains(outline, at)) : undefined;
    if (!site) return outdoors(at, own);
    if (!hasLevels) return site.margins;
    return outdoors(at, own).map((margin, i) => (isLevel(thresholds[i]) ? margin : site.margins[i]));
  };

  const hearer = model.paths.surroundings.hasTerrain || pins.some(({ site }) => site.isUpstairs) ? 'any' : 'standing';
  const seeds = seedsFor(model, { metric, floorDba, hearer }, SPACING_FT);
  if (seeds.length === 0) return [];
  const middles = indoors
    .filter(({ margins }) => margins.some((margin, i) => !isLevel(thresholds[i]) && margin > -PLAINLY_DB))
    .map(({ outline }) => centreOf(outline));
  const sounding = indexOfLines(soundingLines(model));
  return traceField({
    field,
    regions: regionsOf(thresholds, (threshold) => (isLevel(threshold) ? LEVEL_PRECISION : VERDICT_PRECISION)),
    seeds: [...middles, ...seeds],
    pins,
    coarsenessAt: (at) => Math.max(1, sounding.fromPoint(at).spanFt / FINE_TO_FT),
    speckSqFt: SPECK_SQ_FT,
  });
}

export const shieldedRings = (model: NoiseModel, thresholds: readonly Threshold[], judged: readonly Judged[]): Traced =>
  byMetric(thresholds, (some, metric) => trace(model, some, metric, judged));
