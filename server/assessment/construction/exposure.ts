// One phase of construction at one receiver.
import { noiseChangeDb, noiseLevelDba } from '../../acoustics/construction/noise.ts';
import { annoyanceChangeDb, ppvAt } from '../../acoustics/construction/vibration.ts';
import { exceeds } from '../../acoustics/vibration/criteria.ts';
import type { Outline } from '../../corridor/outline.ts';
import type { Places } from '../../corridor/places.ts';
import { groundDistanceFt } from '../../corridor/ground.ts';
import type { LonLat, Plane, Xy } from '../../corridor/plane.ts';
import type { PhaseModel, Rules } from './model.ts';
import type { Criteria, PhaseWorking, WorkPath } from './recorded.ts';

export type PathTo = (places: Places) => WorkPath;

/** Finds a shape's way to any places. Phases share their sites, so each is measured once. */
export function pathsFrom(outline: Outline, plane: Plane): PathTo {
  const found = new Map<Places, WorkPath>();
  const rounded = (at: Xy): LonLat => plane.toLonLat(at).map((degrees) => Number(degrees.toFixed(9))) as LonLat;
  return (places) => {
    if (!found.has(places)) {
      const nearest = places.nearest(outline);
      const [from, to] = [rounded(nearest.from), rounded(nearest.to)];
      found.set(places, { site: nearest.name, from, to, distanceFt: groundDistanceFt(from, to) });
    }
    return found.get(places) as WorkPath;
  };
}

export function noiseAt(
  { ranges, noise }: PhaseModel,
  { limits }: NonNullable<Criteria['noise']>,
  pathTo: PathTo,
  { groundFactor }: Rules,
): PhaseWorking['noise'] {
  const heard = (from: 'sounding' | 'whole'): Omit<NonNullable<PhaseWorking['noise']>, 'isOverFromEdge'> => {
    const paths = ranges
      .map((range) => pathTo(range[from]))
      .map((path) => ({ ...path, changeDb: noiseChangeDb(path.distanceFt, groundFactor) }));
    const levels = limits.map(({ metric, value }) => {
      const levelDba = noiseLevelDba(noise[metric] ?? [], ({ range }) => paths[range].changeDb);
      return levelDba === null ? null : { levelDba, isOver: levelDba > value };
    });
    return { paths, levels };
  };
  const found = heard('sounding');
  if (found.levels.every((level) => level === null)) return undefined;
  const isOverFromEdge =
    ranges.some(({ whole, sounding }) => whole !== sounding) &&
    heard('whole').levels.some((level, i) => level?.isOver && !found.levels[i]?.isOver);
  return { ...found, isOverFromEdge };
}

/** Machines are taken one at a time, as the manuals give no rule for adding them. */
export function damageAt(
  { ranges, shakers }: PhaseModel,
  { limitInPerS }: NonNullable<Criteria['damage']>,
  pathTo: PathTo,
): PhaseWorking['damage'] {
  const each = shakers.map(({ range, ppvInPerS: rated }, shaker) => {
    const path = pathTo(ranges[range].whole);
    const ppvInPerS = ppvAt(rated.value, path.distanceFt);
    return { ...path, shaker, ppvInPerS, isOver: ppvInPerS > limitInPerS };
  });
  return each.sort((a, b) => b.ppvInPerS - a.ppvInPerS).at(0);
}

export function annoyanceAt(
  { ranges, shakers }: PhaseModel,
  { limitVdb, buildingDb }: NonNullable<Criteria['annoyance']>,
  pathTo: PathTo,
  { manual }: Rules,
): PhaseWorking['annoyance'] {
  const each = shakers.map(({ range, vibrationVdb }, shaker) => {
    const path = pathTo(ranges[range].whole);
    const changeDb = annoyanceChangeDb(path.distanceFt);
    const levelVdb = vibrationVdb.value + changeDb + buildingDb;
    return { ...path, shaker, changeDb, levelVdb, isOver: exceeds(levelVdb, limitVdb, manual) };
  });
  return each.sort((a, b) => b.levelVdb - a.levelVdb).at(0);
}
