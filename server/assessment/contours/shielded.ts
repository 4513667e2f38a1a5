// Contours with the shadows of rows, walls, trees and terrain.
import type { Level } from '../../acoustics/decibels.ts';
import type { Metric } from '../../acoustics/exposure.ts';
import { BoxIndex } from '../../corridor/box-index.ts';
import type { Precision } from '../../corridor/field-mesh.ts';
import { traceField } from '../../corridor/field-rings.ts';
import { centreOf, contains } from '../../corridor/outline.ts';
import { boxAt, type Xy } from '../../corridor/plane.ts';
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

const isLevel = ({ fields }: Threshold): boolean => fields.kind === 'level';

/** The project's level or, where that is plainly under a floor, some level that is too. It spares counting rows. */
function levelOver(
  { sources, paths }: NoiseModel,
  metric: Metric,
  floorDba: number,
): (at: Xy, listener: Listener) => Level {
  const isFaint = (levelDba: Level): boolean => levelDba === null || levelDba < floorDba - 0.5;
  return (at, listener) => {
    let atMostDba = sources.projectLevelAt(at, metric, null);
    if (isFaint(atMostDba) && (listener.isUpstairs || paths.surroundings.hasTerrain))
      atMostDba = sources.projectLevelAt(at, metric, { ...listener, rowsOverride: 0 });
    return isFaint(atMostDba) ? atMostDba : sources.projectLevelAt(at, metric, listener);
  };
}

function trace(model: NoiseModel, thresholds: Threshold[], metric: Metric, judged: readonly Judged[]): Xy[][][] {
  const floorDba = floorOf(thresholds);
  const levelAt = levelOver(model, metric, floorDba);
  const footprints = model.footprints();
  const outdoors = (at: Xy): number[] => {
    const listener = { ...BYSTANDER, own: footprints.under(at) };
    const levelDba = levelAt(at, listener);
    return thresholds.map((threshold) => marginAt(threshold, at, levelDba, listener));
  };

  // A verdict belongs to the site, with its floor and its overrides. A level contour stays at the ground.
  const pins = judgedBy(thresholds, judged).map(({ at, result: { site, receiver } }) => {
    const { heightFt, isUpstairs, own, rowsOverride } = site;
    const listener = { heightFt, isUpstairs, own, rowsOverride };
    const levelDba = receiver.metric === metric ? receiver.projectDba : levelAt(at, listener);
    const ground = (isUpstairs || rowsOverride !== null) && thresholds.some(isLevel) ? outdoors(at) : null;
    const margins = thresholds.map((threshold, i) => {
      const { kind, category } = threshold.fields;
      if (category === site.category)
        return marginOver(levelDba, kind === 'severe' ? receiver.severeDba : receiver.moderateDba);
      return ground && isLevel(threshold) ? ground[i] : marginAt(threshold, at, levelDba, listener);
    });
    return { x: at.x, y: at.y, margins, site };
  });

  // There is no outdoor level inside a building, so all of it takes the verdict of the wall at which it is assessed.
  const buildings = new BoxIndex(
    pins.flatMap(({ site: { place, outline }, margins }, rank) =>
      place === 'wall' && outline ? [{ outline, margins, rank }] : [],
    ),
    ({ outline }) => outline.box,
  );
  const field = (at: Xy): readonly number[] => {
    const under = buildings.within(boxAt(at)).filter(({ outline }) => contains(outline, at));
    if (under.length === 0) return outdoors(at);
    const { margins } = under.reduce((a, b) => (b.rank < a.rank ? b : a));
    if (!thresholds.some(isLevel)) return margins;
    return outdoors(at).map((margin, i) => (isLevel(thresholds[i]) ? margin : margins[i]));
  };

  const hearer = model.paths.surroundings.hasTerrain || pins.some(({ site }) => site.isUpstairs) ? 'any' : 'standing';
  const seeds = seedsFor(model, { metric, floorDba, hearer }, SPACING_FT);
  if (seeds.length === 0) return [];
  const middles = buildings.items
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
